package graphics

import (
	"bytes"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/objects"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// Scheme is an image coding scheme (TS 31.102 annex B).
//
//simef:enum
type Scheme uint8

// The schemes.
const (
	SchemeBasic       Scheme = 0x11 // points are set or not
	SchemeColour      Scheme = 0x21 // up to 256 colours
	SchemeTransparent Scheme = 0x22 // the same, and the last colour is transparent
)

// Instance describes an image in one size and coding.
type Instance struct {
	Width  uint8 `show:"unit=points"` // in points
	Height uint8 `show:"unit=points"`
	Scheme Scheme
	File   fcp.FileID // the EF IIDF that holds it
	Offset uint16     // in that file
	Length uint16     `show:"unit=bytes"` // in bytes, without the colour table
}

const instanceSize = 9

func (v *Instance) check(c *schema.Checker) {
	if v.File>>8 != 0x4F {
		c.Errorf("file", "%s, want 4FXX", v.File)
	}
	header, err := headerSize(v.Scheme)
	if least := header + bodySize(int(v.Width)*int(v.Height), 1); err == nil && int(v.Length) < least {
		c.Errorf("length", "%d, but %dx%d points need %d bytes or more", v.Length, v.Width, v.Height, least)
	}
}

// IMG is a record of EF IMG, the instances of one image (TS 31.102 4.6.1.1).
//
//simef:file path=3F00/7F10/5F50/4F20 structure=linear_fixed size=10.. clause="TS 31.102 4.6.1.1"
//simef:file access=PIN,ADM,ADM,ADM default=00(FF) unused=00(FF) fill=any
type IMG struct {
	Entries []Instance `ef:"count=1"`
	schema.Frame
}

func (v *IMG) check(c *schema.Checker) {
	if v.Damage == nil {
		c.Withdraw("extra") // descriptors that are not counted may hold anything
	}
	if spare := v.Size % instanceSize; v.Size != 0 && spare != 1 && spare != 2 {
		c.Errorf("size", "%d bytes, want 9n+1 or 9n+2", v.Size)
	}
}

// IIDF is EF IIDF, an image instance data file (TS 31.102 4.6.1.2).
//
//simef:file path=3F00/7F10/5F50/4FXX structure=transparent size=1.. clause="TS 31.102 4.6.1.2"
//simef:file access=PIN,ADM,ADM,ADM default=(FF)
type IIDF struct {
	// Data is the whole file, since only EF IMG says where images and their colour
	// tables lie in it. Give it to [Decode].
	Data schema.Bytes
	schema.Frame
}

func (v *IIDF) decode(b []byte) ([]byte, error) { //nolint:unparam // the generated code fixes the signature
	v.Data = append(v.Data[:0], b...)
	return b[len(b):], nil
}

func (v *IIDF) encode(b []byte) ([]byte, error) {
	return append(b, v.Data...), nil
}

func (v *IIDF) explain(t *schema.Trace, b []byte) { t.Value(b, "data") }

// Picture is one data object of EF ICE_graphics.
type Picture struct {
	Tag  tlv.Tag
	JPEG schema.Bytes `ef:"len=ber"` // for package image/jpeg
}

// ICE is EF ICE_graphics, pictures for use in case of emergency (TS 31.102 4.6.1.3).
// The issuer may name a PIN of its own for activating and deactivating the file.
//
//simef:file path=3F00/7F10/5F50/4F21 name=ICE_graphics structure=ber_tlv sfi=optional size=0..
//simef:file clause="TS 31.102 4.6.1.3" access=ALW,PIN,PIN,PIN default=(FF)
type ICE struct {
	Entries []Picture
	schema.Frame
}

func (v *ICE) check(c *schema.Checker) {
	objects.CheckEntries(c, v.Entries, func(p *Picture) tlv.Tag { return p.Tag })
	for i, p := range v.Entries {
		if !bytes.HasPrefix(p.JPEG, []byte{0xFF, 0xD8}) {
			c.Errorf(fault.Index("entries", i)+".jpeg", "it does not start with FFD8, as a JPEG image does")
		}
	}
}
