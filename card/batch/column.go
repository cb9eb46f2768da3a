package batch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/internal/fault"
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
	if key, ok := strings.CutSuffix(title, ".VALUE"); ok && isKey(key) {
		title = key
	}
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
	case "OP", "AKA.OP":
		return "OP"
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

// sameTitles reports whether two headers have the same columns in the same order.
func sameTitles(a, b []string) bool {
	n := min(len(a), len(b))
	return isBlank(a[n:]) && isBlank(b[n:]) && slices.EqualFunc(a[:n], b[:n], func(x, y string) bool {
		return strings.EqualFold(cmp.Or(usualName(x), x), cmp.Or(usualName(y), y))
	})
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
	case "OP":
		j.hasKeys = true
		return column{}, unused{": OPc is never derived from OP, so give it in a column OPc", true}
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
		return j.settingColumn(title)
	}
	return j.fieldColumn(title)
}
