package saip

import (
	"encoding/hex"
	"slices"
	"strings"

	"github.com/simef/simef/fcp"
)

// templateArc starts the object identifier of every standard template.
const templateArc = "2.23.143.1.2."

// template is one version of a set of files with default parameters.
type template struct {
	version string // the object identifier after templateArc
	kind    kind   // of the element that uses it
	parent  scope
	// createsAll says that a file is created even if the element does not name it.
	createsAll bool
	members    []member
	// revised has the rows that replace those of the same identifier in members.
	revised []member
}

// member is the defaults of one file of a template. Zero means that there is none.
type member struct {
	id       fcp.FileID
	fileType fcp.FileType
	records  uint8
	size     uint8 // of the file or of each record
	rule     uint8 // a record of EF ARR
	sfi      uint8
	// contents is hex. With "..." its last byte fills the rest, with "*" it repeats, and
	// otherwise FF follows.
	contents string
}

// Short names for the rows of the tables.
const (
	df = fcp.TypeDirectory
	tr = fcp.TypeTransparent
	lf = fcp.TypeLinearFixed
	cy = fcp.TypeCyclic
	bt = fcp.TypeBERTLV
)

// firstMember is the tag number of a template's first file, after its header and its OID.
const firstMember = 2

// scope is the directory in which a template makes its files.
type scope uint8

const (
	inMF   scope = iota
	inUSIM       // the latest one, as for the next three
	inISIM
	inCSIM
	inADF
	scopeCount
)

var templates = [...]template{
	{"1", kindMF, inMF, true, mfFiles[:], nil},
	{"2", kindCD, inMF, false, cdFiles[:], nil},
	{"3", kindTelecom, inMF, false, telecomFiles[:38], nil},
	{"3.2", kindTelecom, inMF, false, telecomFiles[:], nil},
	{"4", kindUSIM, inMF, true, usimFiles[:], nil},
	{"4.2", kindUSIM, inMF, true, usimFiles[:], []member{{0x6F38, tr, 0, 17, 2, 0x04, ""}}},
	{"5", kindOptionalUSIM, inUSIM, false, optionalUSIMFiles[:74], nil},
	{"5.2", kindOptionalUSIM, inUSIM, false, optionalUSIMFiles[:85], nil},
	{"5.3", kindOptionalUSIM, inUSIM, false, optionalUSIMFiles[:], nil},
	{"6", kindPhonebook, inUSIM, false, phonebookFiles[:], nil},
	{"7", kindGSMAccess, inUSIM, false, gsmAccessFiles[:], nil},
	{"8", kindISIM, inMF, true, isimFiles[:], nil},
	{"9", kindOptionalISIM, inISIM, false, optionalISIMFiles[:9], nil},
	{"9.2", kindOptionalISIM, inISIM, false, optionalISIMFiles[:], nil},
	{"10", kindCSIM, inMF, true, csimFiles[:], nil},
	{"11", kindOptionalCSIM, inCSIM, false, optionalCSIMFiles[:], nil},
	{"12", kindEAP, inADF, false, eapFiles[:], nil},
	{"13", kind5GS, inUSIM, false, fiveGSFiles[:11], nil},
	{"13.2", kind5GS, inUSIM, false, fiveGSFiles[:13], nil},
	{"13.3", kind5GS, inUSIM, false, fiveGSFiles[:13], fiveGSRevised[:2]},
	{"13.4", kind5GS, inUSIM, false, fiveGSFiles[:], fiveGSRevised[:]},
	{"14", kindSAIP, inUSIM, false, saipFiles[:], nil},
	{"15", kindSNPN, inUSIM, false, snpnFiles[:], nil},
	{"16", kindProSe, inUSIM, false, proSeFiles[:], nil},
}

var fiveGSRevised = [...]member{
	{0x4F03, lf, 2, 62, 5, 0x03, "FF..."},
	{0x4F04, lf, 2, 62, 5, 0x04, "FF..."},
	{0x4F0A, tr, 0, 4, 2, 0x0A, "F0FF0000"},
}

// findTemplate returns the template that has an object identifier, or nil.
func findTemplate(oid string) *template {
	version, standard := strings.CutPrefix(oid, templateArc)
	for i := range templates {
		if standard && templates[i].version == version {
			return &templates[i]
		}
	}
	return nil
}

func (t *template) member(i int) *member {
	for j := range t.revised {
		if t.revised[j].id == t.members[i].id {
			return &t.revised[j]
		}
	}
	return &t.members[i]
}

// pattern returns the member's default contents.
func (m *member) pattern() pattern {
	digits := strings.TrimRight(m.contents, ".*")
	data, _ := hex.DecodeString(digits) // the tables hold only hex
	switch suffix := m.contents[len(digits):]; {
	case suffix == "" && len(data) > 0:
		return pattern{data: append(data, 0xFF)}
	default:
		return pattern{data: data, repeats: suffix == "*"}
	}
}

// pattern is the contents that a file, or each of its records, has when it is created
// (TS 102 222 6.3.2.2.2). One without data is FF.
type pattern struct {
	data    []byte
	repeats bool // otherwise the last byte fills the rest
}

// expand returns count records of the given size, joined, in the memory of b if it has room.
func (p pattern) expand(b []byte, size, count int) []byte {
	b = slices.Grow(b[:0], size*count)[:size*count]
	if len(b) == 0 {
		return b
	}
	switch record := b[:size]; {
	case len(p.data) == 0:
		record[0] = 0xFF
		replicate(record, 1)
	case p.repeats:
		replicate(record, copy(record, p.data))
	default:
		replicate(record[copy(record, p.data)-1:], 1)
	}
	replicate(b, size)
	return b
}

// replicate fills b with copies of its first n bytes.
func replicate(b []byte, n int) {
	for ; n < len(b); n *= 2 {
		copy(b[n:], b[:n])
	}
}
