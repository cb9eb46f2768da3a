// Package forms keeps a field of bytes and its parsed form in step.
//
// Decoding fills both forms, and records a checksum of the bytes in the value's
// fingerprint. Encoding compares each form with that checksum to learn which one was
// edited. docs/policies.md and docs/sms.md give the rules as users see them.
//
// A policy has several pairs, each of which may be absent, and each parsed form gives
// back its bytes exactly. It lists its pairs once, in a method that takes a [Walk].
// Its hooks for decoding, encoding, checking and tracing all call that method.
//
// A message or a bearer has one pair, and the parsed form of a message may give other
// bytes than it came from. These keep a [Fingerprint] of both forms, and call [Choose].
package forms

import (
	"encoding/binary"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// Walk is one pass over the pairs of a value.
type Walk struct {
	job         job
	fingerprint []byte // a stamp for each pair, in the order of the walk
	unparsed    int    // the zero stamps that decoding has not yet appended
	scratch     []byte
	checker     *schema.Checker
	trace       *schema.Trace
	err         error
}

type job int

const (
	decoding job = iota
	encoding
	checking
	tracing
)

// Decoding returns a walk that sets each parsed form from its bytes.
func Decoding() Walk { return Walk{job: decoding} }

// Encoding returns a walk that replaces the byte fields whose parsed form was
// edited, so it is for a shallow copy of the value. It uses the spare capacity of b.
func Encoding(b []byte) Walk { return Walk{job: encoding, scratch: b[len(b):]} }

// Checking returns a walk that does what [Encoding] does, and reports the findings
// of the resulting bytes.
func Checking(c *schema.Checker) Walk { return Walk{job: checking, checker: c} }

// Tracing returns a walk that splits the span of each byte field into its parts.
func Tracing(t *schema.Trace) Walk { return Walk{job: tracing, trace: t} }

// Start begins the walk of a value that has the given fingerprint.
func (w *Walk) Start(fingerprint schema.Bytes) {
	if w.fingerprint = fingerprint; w.job == decoding {
		w.fingerprint = fingerprint[:0]
	}
}

// End finishes the walk, and returns its first error.
func (w *Walk) End(fingerprint *schema.Bytes) error {
	if w.job == decoding {
		if len(w.fingerprint) > 0 {
			w.putUnparsed()
		}
		*fingerprint = w.fingerprint
	}
	return w.err
}

// Fail records an error in the given field.
func (w *Walk) Fail(key string, err error) {
	if w.err == nil {
		w.err = codec.In(err, key)
	}
}

// Require reports a mandatory field that is absent. Call it after the field's pair.
func (w *Walk) Require(key string, raw schema.Bytes) {
	if w.job == checking && w.err == nil {
		w.checker.Required(key, raw != nil)
	}
}

// stamp identifies the bytes that a form was parsed from: 30 bits of checksum, a set
// bit, and whether they started with their length. It is zero if nothing was parsed.
// Stored JSON holds stamps, so neither they nor the order of a type's pairs may change.
type stamp uint32

const stampSize = 4

func stampOf(b []byte, hasLength bool) stamp {
	sum := hash(b)
	return stamp((sum^sum>>30)<<2 | 2 | uint32(codec.Bit(hasLength)))
}

func (s stamp) hasLength() bool { return s == 0 || s&1 != 0 }

func (s stamp) matches(b []byte) bool { return b != nil && s == stampOf(b, s.hasLength()) }

// putStamp holds zero stamps back, so that a value of which nothing is parsed keeps a nil
// fingerprint, and equals its literal.
func (w *Walk) putStamp(s stamp) {
	if s == 0 {
		w.unparsed++
		return
	}
	w.putUnparsed()
	w.fingerprint = binary.BigEndian.AppendUint32(w.fingerprint, uint32(s))
}

func (w *Walk) putUnparsed() {
	w.fingerprint, w.unparsed = codec.Repeat(w.fingerprint, 0, w.unparsed*stampSize), 0
}

func (w *Walk) nextStamp() (s stamp) {
	if len(w.fingerprint) >= stampSize {
		s, w.fingerprint = stamp(binary.BigEndian.Uint32(w.fingerprint)), w.fingerprint[stampSize:]
	}
	return s
}
