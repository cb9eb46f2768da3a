package saip

import (
	"iter"
	"slices"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/tlv"
)

// object is one data object of a package. The zero value is one that is absent.
type object struct {
	tag        tlv.Tag
	value      []byte
	start, end int // the offsets of its tag and of what follows it
}

func (o object) exists() bool { return o.tag != 0 }

// cut splits off the first object of b, which starts at an offset of the package.
func cut(b []byte, offset int) (o object, rest []byte, err error) {
	tag, value, rest, err := tlv.Cut(b)
	if err != nil {
		e := fault.From(err)
		return object{}, nil, e.At(offset + max(e.Offset, 0))
	}
	return object{tag, value[:len(value):len(value)], offset, offset + len(b) - len(rest)}, rest, nil
}

const (
	maxNesting = 12      // more than the depth of any element of the ASN.1 module
	maxObjects = 250_000 // an edit keeps a node for each; a real package has 2,500
)

// checkNesting makes sure that o holds whole objects at every level.
// The other methods of an object rely on that, and stop at what is malformed.
// It adds the objects to count.
func (o object) checkNesting(depth int, count *int) error {
	if depth > maxNesting {
		return fault.Invalid("objects are nested more than %d deep", maxNesting).At(o.start)
	}
	for b := o.value; len(b) > 0; {
		child, rest, err := cut(b, o.end-len(b))
		if err == nil && child.tag.IsConstructed() {
			err = child.checkNesting(depth+1, count)
		}
		if err != nil {
			return err
		}
		if *count++; *count > maxObjects {
			return fault.TooLong("the package exceeds the limit of %d data objects", maxObjects).At(child.start)
		}
		b = rest
	}
	return nil
}

func (o object) children() iter.Seq[object] {
	return func(yield func(object) bool) {
		for b := o.value; len(b) > 0; {
			child, rest, err := cut(b, o.end-len(b))
			if err != nil || !yield(child) {
				return
			}
			b = rest
		}
	}
}

// child returns the first object in o that has a tag.
func (o object) child(tag tlv.Tag) object {
	for c := range o.children() {
		if c.tag == tag {
			return c
		}
	}
	return object{}
}

// sized returns the value of a member that must be there, with least to most bytes.
func (o object) sized(tag tlv.Tag, name string, least, most int) ([]byte, error) {
	c := o.child(tag)
	if !c.exists() {
		return nil, fault.Invalid("%s is missing", name).At(o.start)
	}
	return c.value, c.checkSize(name, least, most)
}

func (o object) checkSize(name string, least, most int) error {
	switch n := len(o.value); {
	case least <= n && n <= most:
		return nil
	case least == most:
		return fault.Invalid("%s has %s, want %d", name, fault.Count(n, "byte"), least).At(o.start)
	default:
		return fault.Invalid("%s has %s, want %d to %d", name, fault.Count(n, "byte"), least, most).At(o.start)
	}
}

// integer returns o as an INTEGER from 0 to most, which is below 2^23.
func (o object) integer(name string, most int) (int, error) {
	if n, ok := unsigned(o.value, most); ok && len(o.value) > 0 && o.value[0] < 0x80 {
		return n, nil
	}
	return 0, fault.Invalid("%s is not a number from 0 to %d", name, most).At(o.start)
}

// required is the default of a member that has none.
const required = -1

// uint8 returns the value of a member that is an INTEGER from 0 to 255.
func (o object) uint8(tag tlv.Tag, name string, byDefault int) (uint8, error) {
	switch c := o.child(tag); {
	case c.exists():
		n, err := c.integer(name, 0xFF)
		return uint8(n), err
	case byDefault == required:
		return 0, fault.Invalid("%s is missing", name).At(o.start)
	default:
		return uint8(byDefault), nil
	}
}

// unsigned reads a big-endian number, and reports whether it is at most the limit.
func unsigned(b []byte, limit int) (n int, ok bool) {
	for _, c := range b {
		if n = n<<8 | int(c); n > limit {
			return 0, false
		}
	}
	return n, true
}

// unsignedBytes returns n in as few bytes as hold it, and at least one.
func unsignedBytes(n int) []byte {
	if n <= 0xFF {
		return []byte{byte(n)}
	}
	return append(unsignedBytes(n>>8), byte(n))
}

// integerBytes returns the value of an INTEGER, which is signed: 200 is 00C8.
func integerBytes(n int) []byte {
	b := unsignedBytes(n)
	if b[0] >= 0x80 {
		return slices.Insert(b, 0, 0)
	}
	return b
}

// The first bytes of context-specific tags.
const (
	primitive   = 0x80
	constructed = 0xA0
	longTag     = 0x1F // as a number: another byte has the number
)

// contextTag returns the tag of a class for a number below 128.
func contextTag(class tlv.Tag, number int) tlv.Tag {
	if number < longTag {
		return class | tlv.Tag(number)
	}
	return (class|longTag)<<8 | tlv.Tag(number)
}

// tagNumber returns the number of a tag of a class, or -1 for any other tag.
func tagNumber(class, tag tlv.Tag) int {
	switch {
	case tag&^longTag == class && tag&longTag != longTag:
		return int(tag & longTag)
	case tag>>8 == class|longTag && tag&0xFF >= longTag:
		return int(tag & 0xFF)
	default:
		return -1
	}
}

// The universal tags that a package has.
const (
	tagOID      = 0x06
	tagSequence = 0x30
)
