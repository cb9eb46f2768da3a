package fcp

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

const tagPINBitmap = 0x90

// PINStatus is the PIN status template: the keys that guard a directory and its
// files (TS 102 221 9.5.2, 11.1.1.4.10).
type PINStatus struct {
	PINs []PIN `json:"pins"`
	// Bitmap is the status bytes less the bits of PINs, where they have more bytes
	// than are needed or another bit set. Encoding overwrites the bits of PINs.
	Bitmap schema.Bytes `json:",omitempty"`
	// Trailing is whatever follows the last key reference.
	Trailing schema.Bytes `json:",omitempty"`
}

// PIN is the status of one key.
type PIN struct {
	Key     KeyReference
	Enabled bool
	// Usage says whether an enabled key is to be verified. Nil means that it is.
	Usage *Usage
	// EmptyUsage keeps a usage qualifier of no bytes, which means the same as nil.
	EmptyUsage bool `json:",omitzero"`
}

// cutPIN splits off a key reference and the value of the usage qualifier before it,
// which is nil if there is none.
func cutPIN(b []byte) (key KeyReference, usage, rest []byte, ok bool) {
	tag, value, rest, err := tlv.Cut(b)
	if err == nil && tag == tagUsage && len(value) <= 1 {
		usage = value
		tag, value, rest, err = tlv.Cut(rest)
	}
	if err != nil || tag != tagKey || len(value) != 1 {
		return 0, nil, b, false
	}
	return KeyReference(value[0]), usage, rest, true
}

// startsPIN reports whether b starts as a key reference or a usage qualifier does.
func startsPIN(b []byte) bool { return len(b) > 0 && (b[0] == tagKey || b[0] == tagUsage) }

func (s *PINStatus) decode(b []byte) ([]byte, error) {
	bitmap, b, err := codec.CutWrapper(b, tagPINBitmap)
	if err != nil {
		return nil, err
	}
	kept := len(s.PINs)
	s.PINs, s.Bitmap = s.PINs[:0], s.Bitmap[:0]
	for i := 0; startsPIN(b); i++ {
		key, usage, rest, ok := cutPIN(b)
		if !ok {
			return nil, codec.At(fault.Invalid("want a key reference of one byte"), b, "pins[]", i)
		}
		if i/8 >= len(bitmap) {
			return nil, codec.At(fault.Short("the status bytes have no bit for this key"), b, "pins[]", i)
		}
		s.PINs = codec.Next(s.PINs, kept)
		pin := PIN{Key: key, Enabled: bitmap[i/8]&(0x80>>(i%8)) != 0, EmptyUsage: usage != nil && len(usage) == 0}
		if len(usage) == 1 {
			pin.Usage = codec.Reuse(s.PINs[i].Usage)
			*pin.Usage = Usage(usage[0])
		}
		s.PINs[i], b = pin, rest
	}
	if n := len(s.PINs); len(bitmap) > (n+7)/8 || n%8 != 0 && bitmap[n/8]<<(n%8) != 0 {
		s.Bitmap = append(s.Bitmap, bitmap...)
		for i := range n {
			s.Bitmap[i/8] &^= 0x80 >> (i % 8)
		}
	}
	s.Trailing = append(s.Trailing[:0], b...)
	return b[len(b):], nil
}

func (s *PINStatus) encode(b []byte) ([]byte, error) {
	if startsPIN(s.Trailing) {
		return nil, fault.Invalid("would be read as a key").In("trailing")
	}
	size := max(len(s.Bitmap), (len(s.PINs)+7)/8)
	b = tlv.AppendLength(append(b, tagPINBitmap), size)
	start := len(b)
	b = codec.Repeat(append(b, s.Bitmap...), 0, size-len(s.Bitmap))
	for i, pin := range s.PINs {
		shift := 7 - i%8
		b[start+i/8] = b[start+i/8]&^(1<<shift) | codec.Bit(pin.Enabled)<<shift
		switch {
		case pin.Usage != nil && pin.EmptyUsage:
			return nil, codec.In(fault.Invalid("excludes usage"), "pins[].empty_usage", i)
		case pin.Usage != nil:
			b = append(b, tagUsage, 1, byte(*pin.Usage))
		case pin.EmptyUsage:
			b = append(b, tagUsage, 0)
		}
		b = append(b, tagKey, 1, byte(pin.Key))
	}
	return append(b, s.Trailing...), nil
}

func (s *PINStatus) check(c *schema.Checker) {
	c.Required("pins", len(s.PINs) > 0)
	for i, pin := range s.PINs {
		c.Enter("pins[]", i)
		c.Defined("key", pin.Key)
		c.Required("usage", pin.Key != KeyUniversalPIN || pin.Usage != nil)
		if pin.Usage != nil {
			c.Defined("usage", *pin.Usage)
		}
		c.Leave()
	}
	c.Extra("trailing", s.Trailing)
}
