package schema

import (
	"fmt"
	"io"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/tlv"
)

// Frame is what a file holds besides its fields. Every file type embeds one.
// Decoding fills it in, so that encoding gives the same bytes; a literal can
// leave it out.
type Frame struct {
	// Unused marks erased contents. Encoding refuses it when a field has a value.
	Unused bool `json:"unused,omitempty"`
	// Size is the exact number of bytes to encode; zero means the smallest legal
	// size that holds the value. Decoding sets it wherever an edit could
	// otherwise change the size.
	Size int `json:"size,omitempty"`
	// Fill is the padding, or the whole of unused contents, where that is not
	// what the specification suggests.
	Fill Fill `json:"fill,omitempty"`
	// Extra is the bytes after the known layout, or after the last whole entry, less trailing FF.
	Extra Bytes `json:"extra,omitempty"`
	// Damage is what decoding found wrong with the bytes and the value cannot show.
	// It is nil for well-formed contents. Validate reports it; encoding and JSON
	// ignore it. Set it to nil before you compare values with reflect.DeepEqual.
	Damage *Damage `json:"-"`
}

// Damage describes contents that decode although they are not well formed. They may
// hold keys, so packages fmt, slog and encoding/json do not show them.
type Damage struct {
	// Err is why the bytes after the last whole entry, which are in Extra, do not
	// decode. It is nil if nothing failed.
	Err error
	// Read is the contents, and Clean what the decoded value encodes to. Both are nil
	// if they are the same.
	Read, Clean Bytes `json:"-"`
}

// String says what is wrong, without the contents.
func (d Damage) String() string {
	var faults []string
	if d.Read != nil {
		faults = append(faults, "irregular coding")
	}
	if d.Err != nil {
		faults = append(faults, d.Err.Error())
	}
	return strings.Join(faults, "; ")
}

// Format implements [fmt.Formatter]: every verb gives [Damage.String].
func (d Damage) Format(s fmt.State, _ rune) { _, _ = io.WriteString(s, d.String()) }

func (f *Frame) frame() *Frame { return f }

// FrameOf returns the [Frame] that c embeds, or nil if it has none.
func FrameOf(c Content) *Frame {
	if framed, ok := c.(interface{ frame() *Frame }); ok {
		return framed.frame()
	}
	return nil
}

// Fill is a choice of padding byte.
type Fill uint8

// The fills. In JSON they are "", "FF", "00" and "variant".
const (
	FillUsual Fill = iota
	FillFF
	Fill00
	// FillVariant is the second form of unused contents that a few files have.
	FillVariant
)

var fillNames = [...]string{"", "FF", "00", "variant"}

// String returns the JSON form.
func (f Fill) String() string {
	if int(f) >= len(fillNames) {
		return "invalid"
	}
	return fillNames[f]
}

// MarshalText implements [encoding.TextMarshaler].
func (f Fill) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (f *Fill) UnmarshalText(text []byte) error {
	for i, name := range fillNames {
		if strings.EqualFold(name, string(text)) {
			*f = Fill(i)
			return nil
		}
	}
	return fault.Invalid(`want "FF", "00" or "variant", not %q`, text)
}

// Object is a data object whose tag the file's layout does not know.
type Object struct {
	Tag   tlv.Tag `json:"tag"`
	Value Bytes   `json:"value"`
	// Position is the object's place among its siblings, from 1. Zero means
	// after the known ones.
	Position int `json:"position,omitempty"`
}
