package saip

import (
	"bytes"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
)

// Header is the first element of a package. Its other members, such as the policy rules,
// are kept as they are.
type Header struct {
	Name    string // the profile type: up to 100 characters, or empty
	Version Version
	// ICCID changes together with EF ICCID: saving gives a change of either to both.
	ICCID bcd.Digits
	// Services and Templates are what the eUICC must support to install the package.
	// Saving adds those that an edit needs, and drops those that it makes needless.
	Services  []Service
	Templates []string // object identifiers, such as "2.23.143.1.2.4"
}

// Version is a version of the package specification.
type Version struct{ Major, Minor uint8 }

// String returns the version as "2.3".
func (v Version) String() string {
	return strconv.Itoa(int(v.Major)) + "." + strconv.Itoa(int(v.Minor))
}

func (h Header) clone() Header {
	h.Services, h.Templates = slices.Clone(h.Services), slices.Clone(h.Templates)
	return h
}

// The members of ProfileHeader.
const (
	tagMajor     = 0x80
	tagMinor     = 0x81
	tagName      = 0x82
	tagICCID     = 0x83
	tagServices  = 0xA5
	tagTemplates = 0xA6

	iccidSize     = 10
	maxNameLength = 100
	maxListLength = 256
	maxOIDSize    = 64
)

func readHeader(o object) (h Header, err error) {
	if h.Version.Major, err = o.uint8(tagMajor, "the major version", required); err != nil {
		return h, err
	}
	if h.Version.Minor, err = o.uint8(tagMinor, "the minor version", required); err != nil {
		return h, err
	}
	name := o.child(tagName)
	if h.Name = string(name.value); !utf8.ValidString(h.Name) || len(h.Name) > maxNameLength*utf8.UTFMax {
		return h, fault.Invalid("the profile's name is not UTF-8 of up to %d characters", maxNameLength).At(name.start)
	}
	iccid, err := o.sized(tagICCID, "the ICCID", iccidSize, iccidSize)
	if err != nil {
		return h, err
	}
	if err := (*bcd.Plain)(&h.ICCID).UnmarshalPadded(iccid); err != nil {
		return h, fault.Invalid("the ICCID is malformed").At(o.child(tagICCID).start)
	}
	if !o.child(tagServices).exists() || !o.child(tagTemplates).exists() {
		return h, fault.Invalid("the list of services or of templates is missing")
	}
	for service := range o.child(tagServices).children() {
		if n := tagNumber(primitive, service.tag); n >= 0 && !slices.Contains(h.Services, Service(n)) {
			h.Services = append(h.Services, Service(n))
		}
	}
	h.Templates = []string{}
	for template := range o.child(tagTemplates).children() {
		oid, err := readOID(template)
		if err != nil {
			return h, err
		}
		if h.Templates = append(h.Templates, oid); len(h.Templates) > maxListLength {
			return h, fault.TooLong("the list of templates exceeds the limit of %d", maxListLength).At(template.start)
		}
	}
	return h, nil
}

// writeHeader changes the members of n in which want differs from old.
func writeHeader(n *node, old, want Header) error {
	if want.Version != old.Version {
		n.set(tagMajor, integerBytes(int(want.Version.Major)))
		n.set(tagMinor, integerBytes(int(want.Version.Minor)))
	}
	switch want.Name {
	case old.Name:
	case "":
		n.set(tagName, nil)
	default:
		if err := checkName(want.Name); err != nil {
			return fault.From(err).In("header.name")
		}
		n.set(tagName, []byte(want.Name))
	}
	if want.ICCID != old.ICCID {
		b, err := iccidBytes(want.ICCID)
		if err != nil {
			return fault.From(err).In("header.iccid")
		}
		for i := range b { // the header has them in reading order
			b[i] = bits.RotateLeft8(b[i], 4)
		}
		n.set(tagICCID, b)
	}
	if !sameSet(want.Services, old.Services) {
		if err := writeServices(n.find(tagServices), want.Services); err != nil {
			return err
		}
	}
	if !slices.Equal(want.Templates, old.Templates) {
		list := newParent(tagTemplates)
		for _, oid := range want.Templates {
			b, err := oidBytes(oid)
			if err != nil {
				return fault.From(err).In("header.templates")
			}
			list.children = append(list.children, newNode(tagOID, b))
		}
		n.put(list, byNumber)
	}
	return nil
}

