package v2x

import (
	"bytes"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Config is EF V2X_CONFIG, the configuration of vehicle-to-everything (V2X) (TS 31.102
// 4.6.5.3).
//
//simef:file path=3F00/7F10/5F3E/4F02 name=V2X_CONFIG structure=ber_tlv sfi=02 size=0.. clause="TS 31.102 4.6.5.3"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:119&3F00/7F10/5F3E/4F01:1
type Config struct {
	Entries []Document      `ef:"tag=80,repeated"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *Config) check(c *schema.Checker) {
	if len(v.Entries) > 1 {
		c.Warnf("entries", "%d objects with tag 80, but TS 102 221 11.3.0 allows a tag once in a file", len(v.Entries))
	}
}

// Document is configuration data in either [Coding]. At most one field has a value.
// The coding is stated in another file, so decoding takes for XML any UTF-8 that
// starts with "<", after a byte order mark and white space.
type Document struct {
	// XML is a management object of TS 24.385.
	XML string `json:"xml,omitempty"`
	// Binary is any other data, such as that of TS 24.588.
	Binary schema.Bytes `json:"binary,omitempty"`
}

func isXML(b []byte) bool {
	text := bytes.TrimLeft(bytes.TrimPrefix(b, []byte("\uFEFF")), " \t\r\n")
	return len(text) > 0 && text[0] == '<' && utf8.Valid(b)
}

// UnmarshalBinary decodes any bytes.
func (d *Document) UnmarshalBinary(b []byte) error {
	if !isXML(b) {
		d.XML, d.Binary = "", append(d.Binary[:0], b...)
		return nil
	}
	d.Binary = d.Binary[:0]
	if d.XML != string(b) {
		d.XML = string(b)
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (d Document) AppendBinary(b []byte) ([]byte, error) {
	if d.XML == "" {
		return append(b, d.Binary...), nil
	}
	if len(d.Binary) > 0 {
		return b, fault.Invalid("both xml and binary have a value")
	}
	out := append(b, d.XML...) //nolint:gocritic // b keeps its length for the error
	if !isXML(out[len(b):]) {
		return b, fault.Invalid("want UTF-8 that starts with \"<\"").In("xml")
	}
	return out, nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (d Document) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }
