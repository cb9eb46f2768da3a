package ust

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// MaxService is the highest service that a set can hold. The lowest is 1.
const MaxService = 512

const setSize = MaxService / 8

// Number is the constraint on a type of service. Its values are the numbers of
// the services in their table, from 1. If the type has a String method with a
// value receiver, that gives the names: snake_case, or the decimal number where
// there is no name.
type Number interface{ ~uint16 }

// Set is a service table with one bit for each service: service 1 is b1 of the
// first byte and service 9 is b1 of the second (TS 31.102 clause 4.2.8).
//
// A Set is a plain value: assignment copies it, == compares it, and the zero
// value is empty. It does not remember the size of a file.
type Set[S Number] struct {
	bits [setSize]byte

	// The first number out of range that Add was given, for encoders to report.
	stray    S
	hasStray bool
}

// Of returns the set of the given services, added as by [Set.Add].
func Of[S Number](services ...S) Set[S] {
	var s Set[S]
	s.Add(services...)
	return s
}

// locate returns the byte and bit of a service, if it is in range.
func locate[S Number](service S) (index uint, mask byte, ok bool) {
	n := uint(service) - 1
	return n / 8, 1 << (n % 8), n < MaxService
}

// Has reports whether service is in s.
func (s Set[S]) Has(service S) bool {
	i, mask, ok := locate(service)
	return ok && s.bits[i]&mask != 0
}

// Add puts services into s. A number outside 1 to [MaxService] has no bit;
// so that it is not lost unnoticed, every later encoding of s fails.
func (s *Set[S]) Add(services ...S) {
	for _, service := range services {
		if i, mask, ok := locate(service); ok {
			s.bits[i] |= mask
		} else if !s.hasStray {
			s.stray, s.hasStray = service, true
		}
	}
}

// Remove takes services out of s.
func (s *Set[S]) Remove(services ...S) {
	for _, service := range services {
		if i, mask, ok := locate(service); ok {
			s.bits[i] &^= mask
		}
	}
}

// Len returns the number of services in s.
func (s Set[S]) Len() int {
	n := 0
	for _, c := range &s.bits {
		n += bits.OnesCount8(c)
	}
	return n
}

// All iterates over the services of s in ascending order.
func (s Set[S]) All() iter.Seq[S] {
	return func(yield func(S) bool) {
		for i, c := range s.bits {
			for ; c != 0; c &= c - 1 {
				if !yield(S(8*i + bits.TrailingZeros8(c) + 1)) {
					return
				}
			}
		}
	}
}

// String returns the names of the services, such as "[fdn sms 200]".
func (s Set[S]) String() string {
	var names []string
	for service := range s.All() {
		names = append(names, nameOf(service))
	}
	return "[" + strings.Join(names, " ") + "]"
}

// UnmarshalBinary replaces s with the table in b, which may have any length.
// It fails only if b sets a service above [MaxService].
func (s *Set[S]) UnmarshalBinary(b []byte) error {
	if err := checkTail(b, 1); err != nil {
		return err
	}
	*s = Set[S]{}
	copy(s.bits[:], b)
	return nil
}

// AppendBinary appends to b as few bytes as hold the highest service: none for
// an empty set. The rest of a file is padded with 00.
func (s Set[S]) AppendBinary(b []byte) ([]byte, error) {
	if s.hasStray {
		return b, outOfRange(s.stray)
	}
	return append(b, s.bits[:(s.highest()+7)/8]...), nil
}

// MarshalBinary returns the bytes that [Set.AppendBinary] appends.
func (s Set[S]) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// highest returns the highest service in s, or 0.
func (s *Set[S]) highest() int {
	for i := setSize - 8; i >= 0; i -= 8 {
		if word := binary.LittleEndian.Uint64(s.bits[i:]); word != 0 {
			return 8*i + bits.Len64(word)
		}
	}
	return 0
}

// checkTail reports a service above MaxService in a table of width bits a service.
func checkTail(b []byte, width int) error {
	for i := len(b) - 1; i >= setSize*width; i-- {
		if b[i] != 0 {
			return tailError{i, setSize * width}
		}
	}
	return nil
}

// tailError builds its fault on demand, since a call to do so would keep the
// decoder from being inlined.
type tailError struct{ at, limit int }

func (e tailError) Error() string { return e.Unwrap().Error() }

func (e tailError) Unwrap() error {
	return fault.TooLong("table is %s too long: services end at %d, in byte %d",
		fault.Count(e.at+1-e.limit, "byte"), MaxService, e.limit).At(e.at)
}
