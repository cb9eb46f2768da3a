package fcp

import (
	"fmt"
	"iter"
	"math/bits"
	"strings"
)

// KeySet is a set of keys, such as those that have been verified. The zero value is
// empty. Combine sets with the operators | and &^.
type KeySet uint64

// Keys returns the set of the given keys. It leaves out a reference with b7 or b6 set,
// which is no key (TS 102 221 table 9.3).
func Keys(keys ...KeyReference) KeySet {
	var s KeySet
	for _, k := range keys {
		if k&0x60 == 0 {
			s |= 1 << (k>>2&0x20 | k&0x1F)
		}
	}
	return s
}

// Has reports whether the set holds a key.
func (s KeySet) Has(key KeyReference) bool { return s&Keys(key) != 0 }

// All returns the keys in order of their references.
func (s KeySet) All() iter.Seq[KeyReference] {
	return func(yield func(KeyReference) bool) {
		for rest := uint64(s); rest != 0; rest &= rest - 1 {
			if bit := bits.TrailingZeros64(rest); !yield(KeyReference(bit&0x20<<2 | bit&0x1F)) {
				return
			}
		}
	}
}

func (s KeySet) len() int { return bits.OnesCount64(uint64(s)) }

// String returns the names of the keys, as in "PIN1 and ADM1", or "no key".
func (s KeySet) String() string {
	if s == 0 {
		return "no key"
	}
	var names []string
	for k := range s.All() {
		names = append(names, k.Name())
	}
	return strings.Join(names, " and ")
}

// Name returns what people call the key: "PIN1", "PIN2" or "ADM1". The PINs of further
// applications are "PIN1 of application 2" and so on.
func (k KeyReference) Name() string {
	switch {
	case k == KeyPINApp1:
		return "PIN1"
	case k == KeySecondPINApp1:
		return "PIN2"
	case k == KeyUniversalPIN:
		return "universal PIN"
	case k.isApplicationPIN():
		return fmt.Sprint("PIN1 of application ", int(k))
	case KeySecondPINApp1 < k && k <= KeySecondPINApp8:
		return fmt.Sprint("PIN2 of application ", int(k-KeySecondPINApp1)+1)
	case KeyADM1 <= k && k <= KeyADM5:
		return fmt.Sprint("ADM", int(k-KeyADM1)+1)
	case KeyADM6 <= k && k <= KeyADM10:
		return fmt.Sprint("ADM", int(k-KeyADM6)+6)
	}
	return fmt.Sprintf("key %02X", uint8(k))
}

func (k KeyReference) isApplicationPIN() bool { return KeyPINApp1 <= k && k <= KeyPINApp8 }

// Disabled returns the PINs that are switched off, so that a rule that asks for one is
// met without it (TS 102 221 9.5.2). An administrative key is never among them: cards
// list one as disabled and still ask for it.
func (s PINStatus) Disabled() KeySet {
	var off KeySet
	for _, pin := range s.PINs {
		isPIN := (pin.Key &^ 0x80).isApplicationPIN() || pin.Key == KeyUniversalPIN
		if isPIN && !pin.Enabled {
			off |= Keys(pin.Key)
		}
	}
	return off
}

// Environment returns the security environment that the status implies, 0 or 1
// (TS 102 221 table 9.1).
func (s PINStatus) Environment() uint8 {
	disabled := false
	for _, pin := range s.PINs {
		if pin.Key == KeyUniversalPIN && pin.Enabled && pin.Usage != nil && *pin.Usage&UsagePIN == 0 {
			return 1
		}
		disabled = disabled || pin.Key.isApplicationPIN() && !pin.Enabled
	}
	if disabled {
		return 0
	}
	return 1
}
