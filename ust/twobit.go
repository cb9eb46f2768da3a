package ust

import (
	"iter"

	"github.com/simef/simef/internal/fault"
)

// TwoBitSet is a service table with two bits for each service, as in EF SST
// (TS 51.011 clause 10.3.7): b1 of the first byte allocates service 1, b2
// activates it, b3 allocates service 2, and so on.
//
// Its methods treat a service as present when both bits are set; the fields
// give each bit alone. Like a [Set], it is a plain, comparable value.
type TwoBitSet[S Number] struct {
	Allocated Set[S] // the card is capable of the service
	Activated Set[S] // the holder may use it; means nothing unless allocated
}

// TwoBitOf returns the table in which the given services are allocated and activated.
func TwoBitOf[S Number](services ...S) TwoBitSet[S] {
	s := Of(services...)
	return TwoBitSet[S]{Allocated: s, Activated: s}
}

// Has reports whether service is both allocated and activated.
func (t TwoBitSet[S]) Has(service S) bool {
	return t.Allocated.Has(service) && t.Activated.Has(service)
}

// Add allocates and activates services, as by [Set.Add].
func (t *TwoBitSet[S]) Add(services ...S) {
	t.Allocated.Add(services...)
	t.Activated.Add(services...)
}

// Remove clears both bits of services.
func (t *TwoBitSet[S]) Remove(services ...S) {
	t.Allocated.Remove(services...)
	t.Activated.Remove(services...)
}

// Len returns the number of services that are both allocated and activated.
func (t TwoBitSet[S]) Len() int { return t.usable().Len() }

// All iterates in ascending order over the services that are both allocated and activated.
func (t TwoBitSet[S]) All() iter.Seq[S] { return t.usable().All() }

func (t *TwoBitSet[S]) usable() Set[S] {
	var s Set[S]
	for i := range s.bits {
		s.bits[i] = t.Allocated.bits[i] & t.Activated.bits[i]
	}
	return s
}

// String returns both sets, such as "allocated [adn fdn], activated [adn]".
func (t TwoBitSet[S]) String() string {
	return "allocated " + t.Allocated.String() + ", activated " + t.Activated.String()
}

// UnmarshalBinary replaces t with the table in b, which may have any length.
// It fails only if b sets a service above [MaxService].
func (t *TwoBitSet[S]) UnmarshalBinary(b []byte) error {
	if err := checkTail(b, 2); err != nil {
		return err
	}
	*t = TwoBitSet[S]{}
	for i, c := range b[:min(len(b), 2*setSize)] {
		shift := 4 * (i % 2)
		t.Allocated.bits[i/2] |= gather(c) << shift
		t.Activated.bits[i/2] |= gather(c>>1) << shift
	}
	return nil
}

// AppendBinary appends to b as few bytes as hold the highest service with
// either bit set. The rest of a file is padded with 00.
func (t TwoBitSet[S]) AppendBinary(b []byte) ([]byte, error) {
	if err := t.checkRange(); err != nil {
		return b, err
	}
	highest := max(t.Allocated.highest(), t.Activated.highest())
	for i := range (highest + 3) / 4 {
		shift := 4 * (i % 2)
		b = append(b, spread(t.Allocated.bits[i/2]>>shift)|spread(t.Activated.bits[i/2]>>shift)<<1)
	}
	return b, nil
}

// MarshalBinary returns the bytes that [TwoBitSet.AppendBinary] appends.
func (t TwoBitSet[S]) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

func (t *TwoBitSet[S]) checkRange() *fault.Error {
	switch {
	case t.Allocated.hasStray:
		return outOfRange(t.Allocated.stray).In(keyAllocated)
	case t.Activated.hasStray:
		return outOfRange(t.Activated.stray).In(keyActivated)
	}
	return nil
}

// gather moves b1, b3, b5 and b7 of c into the low nibble.
func gather(c byte) byte { return c&1 | c>>1&2 | c>>2&4 | c>>3&8 }

// spread moves the low nibble of c into b1, b3, b5 and b7.
func spread(c byte) byte { return c&1 | c&2<<1 | c&4<<2 | c&8<<3 }
