package saip

import (
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// chooseRules finds a record of EF ARR for each file that needs one, since a package has
// no other way to state access rules. It reports whether it had to add a record.
func (w *writer) chooseRules(c changes) (grown bool, err error) {
	for i, file := range slices.Concat(c.added, c.updated) {
		isAdded := i < len(c.added)
		if !isAdded && sameControl(w.base.byPath[file.Path()].file, file) || shapeOf(file).rule != (rule{}) {
			continue
		}
		access, err := w.want.Card.Access(file.Path())
		if err != nil {
			return false, err
		}
		if !isAdded && access.Assumed != nil {
			continue // it keeps the rule that it had
		}
		holder := rulesFor(w.want.Card, file)
		if holder == nil {
			return false, fault.Invalid("%s needs an access rule, but there is no EF.ARR in or above its directory", file.Path())
		}
		record := findRule(holder, file.Structure(), access.Permissions)
		if record == 0 {
			if record, err = addRule(w.want.Card, holder, file); err != nil {
				return false, err
			}
			grown = true
		}
		if w.rules == nil {
			w.rules = map[string]rule{}
		}
		w.rules[file.Path()] = rule{holder.ID(), uint8(record)}
	}
	return grown, nil
}

// rulesFor returns the nearest EF ARR that a file can refer to, or nil.
func rulesFor(c *card.Card, file *card.File) *card.File {
	for directory := file.Parent(); directory != ""; directory = cardpath.Directory(directory) {
		id := otherRules
		if directory == mfPath {
			id = mfRules
		}
		if f, ok := c.Child(directory, id); ok && f.RecordCount() > 0 {
			return f
		}
	}
	return nil
}

// findRule returns a record that grants what is wanted, or 0.
func findRule(holder *card.File, structure schema.Structure, want fcp.Permissions) (record int) {
	for n := holder.RecordCount(); n > 0; n-- {
		var arr ef.ARR
		if b, err := holder.Bytes(n); err != nil || arr.UnmarshalBinary(b) != nil || arr.Unused {
			continue
		}
		has := arr.Rules.Permissions(structure)
		// For a directory, the same bits stand for creating and deleting files.
		if users := fcp.Keys(fcp.KeyPINApp1, fcp.KeySecondPINApp1); structure == "" && !has.Read.Allows(users) && !has.Update.Allows(users) {
			has.Read, has.Update = want.Read, want.Update
		}
		if has.String() == want.String() {
			record = n
		}
	}
	return record
}

// addRule adds the rules of file to an EF ARR, and returns their record.
func addRule(c *card.Card, holder, file *card.File) (int, error) {
	var t fcp.Template
	response, err := file.SelectResponse()
	if err != nil || t.UnmarshalBinary(response) != nil || t.Rules == nil {
		return 0, fault.Invalid("no record of %s has the access rules of %s; add one", holder.Path(), file.Path())
	}
	b, err := ef.ARR{Rules: *t.Rules}.MarshalBinary()
	if err != nil {
		return 0, err
	}
	size, record := max(holder.Size(), len(b)), holder.RecordCount()+1
	if err := c.Resize(holder.Path(), size, record); err != nil {
		return 0, err
	}
	return record, c.SetBytes(holder.Path(), record, append(b, pattern{}.expand(nil, size-len(b), 1)...))
}
