package batch

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
)

const (
	separators  = ",;\t|"
	headerLines = 50       // how far down the header may be
	maxRowLines = 100      // how many lines the quoted cells of a row may span
	maxRowSize  = 64 << 10 // and how many bytes
)

// A sheet reads CSV as spreadsheets save it, in constant memory. It does not use
// encoding/csv, in which one stray quotation mark takes in the rows after it.
type sheet struct {
	scanner   *input.Scanner
	ahead     []line // read, but not yet used
	separator string
	titles    []string
}

// line is one line of the text, or the reason why it cannot be read.
type line struct {
	number int
	text   string
	err    error
}

// A row is the cells of one line, or of several if a quoted cell has line breaks.
type row struct {
	line, lastLine int
	cells          []string // one for each title
	strays         []int    // the cells that start with a quotation mark that encloses nothing
	err            error
}

func newSheet(r io.Reader) *sheet { return &sheet{scanner: input.NewScanner(r)} }

// peek returns a line that is still to be used, counted from 0.
func (s *sheet) peek(i int) (line, bool) {
	for len(s.ahead) <= i {
		if !s.scanner.Scan() {
			return line{}, false
		}
		text, err := s.scanner.Line()
		// MS-DOS ends a file with 1A.
		s.ahead = append(s.ahead, line{s.scanner.Number(), strings.TrimSuffix(string(text), "\x1A"), err})
	}
	return s.ahead[i], true
}

func (s *sheet) use(lines int) { s.ahead = s.ahead[:copy(s.ahead, s.ahead[lines:])] }

// readHeader reads up to the first line whose cells isHeader accepts, and returns its number.
// It passes the number of each line that it leaves out to skip.
func (s *sheet) readHeader(isHeader func(titles []string) bool, skip func(line int)) (int, error) {
	candidates := separators
	for range headerLines {
		l, ok := s.peek(0)
		if !ok {
			break
		}
		s.use(1)
		if strings.HasPrefix(l.text, "PK\x03\x04") || strings.HasPrefix(l.text, "\xD0\xCF\x11\xE0") || strings.Contains(l.text, "\x00") {
			return 0, fault.Invalid(`this is a workbook, or text in an unmarked encoding; save it as "CSV UTF-8"`)
		}
		if stated, ok := strings.CutPrefix(strings.ToLower(strings.Trim(l.text, `"`)), "sep="); ok && stated != "" {
			candidates = stated[:1]
			continue
		}
		for _, separator := range strings.Split(candidates, "") {
			if titles, _, _ := split(l.text, separator); isHeader(titles) {
				s.separator, s.titles = separator, titles
				return l.number, nil
			}
		}
		if strings.Trim(l.text, candidates+`" `) != "" || l.err != nil {
			skip(l.number)
		}
	}
	if err := s.scanner.Err(); err != nil {
		return 0, err
	}
	return 0, errNoHeader
}

var errNoHeader = errors.New("no header")

// next returns the next row that is not empty. After the last, the error is [io.EOF].
func (s *sheet) next() (row, error) {
	for {
		first, ok := s.peek(0)
		if !ok {
			if err := s.scanner.Err(); err != nil {
				return row{}, fmt.Errorf("after line %d: %w", s.scanner.Number(), err)
			}
			return row{}, io.EOF
		}
		r, lines := row{line: first.number, err: first.err}, 1
		var open bool
		if r.cells, r.strays, open = split(first.text, s.separator); open {
			if cells, n := s.continued(first.text); n > 0 {
				r.cells, r.strays, lines = cells, nil, n
			}
		}
		s.use(lines)
		r.lastLine = r.line + lines - 1
		switch width := len(s.titles); {
		case r.err != nil:
		case isBlank(r.cells):
			continue
		case len(r.strays) > 0 && len(r.cells) < width:
			r.err = errStrayQuote()
		case len(r.cells) > width && !isBlank(r.cells[width:]):
			r.err = fault.Invalid("the row has %d cells, but the header has %d", len(r.cells), width)
		default:
			// Some spreadsheets leave out the empty cells at the end.
			r.cells = append(r.cells, make([]string, max(width-len(r.cells), 0))...)[:width]
		}
		return r, nil
	}
}

func errStrayQuote() error { return fault.Invalid("a quotation mark is out of place") }

// continued reads a row whose first line ends inside quotation marks. It returns the cells
// and the number of their lines, which is 0 if the mark is a stray one.
func (s *sheet) continued(text string) (cells []string, lines int) {
	for lines = 2; lines <= maxRowLines; lines++ {
		l, ok := s.peek(lines - 1)
		if !ok || l.err != nil || len(text)+len(l.text) > maxRowSize {
			break
		}
		if text += "\n" + l.text; !strings.Contains(l.text, `"`) {
			continue
		}
		cells, strays, open := split(text, s.separator)
		if len(strays) == 0 && !slices.ContainsFunc(cells, s.hidesRow) {
			return cells, lines
		}
		if !open {
			break
		}
	}
	return nil, 0
}

// couldHideRow reports whether a cell could be the text between stray marks on two rows.
func (s *sheet) couldHideRow(cell string) bool {
	return strings.Contains(cell, "\n") && strings.Contains(cell, s.separator)
}

// hidesRow reports whether such a cell also has a number that is nearly as long as an IMSI,
// or in scientific notation.
func (s *sheet) hidesRow(cell string) bool {
	if !s.couldHideRow(cell) {
		return false
	}
	digits := 0
	for _, r := range cell {
		switch {
		case isDigit(r) && digits == maxIMSIDigits-3, digits > 0 && r == '+':
			return true
		case isDigit(r):
			digits++
		case !strings.ContainsRune(" .'eE", r):
			digits = 0
		}
	}
	return false
}

// split returns the cells of a text, without spaces round them. A quotation mark at the
// start of a cell is a stray one, and part of the cell, unless a second one ends the cell.
// Open says that more text could still end such a cell.
func split(text, separator string) (cells []string, strays []int, open bool) {
	spaces := strings.Trim(" \t", separator)
	cells = make([]string, 0, strings.Count(text, separator)+1)
	for more := true; more; {
		if inside, quoted := strings.CutPrefix(strings.TrimLeft(text, spaces), `"`); quoted {
			end := closingQuote(inside)
			if end >= 0 {
				rest := strings.TrimLeft(inside[end+1:], spaces)
				if after, ok := strings.CutPrefix(rest, separator); ok || rest == "" {
					cells, text, more = append(cells, strings.Trim(strings.ReplaceAll(inside[:end], `""`, `"`), " \t")), after, ok
					continue
				}
			}
			strays, open = append(strays, len(cells)), open || end < 0 && len(strays) == 0
		}
		var cell string
		cell, text, more = strings.Cut(text, separator)
		cells = append(cells, strings.TrimSpace(cell))
	}
	return cells, strays, open
}

// closingQuote returns the index of the first quotation mark that is not doubled, or -1.
func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if i++; i == len(text) || text[i] != '"' {
			return i - 1
		}
	}
	return -1
}

func isBlank(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}
