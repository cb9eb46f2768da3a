package batch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// A column is one of a sheet that has a use.
type column struct {
	title string // for messages
	index int
	name  string // what it sets: "IMSI", "ISIM/K", "USIM/6F46.name"
	stage stage

	files  []*card.File // those that it writes
	record int          // in each of them
	parse  func(cell string) (string, error)
	// set is not called for an empty value, which leaves the template's.
	set func(d *draft, value string) error
}

// A stage says when a column is applied.
type stage int

const (
	general  stage = iota // before the copies of the IMSI follow the row
	specific              // afterwards, so that it overrides them and the general columns
)

// usualName returns the name for a title that vendors' sheets or pySim use, or else "".
func usualName(title string) string {
	title = strings.ToUpper(without(title, func(r rune) bool { return strings.ContainsRune(" _-\u00A0\uFEFF", r) }))
	switch title = strings.TrimPrefix(title, "#"); title {
	case "ICCID", "ICC", "EF.ICCID", "ICCID.DIGITS", "EF.ICCID.DIGITS", "HEADER.ICCID":
		return "ICCID"
	case "IMSI", "IMSI1", "EF.IMSI", "IMSI.DIGITS", "EF.IMSI.DIGITS":
		return "IMSI"
	case "MSISDN", "MSISDN1":
		return "MSISDN"
	case "K", "KI", "AKA.K", "AKA.KI":
		return "K"
	case "OPC", "TOPC", "AKA.OPC":
		return "OPc"
	case "PIN", "CHV1":
		return "PIN1"
	case "CHV2":
		return "PIN2"
	case "PUK":
		return "PUK1"
	case "ADM", "PINADM", "PINADMHEX":
		return "ADM1"
	case "IMSHDOMAIN":
		return "DOMAIN"
	case "PIN1", "PIN2", "PUK1", "PUK2", "ADM1", "ADM2", "ADM3", "ADM4", "ADM5", "ACC", "MCC", "MNC", "IMPI", "IMPU":
		return title
	}
	return ""
}

// isHeader reports whether a line names the columns that every sheet needs.
func (b *Batch) isHeader(titles []string) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(titles, func(title string) bool { return usualName(title) == name })
	}
	return has("ICCID") && (has("IMSI") || len(b.imsis) == 0)
}

// An unused is the reason why a column is not written. It does not stop the batch.
type unused struct {
	reason  string
	warning bool // the sheet's author surely meant it for the cards
}

func (u unused) Error() string { return u.reason }

// readColumns finds the use of each column.
func (j *job) readColumns(titles []string) error {
	for i, title := range titles {
		c, err := j.columnFor(title)
		c.title, c.index = cmp.Or(usualName(title), title), i
		if u := (unused{}); errors.As(err, &u) {
			if title == "" {
				j.untitled = append(j.untitled, i)
			} else {
				j.note(Note{Warning: u.warning, Text: fmt.Sprintf("the column %.40q is ignored%s", title, u.reason)})
			}
			continue
		} else if err != nil {
			return fmt.Errorf("the column %.60q: %w", title, err)
		}
		if other := j.column(c.name); other != nil {
			return fault.Invalid("two columns set %s: %.40q and %.40q", c.name, titles[other.index], title)
		}
		j.columns = append(j.columns, c)
	}
	// The IMSI comes first, since the MCC and the MNC are compared with it.
	rank := func(c column) int {
		if c.name == "IMSI" {
			return -1
		}
		return int(c.stage)
	}
	slices.SortStableFunc(j.columns, func(a, b column) int { return rank(a) - rank(b) })
	return nil
}

// column returns the column that sets something, or nil.
func (j *job) column(name string) *column {
	if i := slices.IndexFunc(j.columns, func(c column) bool { return c.name == name }); i >= 0 {
		return &j.columns[i]
	}
	return nil
}

// writes reports whether any column writes a file.
func (j *job) writes(f *card.File) bool {
	return slices.ContainsFunc(j.columns, func(c column) bool { return includes(c.files, f) })
}

func includes(files []*card.File, f *card.File) bool {
	return slices.ContainsFunc(files, func(other *card.File) bool { return contentsPath(other) == contentsPath(f) })
}

