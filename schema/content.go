// Package schema holds what all elementary files share: the [Content]
// interface, the [File] descriptor, the [Frame] that makes a round trip exact,
// errors and findings.
//
// It also has what the codecs and checks of your own files need: [Checker], [Trace]
// and [ErrorAt]. The manual's page docs/schema.md says how to declare a file.
package schema

import "encoding"

// MaxSize is the most bytes that one file or record may have. It is twice
// the largest size that two bytes can state.
const MaxSize = 128 << 10

// Content is the decoded contents of one transparent file, one BER-TLV file or
// one record. A pointer to any file type of this module is a Content. For a file of
// your own, declare a struct and let the command simefgen write its methods. To write
// them by hand instead, use [File.CutFrame], [File.AppendFrame] and [File.Errorf].
//
// UnmarshalBinary overwrites the whole value and, like encoding/json, reuses the
// slices and pointers in it: decode into a new value to keep a copy of the old
// one. It does not keep its argument.
type Content interface {
	encoding.BinaryUnmarshaler
	encoding.BinaryAppender
	encoding.BinaryMarshaler

	// Validate lists the value's departures from the specification.
	Validate() []Finding
	// File describes the file that holds such contents.
	File() File
}

// Explainer is a [Content] that can say where its fields lie. All file types of
// this module are Explainers.
type Explainer interface {
	// Explain decodes b and returns its spans in order. It ignores the receiver. With
	// an error, it returns the spans that come before the failure.
	Explain(b []byte) ([]Span, error)
}

// Span is a run of bits that holds one field, or a part of its framing.
type Span struct {
	Field       string // path of JSON keys, such as "entries[2].plmn"
	Role        Role
	Bit         int // the first bit, counted from 0 at b8 of the first byte
	Bits        int
	Unconfirmed bool // no source confirms the field's layout
}

// Role says what a [Span] holds.
type Role string

// The roles of a span.
const (
	RoleValue    Role = ""
	RoleTag      Role = "tag"
	RoleLength   Role = "length"
	RoleHeader   Role = "tag and length"
	RoleCount    Role = "count"
	RolePresence Role = "presence"
	RoleConstant Role = "constant"
	RolePadding  Role = "padding"
)
