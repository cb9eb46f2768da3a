// Package findings compares the findings of a card before and after an edit.
package findings

import (
	"slices"

	"github.com/simef/simef/card/check"
	"github.com/simef/simef/schema"
)

// Introduced returns the findings of after that before lacks. A finding that has spread
// to further records is returned with those records only.
func Introduced(before, after []check.Finding) []check.Finding {
	old := map[identity]bool{}
	for _, f := range before {
		for _, record := range recordsOf(f) {
			old[identify(f, record)] = true
		}
	}
	var found []check.Finding
	for _, f := range after {
		records := slices.DeleteFunc(recordsOf(f), func(record int) bool { return old[identify(f, record)] })
		if len(records) > 0 {
			f.Record, f.OtherRecords = records[0], append([]int(nil), records[1:]...)
			found = append(found, f)
		}
	}
	return found
}

// identity is what makes two findings the same.
type identity struct {
	rule                 check.Rule
	severity             schema.Severity
	path, field, message string
	record               int
}

func identify(f check.Finding, record int) identity {
	return identity{f.Rule, f.Severity, f.Path, f.Field, f.Message, record}
}

func recordsOf(f check.Finding) []int { return append([]int{f.Record}, f.OtherRecords...) }