func (j *job) columnFor(title string) (column, error) {
	directory, last := "", title
	if i := strings.LastIndexByte(title, '/'); i >= 0 {
		directory, last = title[:i], title[i+1:]
	}
	if name := usualName(last); isKey(name) {
		j.hasKeys = true
		return j.keyColumn(directory, name)
	}
	switch name := usualName(title); name {
	case "ICCID":
		return column{name: name, parse: parseICCID, set: j.setICCID}, nil
	case "IMSI":
		if len(j.imsis) == 0 {
			return column{}, fmt.Errorf("EF.IMSI: %w", card.ErrNotFound)
		}
		parse := func(cell string) (string, error) { return parseIMSI(cell, j.options.IMSIDigits) }
		return column{name: name, files: j.imsis, parse: parse, set: j.setIMSI}, nil
	case "MSISDN":
		return j.msisdnColumn()
	case "MCC":
		return column{name: name, parse: func(cell string) (string, error) { return parseDigits(cell, 3, 3) }, set: checkMCC}, nil
	case "MNC":
		return j.mncColumn(), nil
	case "ACC":
		return j.everyFile(name, assignment.Hex, parseACC)
	case "IMPI", "IMPU", "DOMAIN":
		return j.everyFile(name, "", parseText)
	}
	if j.template.Package != nil && j.template.Package(j.base).Has(title) {
		return j.settingColumn(title, parseText)
	}
	return j.fieldColumn(title)
}

func (j *job) setICCID(d *draft, iccid string) error {
	if d.pkg != nil {
		return d.pkg.Set("header.iccid", iccid) // which sets EF ICCID too
	}
	return card.PutAt(d.card, j.iccid.Path(), ef.ICCID{Digits: bcd.MustParse(iccid)})
}

func (j *job) setIMSI(d *draft, imsi string) error {
	d.imsi = imsi
	for _, f := range j.imsis {
		if err := card.PutAt(d.card, f.Path(), ef.IMSI{Digits: bcd.MustParse(imsi)}); err != nil {
			return err
		}
	}
	return nil
}

// msisdnColumn replaces the first entry of every EF MSISDN. It erases that entry once for
// all rows, so that an empty cell leaves no number.
func (j *job) msisdnColumn() (column, error) {
	files := filesNamed(j.base, "MSISDN")
	for _, f := range files {
		book, err := phonebook.Open(j.base, f.Path())
		if err == nil {
			err = book.Remove(1)
		}
		if errors.Is(err, card.ErrUnreadable) {
			err = j.base.SetBytes(f.Path(), 1, erased(f.Size()))
		}
		if err != nil && !errors.Is(err, phonebook.ErrEmpty) {
			return column{}, err
		}
	}
	parse := func(cell string) (string, error) { return parseMSISDN(cell, j.options.LocalMSISDN) }
	return column{name: "MSISDN", files: files, parse: parse, set: func(d *draft, text string) error {
		if len(files) == 0 {
			return fmt.Errorf("EF.MSISDN is %w; add it to the template, or rename the column", card.ErrNotFound)
		}
		number, err := bcd.ParseNumber(text)
		for _, f := range files {
			err = cmp.Or(err, card.PutRecordAt(d.card, f.Path(), 1, ef.MSISDN{Number: number}))
		}
		d.msisdn = text
		return err
	}}, nil
}

func erased(size int) []byte { return slices.Repeat([]byte{0xFF}, size) }

func checkMCC(d *draft, mcc string) error {
	if !strings.HasPrefix(d.imsi, mcc) {
		return fault.Invalid("the IMSI does not start with it")
	}
	return nil
}

// mncColumn gives the length of the MNC to every EF AD that has room for it.
func (j *job) mncColumn() column {
	var files []*card.File
	for _, f := range filesNamed(j.base, "AD") {
		if _, hasIMSI := j.base.Child(f.Parent(), imsiID); hasIMSI && mncLengthIn(f) != 0 {
			files = append(files, f)
		}
	}
	parse := func(cell string) (string, error) { return parseDigits(cell, 2, 3) }
	return column{name: "MNC", files: files, parse: parse, set: func(d *draft, mnc string) (err error) {
		if len(d.imsi) < 3 || !strings.HasPrefix(d.imsi[3:], mnc) {
			return fault.Invalid("the IMSI does not have it after its MCC")
		}
		d.mncLength = len(mnc)
		for _, f := range files {
			if mncLengthIn(f) != len(mnc) {
				err = cmp.Or(err, d.card.SetField(f.Path(), 0, "mnc_length", strconv.Itoa(len(mnc))))
			}
		}
		return err
	}}
}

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
