package batch

import (
	"slices"
	"strings"

	"github.com/simef/simef/card"
)

// isKey reports whether a usual name is that of K, OPc, a PIN, a PUK or an administrative key.
func isKey(name string) bool {
	return name == "K" || name == "OPc" || slices.Contains([]string{"PIN", "PUK", "ADM"}, strings.TrimRight(name, "12345"))
}

// keyColumn sets a key in every application that has it, or in that of one directory.
func (j *job) keyColumn(directory, key string) (column, error) {
	parse := parseKey
	switch key[0] {
	case 'P', 'A':
		digits := 8
		if strings.HasPrefix(key, "PIN") {
			digits = 4
		}
		parse = func(cell string) (string, error) { return parseCode(cell, digits) }
	}
	name := key
	if directory != "" {
		path, ok := card.CleanPath(directory)
		if !ok {
			return column{}, unused{": its directory is unknown", true}
		}
		name = path + "/" + key
	}
	switch {
	case j.template.Package == nil:
		return column{}, unused{": the template has no file that holds " + key + ", so the cards keep their own", true}
	case !j.template.Package(j.base).Has(name):
		return column{}, unused{": the package has no " + name, true}
	}
	return j.settingColumn(name, parse)
}

// settingColumn sets a setting of a package.
func (j *job) settingColumn(name string, parse func(string) (string, error)) (column, error) {
	if j.options.Form != SAIP {
		return column{}, unused{": it is in no file, so only results in the form saip can hold it", true}
	}
	j.hasKeys = true
	c := column{name: name, parse: parse, set: func(d *draft, value string) error { return d.pkg.Set(name, value) }}
	if strings.Contains(name, "/") {
		c.stage = specific
	}
	return c, nil
}

// noteSharedKeys says which of the template's keys every result would hold.
func (j *job) noteSharedKeys() {
	if j.options.Form != SAIP {
		return
	}
	p := j.template.Package(j.base)
	shared := func(keys ...string) string {
		return strings.Join(slices.DeleteFunc(keys, func(key string) bool {
			if j.column(key) != nil || !p.Has(key) {
				return true
			}
			// It may be set for each application in turn.
			applications := slices.DeleteFunc([]string{"USIM/", "ISIM/", "CSIM/"}, func(a string) bool { return !p.Has(a + key) })
			return len(applications) > 0 && !slices.ContainsFunc(applications, func(a string) bool { return j.column(a+key) == nil })
		}), ", ")
	}
	if keys := shared("K", "OPc"); keys != "" {
		j.note(Note{Warning: true, Text: "all cards would share the template's key (" + keys + "); give each its own in a column of that name"})
	}
	if codes := shared("PIN1", "PIN2", "PUK1", "PUK2", "ADM1"); codes != "" {
		j.note(Note{Text: "every card keeps the template's " + codes})
	}
}
