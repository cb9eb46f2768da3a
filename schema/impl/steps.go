package impl

import (
	"net/netip"
	"time"

	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// This file passes on the steps that generated code shares with the module's hand-written
// codecs. Each is documented in the internal package that it comes from.

// Reader is a cursor that reads a bit stream.
type Reader = bitio.Reader

// Writer is a cursor that writes a bit stream.
type Writer = bitio.Writer

func NewReader(b []byte) Reader { return bitio.NewReader(b) }
func NewWriter(b []byte) Writer { return bitio.NewWriter(b) }

// Errors.

func At(err error, b []byte, field string, index ...int) error {
	return codec.At(err, b, field, index...)
}
func In(err error, field string, index ...int) error   { return codec.In(err, field, index...) }
func Error(file string, input []byte, err error) error { return codec.Error(file, input, err) }
func OrNil(b []byte, err error) ([]byte, error)        { return codec.OrNil(b, err) }
func Need(b []byte, n int) error                       { return codec.Need(b, n) }
func WrongSize(b []byte, n int) error                  { return codec.WrongSize(b, n) }
func Leftover(b []byte) error                          { return codec.Leftover(b) }
func Ragged(b []byte, size int) error                  { return codec.Ragged(b, size) }
func Ended() error                                     { return codec.Ended() }
func NotConstant(got, want uint64) error               { return codec.NotConstant(got, want) }
func Missing(tag tlv.Tag) error                        { return codec.Missing(tag) }
func Repeated(tag tlv.Tag) error                       { return codec.Repeated(tag) }
func Range(v int64, limit uint64) error                { return codec.Range(v, limit) }
func SignedRange(v int64, bits int) error              { return codec.SignedRange(v, bits) }
func Mask(v, mask uint64) error                        { return codec.Mask(v, mask) }
func Overflow(n, limit int, unit string) error         { return codec.Overflow(n, limit, unit) }
func Only(condition string) error                      { return codec.Only(condition) }
func Required(condition string) error                  { return codec.Required(condition) }
func NotOne(n int) error                               { return codec.NotOne(n) }
func AllFF() error                                     { return codec.AllFF() }
func NotLast() error                                   { return codec.NotLast() }

// Values.

func Uint(b []byte) (v uint64)                        { return codec.Uint(b) }
func Bit(set bool) uint8                              { return codec.Bit(set) }
func Signed(v uint64, bits int) int64                 { return codec.Signed(v, bits) }
func Units(d, unit time.Duration, limit uint64) error { return codec.Units(d, unit, limit) }
func Addr(b []byte) netip.Addr                        { return codec.Addr(b) }
func AppendAddr(b []byte, addr netip.Addr, size int) ([]byte, error) {
	return codec.AppendAddr(b, addr, size)
}
func Resize[S ~[]E, E any](s S, n int) S  { return codec.Resize(s, n) }
func Next[S ~[]E, E any](s S, kept int) S { return codec.Next(s, kept) }
func Present[S ~[]E, E any](s S) S        { return codec.Present(s) }
func Reuse[T any](p *T) *T                { return codec.Reuse(p) }

// Padding and slots.

func All(b []byte, c byte) bool                             { return codec.All(b, c) }
func Trim(b []byte, c byte) []byte                          { return codec.Trim(b, c) }
func Repeat(b []byte, c byte, n int) []byte                 { return codec.Repeat(b, c, n) }
func Pad(b []byte, start, size int, c byte) ([]byte, error) { return codec.Pad(b, start, size, c) }
func Stretch(b []byte, start, room int, exact bool, c byte) ([]byte, error) {
	return codec.Stretch(b, start, room, exact, c)
}
func AppendExactly(b, v []byte, size int) ([]byte, error) { return codec.AppendExactly(b, v, size) }
func SlotsEnd(b []byte, size int, pattern string) int     { return codec.SlotsEnd(b, size, pattern) }
func CutSlot(b []byte) ([]byte, error)                    { return codec.CutSlot(b) }
func EndSlot(b []byte, start, size int, zero bool) ([]byte, error) {
	return codec.EndSlot(b, start, size, zero)
}

// Lengths and data objects.

func CutLV(b []byte, width int) (value, rest []byte, err error) { return codec.CutLV(b, width) }
func EndLV(b []byte, start, width int) ([]byte, error)          { return codec.EndLV(b, start, width) }
func EndBER(b []byte, start int) []byte                         { return codec.EndBER(b, start) }
func CutTag(b []byte) (tag tlv.Tag, rest []byte, err error)     { return codec.CutTag(b) }
func AppendTag(b []byte, tag tlv.Tag) ([]byte, error)           { return codec.AppendTag(b, tag) }
func CutTLV(b []byte, width int) (tag tlv.Tag, value, rest []byte, err error) {
	return codec.CutTLV(b, width)
}
func CutWrapper(b []byte, want tlv.Tag) (value, rest []byte, err error) {
	return codec.CutWrapper(b, want)
}
func KeepObject(list []schema.Object, kept int, tag tlv.Tag, value []byte, position int) []schema.Object {
	return codec.KeepObject(list, kept, tag, value, position)
}
func InsertObjects(b []byte, start, width int, list []schema.Object, known ...tlv.Tag) ([]byte, error) {
	return codec.InsertObjects(b, start, width, list, known...)
}
func EndObjects(list []schema.Object, count int)      { codec.EndObjects(list, count) }
func CutBER(b []byte) (value, rest []byte, err error) { return tlv.CutLength(b) }

// Enumerations and flags.

func EnumKnown(v uint64, names []Name) bool      { return jsonx.EnumKnown(v, names) }
func EnumString(v uint64, names []Name) string   { return jsonx.EnumString(v, names) }
func MarshalEnum(v uint64, names []Name) []byte  { return jsonx.MarshalEnum(v, names) }
func FlagsKnown(v uint64, names []Name) bool     { return jsonx.FlagsKnown(v, names) }
func FlagsString(v uint64, names []Name) string  { return jsonx.FlagsString(v, names) }
func MarshalFlags(v uint64, names []Name) []byte { return jsonx.MarshalFlags(v, names) }
