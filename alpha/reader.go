package alpha

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// octets is input being decoded, or the copy of it that a value keeps.
type octets interface{ string | []byte }

// reader gives the best reading of coded text, one character at a time.
type reader[S octets] struct {
	src      S
	pos, end int // in bytes, or in septets when packed
	coding   Coding
	base     uint16
	packed   bool

	flaw   string // the first departure from the specification
	flawAt int    // its position, in the unit of pos
}

func (r *reader[S]) note(at int, flaw string) {
	if r.flaw == "" {
		r.flaw, r.flawAt = flaw, at
	}
}

func (r *reader[S]) at(i int) byte {
	if r.packed {
		return septetAt(r.src, 1+i/8*7, i%8*7) // after the header of a network name
	}
	return r.src[i]
}

func (r *reader[S]) more() bool { return r.pos < r.end }

func (r *reader[S]) next() rune {
	if r.coding == Form80 {
		return r.nextUCS2()
	}
	start, c := r.pos, r.at(r.pos)
	r.pos++
	switch {
	case c == escape:
		if !r.more() || r.at(r.pos) >= 0x80 {
			r.note(start, "an escape has no character after it (TS 23.038 6.2.1.1)")
			return ' '
		}
		char, defined := extended(r.at(r.pos))
		r.pos++
		if !defined {
			r.note(start, "the escape sequence is undefined (TS 23.038 6.2.1.1)")
		}
		return char
	case c < 0x80:
		return rune(defaultAlphabet[c])
	case r.coding == GSM:
		r.note(start, "b8 is set in GSM text")
		return utf8.RuneError
	}
	char := rune(r.base) + rune(c&0x7F)
	if char > maxUCS2 || utf16.IsSurrogate(char) {
		r.note(start, "base plus offset is not a UCS2 character (TS 102 221 annex A)")
		return utf8.RuneError
	}
	return char
}

func (r *reader[S]) nextUCS2() rune {
	char := rune(uint16At(r.src, r.pos))
	r.pos += 2
	if !utf16.IsSurrogate(char) {
		return char
	}
	r.note(r.pos-2, "a surrogate is not a UCS2 character (TS 102 221 annex A)")
	if !r.more() {
		return utf8.RuneError
	}
	if char = utf16.DecodeRune(char, rune(uint16At(r.src, r.pos))); char != utf8.RuneError {
		r.pos += 2
	}
	return char
}

// reads reports whether the text is s.
func (r reader[S]) reads(s string) bool {
	for _, char := range s {
		if !r.more() || r.next() != char {
			return false
		}
	}
	return !r.more() && utf8.ValidString(s)
}

// readInto writes the text to out, and leaves room there for spare more bytes
// so that the original can share its allocation.
func (r reader[S]) readInto(out *strings.Builder, spare int) {
	size := spare
	for ahead := r; ahead.more(); {
		size += utf8.RuneLen(ahead.next())
	}
	out.Grow(size)
	for r.more() {
		out.WriteRune(r.next())
	}
}

// check returns the first flaw in the text or in the bytes after it.
func (r reader[S]) check() error {
	for r.more() {
		r.next()
	}
	if r.packed {
		r.flawAt = 1 + r.flawAt - (r.flawAt+7)/8
	} else if usedLen(r.src, r.end) > r.end {
		r.note(r.end, "the bytes after the text are not all FF (TS 102 221 annex A)")
	}
	if r.flaw == "" {
		return nil
	}
	return fault.Invalid("%s", r.flaw).At(r.flawAt)
}

func uint16At[S octets](src S, i int) uint16 { return uint16(src[i])<<8 | uint16(src[i+1]) }

// ucs2End returns where the characters that follow a one-byte header end: at
// FFFF, or before half a character.
func ucs2End[S octets](src S) int {
	end := 1
	for end+1 < len(src) && uint16At(src, end) != maxUCS2 {
		end += 2
	}
	return end
}

// usedLen returns the length of src without the padding after position end.
func usedLen[S octets](src S, end int) int {
	n := len(src)
	for n > end && src[n-1] == padding {
		n--
	}
	return n
}
