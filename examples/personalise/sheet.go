package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	imsiColumn   = "IMSI"
	iccidColumn  = "ICCID"
	msisdnColumn = "MSISDN"

	headerLines = 20 // how far down the header may be
)

// row is one line of a sheet, or the reason why it cannot be read.
type row struct {
	line  int
	cells map[string]string // by column
	err   error
}

// header says how the rows below it are laid out.
type header struct {
	line      int
	separator rune
	names     []string // in upper case
}

// readSheet reads CSV as spreadsheets save it. The notes tell what it passes over.
func readSheet(data []byte) (rows []row, notes []string, err error) {
	// A byte-order mark picks UTF-16. Digits are the same in UTF-8 and in old code pages.
	data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, nil, err
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimSuffix(string(data), "\x1A"))
	if strings.HasPrefix(text, "PK\x03\x04") || strings.Contains(text, "\x00") {
		return nil, nil, errors.New(`this is a workbook, or text in an unmarked encoding; save it as "CSV UTF-8"`)
	}

	h, body, notes, err := findHeader(text)
	if err != nil {
		return nil, nil, err
	}
	for i, name := range h.names {
		switch {
		case name == "":
		case name != imsiColumn && name != iccidColumn && name != msisdnColumn:
			notes = append(notes, fmt.Sprintf("the column %.40q is ignored", name))
		case slices.Index(h.names, name) < i:
			return nil, nil, fmt.Errorf("line %d: two columns are called %s", h.line, name)
		}
	}
	if rows = h.readRows(body); len(rows) == 0 {
		return nil, nil, errors.New("no rows follow the header")
	}
	return rows, notes, nil
}

// findHeader returns the first line that names the columns, and the text after it.
func findHeader(text string) (h header, body string, notes []string, err error) {
	separators := ",;\t|"
	for number := 1; number <= headerLines && text != ""; number++ {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		if stated, ok := strings.CutPrefix(strings.ToLower(strings.Trim(line, `"`)), "sep="); ok && stated != "" {
			separators = stated[:1]
			continue
		}
		for _, separator := range separators {
			names, _ := newReader(line, separator).Read() // a line that is not CSV is not the header
			for i, name := range names {
				names[i] = strings.ToUpper(strings.TrimSpace(name))
			}
			if slices.Contains(names, imsiColumn) && slices.Contains(names, iccidColumn) {
				return header{number, separator, names}, text, notes, nil
			}
		}
		if strings.Trim(line, separators+`" `) != "" {
			notes = append(notes, fmt.Sprintf("line %d is above the header, and is ignored", number))
		}
	}
	return header{}, "", nil, errors.New("no header names the columns IMSI and ICCID, with commas, semicolons or tabs between them")
}

func newReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord = separator, -1
	r.TrimLeadingSpace = separator != '\t' && separator != ' ' // it would swallow empty cells
	return r
}

// readRows returns the rows that are not empty.
func (h header) readRows(text string) (rows []row) {
	for line := h.line + 1; text != ""; {
		first, rest, _ := strings.Cut(text, "\n")
		if first == "" {
			line, text = line+1, rest
			continue
		}
		r := newReader(text, h.separator)
		cells, err := r.Read()
		end := int(r.InputOffset())
		if err != nil {
			// A stray quote takes in the lines after it. Give up this one only.
			end = len(text) - len(rest)
			cells, err = h.readLoosely(first)
		}
		if err != nil {
			rows = append(rows, row{line: line, err: err})
		} else if !isBlank(cells) {
			rows = append(rows, h.row(line, cells))
		}
		line += strings.Count(text[:end], "\n")
		text = text[end:]
	}
	return rows
}

// readLoosely reads a line with quotes inside its cells, such as ="00101".
func (h header) readLoosely(line string) ([]string, error) {
	r := newReader(line, h.separator)
	r.LazyQuotes = true
	cells, err := r.Read()
	if err != nil || len(cells) < len(h.names) || strings.Count(line, `"`)%2 != 0 {
		return nil, errors.New("a quotation mark is out of place")
	}
	return cells, nil
}

func (h header) row(line int, cells []string) row {
	if len(cells) > len(h.names) && !isBlank(cells[len(h.names):]) {
		return row{line: line, err: fmt.Errorf("the row has %d cells, but the header has %d", len(cells), len(h.names))}
	}
	r := row{line: line, cells: map[string]string{}}
	for i, name := range h.names {
		if r.cells[name] = ""; i < len(cells) { // some spreadsheets leave out empty cells at the end
			r.cells[name] = cells[i]
		}
	}
	return r
}

func isBlank(cells []string) bool { return strings.TrimSpace(strings.Join(cells, "")) == "" }
