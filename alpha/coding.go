package alpha

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// Coding is the way that a [Text] is written.
type Coding uint8

// The codings of TS 102 221 annex A.
const (
	// Auto is GSM for text that the GSM alphabet holds, as annex A requires,
	// and otherwise the shortest UCS2 form. The lower form wins a tie.
	Auto Coding = iota
	// GSM is the default alphabet and its extension table, a septet to a byte.
	GSM
	// Form80 is two bytes to a character.
	Form80
	// Form81 is one byte to a character: the default alphabet, and the 128
	// characters from a base that is a multiple of 128 below U+8000.
	Form81
	// Form82 is Form81 with any base.
	Form82
)

var codingNames = [...]string{"auto", "gsm", "ucs2_80", "ucs2_81", "ucs2_82"}

// String returns the name that JSON uses, such as "ucs2_81".
func (c Coding) String() string {
	if c > Form82 {
		return "Coding(" + strconv.Itoa(int(c)) + ")"
	}
	return codingNames[c]
}

func (c Coding) check() error {
	if c > Form82 {
		return fault.Invalid("unknown coding %d", uint8(c))
	}
	return nil
}

// MarshalText returns the name of c.
func (c Coding) MarshalText() ([]byte, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	return []byte(c.String()), nil
}

// UnmarshalText accepts a name in any case.
func (c *Coding) UnmarshalText(text []byte) error {
	for i, name := range codingNames {
		if strings.EqualFold(name, string(text)) {
			*c = Coding(i)
			return nil
		}
	}
	return fault.Invalid("unknown coding %q: want one of %s", text, strings.Join(codingNames[:], ", "))
}

const (
	maxUCS2  = 0xFFFF // also the padding of form 80
	maxCount = 0xFF   // characters in form 81 or 82
	halfPage = 0x80   // characters that a base reaches
)

// profile is what the choice of a coding depends on.
type profile struct {
	chars     int
	septets   int  // length in the GSM alphabet
	beyondGSM bool // a character is in neither GSM table
	low, high rune // range of the characters outside the default alphabet; high < low if none
}

// survey profiles s up to stop: its end, or the first character that no coding holds.
func survey(s string) (p profile, stop int) {
	p = profile{low: maxUCS2, high: -1}
	for i, r := range s {
		if r > maxUCS2 || r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			return p, i
		}
		_, n := septetsOf(r)
		p.chars++
		p.septets += n
		p.beyondGSM = p.beyondGSM || n == 0
		if n != 1 {
			p.low, p.high = min(p.low, r), max(p.high, r)
		}
	}
	return p, len(s)
}

// prepare returns value as it is to be written, and its profile.
func prepare(value string) (string, profile, error) {
	s := compose(value)
	p, stop := survey(s)
	if stop < len(s) {
		return "", p, unencodable(s, stop, "UCS2, which ends at U+FFFF")
	}
	return s, p, nil
}

// unencodable reports that the character at s[i] is not in a repertoire.
func unencodable(s string, i int, repertoire string) error {
	r, size := utf8.DecodeRuneInString(s[i:])
	position := utf8.RuneCountInString(s[:i]) + 1
	if r == utf8.RuneError && size == 1 {
		return fault.Invalid("character %d is not valid UTF-8", position)
	}
	return fault.Invalid("character %d, %#U, is not in %s", position, r, repertoire)
}

func errPaddingCharacter() error {
	return fault.Invalid("U+FFFF cannot be told from padding")
}

// reaches reports whether form 81 or 82 holds the text with this base. The
// encoder writes no escapes there: annex A counts characters, one to a byte.
func (p profile) reaches(c Coding, base uint16) bool {
	if p.chars > maxCount || c == Form81 && base&^0x7F80 != 0 {
		return false
	}
	return p.high < p.low || rune(base) <= p.low && p.high < rune(base)+halfPage
}

// defaultBase is the start of the half-page that holds the text or, when it
// straddles two, its lowest character.
func (p profile) defaultBase() uint16 {
	switch {
	case p.high < p.low:
		return 0
	case p.low/halfPage == p.high/halfPage:
		return uint16(p.low / halfPage * halfPage)
	}
	return uint16(p.low)
}

// layout is a coding that holds a given text.
type layout struct {
	coding Coding
	base   uint16
	size   int
}

// fit lays the text out in c, with the given base if that is set and will do.
func (p profile) fit(c Coding, base uint16) (layout, bool) {
	switch c {
	case GSM:
		return layout{c, 0, p.septets}, !p.beyondGSM
	case Form80:
		return layout{c, 0, 1 + 2*p.chars}, p.high != maxUCS2
	}
	if base == 0 || !p.reaches(c, base) {
		base = p.defaultBase()
	}
	return layout{c, base, headerLen(c) + p.chars}, p.reaches(c, base)
}

// choose returns the preferred coding if it holds the text, or else that of Auto.
func (p profile) choose(preferred Coding, base uint16) (best layout, found bool) {
	if preferred != Auto {
		if l, ok := p.fit(preferred, base); ok {
			return l, true
		}
	}
	if l, ok := p.fit(GSM, 0); ok {
		return l, true
	}
	for c := Form80; c <= Form82; c++ {
		if l, ok := p.fit(c, base); ok && (!found || l.size < best.size) {
			best, found = l, true
		}
	}
	return best, found
}

// headerLen returns the number of bytes before the text in form 81 or 82.
func headerLen(c Coding) int {
	if c == Form81 {
		return 3
	}
	return 4
}

// append writes s, the text that l was chosen for.
func (l layout) append(b []byte, s string) []byte {
	switch l.coding {
	case GSM:
		for _, r := range s {
			septets, n := septetsOf(r)
			b = append(b, septets[:n]...)
		}
		return b
	case Form80:
		return appendUCS2(append(b, 0x80), s)
	case Form81:
		b = append(b, 0x81, byte(l.size-headerLen(Form81)), byte(l.base>>7))
	default:
		b = append(b, 0x82, byte(l.size-headerLen(Form82)), byte(l.base>>8), byte(l.base))
	}
	for _, r := range s {
		c, ok := defaultSeptet(r)
		if !ok {
			c = 0x80 | byte(r-rune(l.base))
		}
		b = append(b, c)
	}
	return b
}

func appendUCS2(b []byte, s string) []byte {
	for _, r := range s {
		b = append(b, byte(r>>8), byte(r))
	}
	return b
}
