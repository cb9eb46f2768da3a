package batch

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// everyFile sets a field of every file of a type, or of the first record of each.
func (j *job) everyFile(name, field string, parse func(string) (string, error)) (column, error) {
	files := filesNamed(j.base, name)
	if len(files) == 0 {
		return column{}, unused{": the template has no EF." + name, true}
	}
	return column{name: name, stage: specific, files: files, record: min(files[0].RecordCount(), 1), parse: parse, set: func(d *draft, value string) (err error) {
		for _, f := range files {
			err = cmp.Or(err, assignment.Target{File: f.Path(), Record: min(f.RecordCount(), 1), Field: field}.Set(d.card, value))
		}
		return err
	}}, nil
}

// fieldColumn sets the place that a title names as simef set does.
func (j *job) fieldColumn(title string) (column, error) {
	target, err := assignment.ParseTarget(title)
	if err != nil {
		return column{}, unused{}
	}
	// A word alone may be a sheet's own title, such as Email, that is also a file's name.
	isWord := !strings.ContainsAny(title, "./[")
	f, err := target.Find(j.base)
	switch lookup := new(*card.LookupError); {
	case isWord && (err != nil || f.Structure() == ""):
		return column{}, unused{}
	case errors.As(err, lookup) && errors.Is(err, card.ErrUnknownFile):
		return column{}, unused{": " + err.Error(), len((*lookup).Candidates) > 0}
	case err != nil:
		return column{}, err
	case includes([]*card.File{j.iccid}, f) || len(j.imsis) > 0 && includes([]*card.File{j.mainIMSI()}, f):
		return column{}, fault.Invalid("only the column %s can set %s", typeName(f), f)
	}
	target.File, target.Field = f.Path(), strings.ToLower(target.Field)
	if isWord {
		fields := fieldsOf(f)
		if len(fields) != 1 {
			return column{}, unused{reason: fmt.Sprintf("; to write %s, name a field, as in %s.%s", f, title, append(fields, assignment.Hex)[0])}
		}
		target.Field = fields[0]
		j.note(Note{Text: fmt.Sprintf("the column %.40q sets the field %s of %s", title, target.Field, f)})
	}
	if err := j.tryField(f, target); err != nil {
		return column{}, err
	}
	entry, known := f.Entry()
	j.hasKeys = j.hasKeys || entry.Secret || !known
	c := column{stage: specific, files: []*card.File{f}, record: target.Record, parse: parseText}
	c.name = assignment.Target{File: contentsPath(f), Record: target.Record, Field: target.Field}.String()
	c.set = func(d *draft, value string) error { return target.Set(d.card, value) }
	if entry.Name == "AD" { // the copies of the IMSI need the length of its MNC
		c.stage = general
	}
	return c, nil
}

// fieldsOf returns the fields that every value of a file has.
func fieldsOf(f *card.File) []string {
	entry, known := f.Entry()
	if !known {
		return nil
	}
	tree, _ := jsonx.Tree(entry.New(), false) // a zero value has no fault
	tree.Delete("size")
	return tree.Keys()
}

// tryField returns an error that every row would have, whatever its value.
func (j *job) tryField(f *card.File, target assignment.Target) error {
	if f.Structure() == "" {
		return fmt.Errorf("%s: %w: it is a directory", f, card.ErrStructure)
	}
	if _, err := f.Bytes(target.Record); err != nil && !errors.Is(err, card.ErrUnreadable) {
		return err
	}
	if target.Field == assignment.Hex {
		return nil
	}
	switch err := target.Set(j.base.Clone(), "0"); {
	case errors.Is(err, card.ErrUnknownFile),
		errors.Is(err, card.ErrUnreadable) && target.Field != "",
		errors.Is(err, schema.ErrInvalid) && strings.Contains(err.Error(), "unknown key"):
		return err
	}
	return nil
}
