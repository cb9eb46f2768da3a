package paste

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/schema"
)

var (
	dumpLine        = compile(`^\s*(?:0[xX])?([[:xdigit:]]{4,16})(:?)(\s.*)?$`)
	barredText      = compile(`^\|.*\|$`)
	offsetThenBytes = compile(`^\s*0{4,}(\s+[[:xdigit:]]{2}\b){3}`)
)

// row is one line of a hex dump.
type row struct {
	offset  string
	data    []byte
	marked  bool // it has a colon or a column of text, which plain hex does not
	words   bool // its bytes were printed as 16-bit numbers
	follows bool // a line "*" before it stands for repeats of the row above
}

// readDump reads the output of xxd, hexdump, od and Wireshark: lines that start with
// an offset. It reports false for other text.
func readDump(text string) (Piece, bool) {
	rows := readRows(text)
	if len(rows) == 0 || len(rows[0].data) == 0 || statusPrefix.MatchString(rows[0].offset+":") {
		return Piece{}, false
	}
	first := rows[0]
	fromZero := strings.Trim(first.offset, "0") == ""
	certain := first.marked || len(first.offset) == 7 || slices.ContainsFunc(rows, func(r row) bool { return r.follows })
	if !certain && (!fromZero || len(rows) == 1) {
		return Piece{}, false
	}
	bases := []int{16}
	if len(first.offset) == 7 { // od counts in octal unless told otherwise, and hexdump in hex
		bases = []int{8, 16, 10}
	}
	var p Piece
	var notes []string
	taken := 0
	for _, base := range bases {
		if data, ok := joinRows(rows, base); ok && taken == 0 {
			p.Data, taken = data, base
		} else if ok && len(data) != len(p.Data) {
			notes = []string{fmt.Sprintf(`the offsets were read in base %d, which decides how many lines "*" stands for`, taken)}
		}
	}
	if taken == 0 {
		return Piece{Err: errors.New("the offsets of the dump do not match its bytes; a line may be missing")}, certain
	}
	if !certain || !fromZero {
		notes = append(notes, "the first column was read as offsets")
	}
	if !fromZero {
		notes = append(notes, "the dump does not start at 0")
	}
	if first.words {
		notes = append(notes, "the numbers were read as the 16-bit words of od or hexdump, low byte first")
	}
	p.Note = strings.Join(notes, "; ")
	return p, true
}

// readRows returns the rows of text, or nil if it has any other line.
func readRows(text string) []row {
	var rows []row
	starred := false
	for _, line := range splitLines(text) {
		if strings.TrimSpace(line) == "*" && len(rows) > 0 {
			starred = true
			continue
		}
		m := dumpLine.groups(line)
		if m == nil {
			return nil
		}
		r := row{offset: m[1], marked: m[2] != "", follows: starred}
		if !r.readBytes(m[3]) {
			return nil
		}
		rows, starred = append(rows, r), false
	}
	if starred {
		return nil // the length of the repeat is lost
	}
	return rows
}

// readBytes reads what follows the offset: groups of digits, then perhaps the same
// bytes as text. That text may itself look like digits, so unless it stands between bars
// it is known by its contents.
func (r *row) readBytes(rest string) bool {
	for rest = strings.TrimSpace(rest); rest != ""; {
		if len(r.data) > 0 && len(r.data) <= 64 && (barredText.MatchString(rest) || isTextOf(rest, r.data)) {
			r.marked = true
			return true
		}
		end := strings.IndexAny(rest+" ", " \t")
		if !r.appendGroup(rest[:end]) {
			return false
		}
		rest = strings.TrimSpace(rest[end:])
	}
	return true
}

func (r *row) appendGroup(group string) bool {
	// Only od and hexdump have seven digits and no colon, and they print numbers.
	if numbers := len(r.offset) == 7 && !r.marked; numbers && len(group) > 2 {
		base := 8
		if len(group) == 4 {
			base = 16
		}
		n, err := strconv.ParseUint(group, base, 16)
		if r.words = len(group) != 3; r.words {
			r.data = binary.LittleEndian.AppendUint16(r.data, uint16(n))
			return err == nil && (len(group) == 4 || len(group) == 6)
		}
		r.data = append(r.data, byte(n))
		return err == nil && n <= 0xFF
	}
	var err error
	r.data, err = hex.AppendDecode(r.data, []byte(group))
	return err == nil
}

// isTextOf reports whether column shows data as text. Tools differ in the marks round
// it and in the spaces within it.
func isTextOf(column string, data []byte) bool {
	var want []byte
	for _, b := range data {
		if b < ' ' || b > '~' {
			b = '.'
		}
		if b != ' ' {
			want = append(want, b)
		}
	}
	column = strings.ReplaceAll(column, " ", "")
	return slices.Contains([]string{string(want), ">" + string(want) + "<"}, column)
}

// joinRows returns the bytes of rows, if their offsets agree with them in a base.
func joinRows(rows []row, base int) (data []byte, ok bool) {
	var start uint64
	for i, r := range rows {
		offset, err := strconv.ParseUint(r.offset, base, 64)
		if i == 0 {
			start = offset
		}
		if err != nil || offset < start || offset-start > schema.MaxSize {
			return nil, false
		}
		want := int(offset - start)
		if r.follows {
			if above := rows[i-1].data; len(above) > 0 && want > len(data) {
				data = append(data, bytes.Repeat(above, (want-len(data))/len(above))...)
			}
		}
		if i > 0 && rows[i-1].words && len(r.data) == 0 && want == len(data)-1 {
			data = data[:want] // the last word was half padding
		}
		if want != len(data) {
			return nil, false
		}
		data = append(data, r.data...)
	}
	return data, true
}

// splitLines returns the lines of text that are not blank.
func splitLines(text string) []string {
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' })
	return slices.DeleteFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" })
}