func writeServices(list *node, want []Service) error {
	list.remove(func(c *node) bool {
		n := tagNumber(primitive, c.tag)
		return n >= 0 && !slices.Contains(want, Service(n))
	})
	for _, service := range want {
		if service > maxService {
			return fault.Invalid("%d is above %d", service, maxService).In("header.services")
		}
		if tag := contextTag(primitive, int(service)); list.find(tag) == nil {
			list.set(tag, []byte{})
		}
	}
	return nil
}

func (h Header) equal(other Header) bool {
	return h.Name == other.Name && h.Version == other.Version && h.ICCID == other.ICCID && h.sameLists(other)
}

func (h Header) sameLists(other Header) bool {
	return sameSet(h.Services, other.Services) && slices.Equal(h.Templates, other.Templates)
}

func sameSet[T comparable](a, b []T) bool { return len(without(a, b))+len(without(b, a)) == 0 }

// without returns the items of list that others lacks.
func without[T comparable](list, others []T) (rest []T) {
	for _, item := range list {
		if !slices.Contains(others, item) {
			rest = append(rest, item)
		}
	}
	return rest
}

func checkName(name string) error {
	if !utf8.ValidString(name) || utf8.RuneCountInString(name) > maxNameLength {
		return fault.Invalid("want UTF-8 of up to %d characters", maxNameLength)
	}
	return nil
}

// iccidBytes returns the contents of EF ICCID, where each byte has its digits swapped.
func iccidBytes(digits bcd.Digits) ([]byte, error) {
	if digits.Len() > 2*iccidSize {
		return nil, fault.TooLong("an ICCID has up to %d digits, not %d", 2*iccidSize, digits.Len())
	}
	b, err := digits.MarshalBinary()
	return append(b, bytes.Repeat([]byte{0xFF}, iccidSize-len(b))...), err
}

// readOID returns an OBJECT IDENTIFIER as numbers and dots (X.690 8.19).
func readOID(o object) (string, error) {
	if !o.exists() {
		return "", fault.Invalid("the template's identifier is missing")
	}
	b := o.value
	if len(b) == 0 || len(b) > maxOIDSize || b[len(b)-1] >= 0x80 {
		return "", fault.Invalid("a template's identifier is malformed").At(o.start)
	}
	var text []byte
	var arc uint64
	for _, c := range b {
		if arc>>57 != 0 {
			return "", fault.Invalid("a template's identifier has a number of more than 64 bits").At(o.start)
		}
		if arc = arc<<7 | uint64(c&0x7F); c >= 0x80 {
			continue
		}
		if text == nil { // the first number holds two
			first := min(arc/40, 2)
			text, arc = append(make([]byte, 0, 24), '0'+byte(first)), arc-40*first
		}
		text, arc = strconv.AppendUint(append(text, '.'), arc, 10), 0
	}
	return string(text), nil
}

// oidBytes is the reverse of readOID.
func oidBytes(oid string) ([]byte, error) {
	var b []byte
	var first uint64
	for i, part := range strings.Split(oid, ".") {
		arc, _ := strconv.ParseUint(part, 10, 64) // reading it back shows any fault
		if i == 0 {
			first = 40 * arc
			continue
		}
		arc, first = arc+first, 0
		at := len(b)
		for b = append(b, byte(arc&0x7F)); arc > 0x7F; {
			arc >>= 7
			b = slices.Insert(b, at, byte(arc)|0x80)
		}
	}
	if back, err := readOID(object{tag: tagOID, value: b}); err != nil || back != oid {
		return nil, fault.Invalid("%.40q is not an object identifier, such as %s4", oid, templateArc)
	}
	return b, nil
}
