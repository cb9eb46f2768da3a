package batch

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
)

// A job is one run of a batch.
type job struct {
	*Batch
	sheet *sheet

	// These are fixed once the header is read, so the workers may read them.
	base    *card.Card // the template, with the changes that all rows share
	columns []column   // in the order in which they are applied
	home    home
	copies  []textCopy

	// Only the goroutine of Run uses the rest.
	report   Reporter
	hasKeys  bool               // so no cell is quoted, since a row may be out of line
	untitled []int              // the columns without a title that have been empty so far
	firstOn  map[identity]int32 // the line that has each ICCID, IMSI and K
	told     map[Note]bool      // without their lines
	sameKey  bool               // two rows with one K have been reported
}

// identity is the digits of an ICCID or an IMSI, or the hash of a K, after a letter that
// says which. It has no pointers, so the collector does not read the map.
type identity [1 + maxICCIDDigits]byte

// maxTold bounds the notes that are remembered so as to tell each once.
const maxTold = 1000

// start reads the header, and works out what the rows will change.
func (b *Batch) start(rows io.Reader, report Reporter) (*job, error) {
	j := &job{Batch: b, sheet: newSheet(rows), base: b.template.Card.Clone(), report: report, firstOn: map[identity]int32{}, told: map[Note]bool{}}
	var skipped []int
	line, err := j.sheet.readHeader(b.isHeader, func(line int) { skipped = append(skipped, line) })
	if errors.Is(err, errNoHeader) {
		columns := "columns IMSI and ICCID, with commas, semicolons or tabs between them"
		if len(b.imsis) == 0 {
			columns = "column ICCID"
		}
		return nil, fault.Invalid("no header names the %s; put the titles of the columns on the first line", columns)
	} else if err != nil {
		return nil, err
	}
	for _, line := range skipped {
		j.note(Note{Text: fmt.Sprintf("line %d is above the header, and is ignored", line)})
	}
	if err := j.readColumns(j.sheet.titles); err != nil {
		return nil, fmt.Errorf("line %d: %w", line, err)
	}
	if len(b.imsis) > 0 {
		j.home = b.findHome()
		j.findCopies()
	}
	j.noteSharedKeys()
	return j, nil
}

// note reports a note, unless an earlier line had the same one.
func (j *job) note(n Note) {
	key := Note{Warning: n.Warning, Text: n.Text}
	if j.told[key] || j.report.Note == nil {
		return
	}
	if len(j.told) < maxTold {
		j.told[key] = true
	}
	j.report.Note(n)
}

// A task is a row on its way to a result.
type task struct {
	Result
	values []string // one for each column
	notes  []Note
}

// nextTask reads a row, and refuses it if that needs no card. After the last, the error is [io.EOF].
func (j *job) nextTask() (task, error) {
	r, err := j.sheet.next()
	t := task{Result: Result{Line: r.line, Err: r.err}}
	if err == nil && t.Err == nil {
		t.Err = j.readCells(&t, r)
	}
	// Sheets that were joined may differ in order, and K would pass for OPc.
	if t.Err != nil && j.isHeader(r.cells) && !sameTitles(r.cells, j.sheet.titles) {
		return task{}, fault.Invalid("line %d is a header with other columns than the first; put the rows from there on in a file of their own", r.line)
	}
	// Two stray quotation marks can still look like one cell, if a row between them has no numbers.
	if slices.ContainsFunc(r.cells, j.sheet.couldHideRow) {
		t.notes = append(t.notes, Note{Text: fmt.Sprintf("lines %d to %d are read as one row, since a quoted cell spans them", r.line, r.lastLine)})
	}
	return t, err
}

func (j *job) readCells(t *task, r row) (err error) {
	t.values = make([]string, len(j.columns))
	for i, c := range j.columns {
		cell := strings.TrimSpace(r.cells[c.index])
		if slices.Contains(r.strays, c.index) {
			return errStrayQuote()
		}
		if t.values[i], err = c.parse(cell); err != nil {
			if cell == "" || j.hasKeys || len(cell) >= 32 {
				return fmt.Errorf("%s %w", c.title, err)
			}
			return fmt.Errorf("%s %q %w", c.title, cell, err)
		}
		if c.name == "ICCID" {
			t.ICCID = t.values[i]
		}
	}
	j.untitled = slices.DeleteFunc(j.untitled, func(i int) bool {
		if r.cells[i] != "" {
			t.notes = append(t.notes, Note{Text: "column " + strconv.Itoa(i+1) + " has no title, and is ignored"})
		}
		return r.cells[i] != ""
	})
	return j.claim(t)
}

// claim refuses a row whose ICCID or IMSI an earlier one has, and warns of the first whose K does.
func (j *job) claim(t *task) error {
	claims := make([]identity, 0, 3)
	for i, c := range j.columns {
		var id identity
		switch c.name {
		case "ICCID", "IMSI":
			id[0] = c.name[1]
			copy(id[1:], t.values[i])
		case "K":
			sum := sha256.Sum256([]byte(t.values[i]))
			id[0] = 'K'
			copy(id[1:], sum[:])
		default:
			continue
		}
		switch line, taken := j.firstOn[id]; {
		case !taken:
			claims = append(claims, id)
		case c.name != "K":
			return duplicateError(fmt.Sprintf("%s %s is also on line %d", c.name, t.values[i], line))
		case !j.sameKey:
			j.sameKey = true
			t.notes = append(t.notes, Note{Warning: true, Text: fmt.Sprintf("K is the same as on line %d; later rows that share a key are not named", line)})
		}
	}
	for _, id := range claims {
		j.firstOn[id] = int32(t.Line)
	}
	return nil
}

type duplicateError string

func (e duplicateError) Error() string        { return string(e) }
func (e duplicateError) Is(target error) bool { return target == ErrDuplicate }
