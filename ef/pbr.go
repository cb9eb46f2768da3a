package ef

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// PBR is a record of EF PBR, the phonebook reference: the files that hold up to 254
// contacts (TS 31.102 4.4.2.1).
//
//simef:file path=USIM/5F3A/4F30 also=3F00/7F10/5F3A/4F30,CSIM/5F3A/4F30 structure=linear_fixed
//simef:file size=1.. clause="TS 31.102 4.4.2.1" access=PIN,ADM,ADM,ADM mandatory
type PBR struct {
	// Type1 have one record for each entry. The first is the master file, EF ADN.
	Type1 []PhonebookFile `ef:"tag=A8,optional,required" json:"type1"`
	// Type2 are reached through EF IAP, which has a byte for each, in this order.
	Type2 []PhonebookFile `ef:"tag=A9,optional" json:"type2"`
	// Type3 are reached through links in the records of other files.
	Type3   []PhonebookFile `ef:"tag=AA,optional" json:"type3"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// LinkType is how the records of a phonebook file belong to entries: the list of
// [PBR] that names the file.
type LinkType uint8

// The link types.
const (
	LinkType1 LinkType = 1 + iota
	LinkType2
	LinkType3
)

// PhonebookKind is a kind of phonebook file, and its tag in EF PBR (TS 31.102
// table 4.2).
//
//simef:enum prefix=Phonebook
type PhonebookKind uint8

// The kinds of phonebook file.
const (
	PhonebookADN   PhonebookKind = 0xC0
	PhonebookIAP   PhonebookKind = 0xC1
	PhonebookEXT1  PhonebookKind = 0xC2 // "ext1"
	PhonebookSNE   PhonebookKind = 0xC3
	PhonebookANR   PhonebookKind = 0xC4
	PhonebookPBC   PhonebookKind = 0xC5
	PhonebookGRP   PhonebookKind = 0xC6
	PhonebookAAS   PhonebookKind = 0xC7
	PhonebookGAS   PhonebookKind = 0xC8
	PhonebookUID   PhonebookKind = 0xC9
	PhonebookEmail PhonebookKind = 0xCA
	PhonebookCCP1  PhonebookKind = 0xCB // "ccp1"
	PhonebookPURI  PhonebookKind = 0xCC
)

// allows reports whether table 4.3 lets a file of kind k have the link type.
func (k PhonebookKind) allows(t LinkType) bool {
	switch k {
	case PhonebookADN, PhonebookGRP, PhonebookIAP, PhonebookPBC, PhonebookUID:
		return t == LinkType1
	case PhonebookANR, PhonebookEmail, PhonebookSNE, PhonebookPURI:
		return t != LinkType3
	case PhonebookAAS, PhonebookEXT1, PhonebookGAS, PhonebookCCP1:
		return t == LinkType3
	}
	return true
}

// PhonebookFile names one file of a phonebook.
type PhonebookFile struct {
	Kind PhonebookKind
	ID   fcp.FileID
	SFI  *uint8 `json:",omitempty" show:"hex"`
	// Trailing is what a later release may put after the SFI.
	Trailing schema.Bytes `json:",omitempty"`
}

func (v *PhonebookFile) decode(b []byte) ([]byte, error) {
	if len(b) == 0 {
		return nil, codec.At(codec.Need(b, 4), b, "kind")
	}
	value, rest, err := codec.CutLV(b[1:], 1)
	if err == nil && len(value) < 2 {
		err = fault.Invalid("length %d, want 2 or 3", len(value))
	}
	if err != nil {
		return nil, codec.At(err, b[1:], "id")
	}
	sfi := v.SFI
	v.Kind, v.ID, v.SFI, v.Trailing = PhonebookKind(b[0]), fcp.FileID(binary.BigEndian.Uint16(value)), nil, v.Trailing[:0]
	if len(value) > 2 {
		v.SFI = codec.Reuse(sfi)
		*v.SFI, v.Trailing = value[2], append(v.Trailing, value[3:]...)
	}
	return rest, nil
}

func (v *PhonebookFile) encode(b []byte) ([]byte, error) {
	start := len(b) + 2
	b = binary.BigEndian.AppendUint16(append(b, byte(v.Kind), 0), uint16(v.ID))
	if v.SFI != nil {
		b = append(append(b, *v.SFI), v.Trailing...)
	} else if len(v.Trailing) > 0 {
		return nil, codec.In(codec.Only("sfi is"), "trailing")
	}
	return codec.EndLV(b, start, 1)
}

func (v *PhonebookFile) explain(t *schema.Trace, b []byte) {
	t.Value(b[:1], "kind")
	t.Before(schema.RoleLength, b[1:], b[2:], "id")
	t.Value(b[2:4], "id")
	if v.SFI != nil {
		t.Value(b[4:5], "sfi")
		t.Value(b[5:5+len(v.Trailing)], "trailing")
	}
}

func (v *PhonebookFile) check(c *schema.Checker) {
	c.Defined("kind", v.Kind)
	if v.ID>>8 != 0x4F {
		c.Errorf("id", "%s does not start with 4F", v.ID)
	}
	if v.SFI != nil {
		c.Range("sfi", "the SFI", int64(*v.SFI), 1, maxSFI)
	}
	c.Extra("trailing", v.Trailing)
}

func (v *PBR) check(c *schema.Checker) {
	if v.Type1 != nil && (len(v.Type1) == 0 || v.Type1[0].Kind != PhonebookADN) {
		c.Errorf("type1", "the first file must be EF ADN")
	}
	if indexed := hasKind(v.Type1, PhonebookIAP); indexed != (len(v.Type2) > 0) {
		c.Errorf("type1", "EF IAP must be listed if, and only if, there are type 2 files")
	}
	all := slices.Concat(v.Type1, v.Type2, v.Type3)
	if hasKind(all, PhonebookGRP) != hasKind(all, PhonebookGAS) {
		c.Errorf("", "EF GRP and EF GAS must be listed together or not at all")
	}
	needsControl := func(f PhonebookFile) bool { return f.Kind != PhonebookADN && f.Kind != PhonebookEXT1 }
	if slices.ContainsFunc(all, needsControl) && !hasKind(all, PhonebookPBC) {
		// 4.4.2 demands it, but the note in 4.4.2.5 names fewer cases.
		c.Warnf("type1", "files other than EF ADN and EF EXT1 need EF PBC")
	}
	seen := 0
	for i, files := range [...][]PhonebookFile{v.Type1, v.Type2, v.Type3} {
		link := LinkType(i + 1)
		for j, f := range files {
			field := fault.Index(fmt.Sprintf("type%d", link), j)
			switch {
			case !f.Kind.allows(link):
				c.Errorf(field, "%s cannot be a type %d file", f.Kind, link)
			case link == LinkType3 && hasKind(files[:j], f.Kind):
				c.Errorf(field, "%s is listed twice among the type 3 files", f.Kind)
			case slices.ContainsFunc(all[:seen], f.clashes):
				c.Errorf(field, "an earlier file has the same identifier or SFI")
			}
			seen++
		}
	}
}

func (v PhonebookFile) clashes(other PhonebookFile) bool {
	return v.ID == other.ID || v.SFI != nil && other.SFI != nil && *v.SFI == *other.SFI
}

func hasKind(files []PhonebookFile, k PhonebookKind) bool {
	return slices.ContainsFunc(files, func(f PhonebookFile) bool { return f.Kind == k })
}
