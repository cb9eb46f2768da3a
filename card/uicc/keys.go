package uicc

import (
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
)

// How many wrong values in a row block a key (TS 102 221 11.1.9.1.1, 11.1.13.1.1).
const (
	keyTries     = 3
	unblockTries = 10
)

// A Key is a PIN or an administrative key of the card.
type Key struct {
	// Value is what the terminal must present. If it is zero, the key is not given.
	Value apdu.Key
	// Unblock is the PUK. If it is zero, any value unblocks a PIN, and nothing unblocks
	// an administrative key.
	Unblock apdu.Key
	// Disabled starts a PIN switched off. Otherwise a PIN that is given is on, whatever
	// the card's directories say.
	Disabled bool
}

// keyState is a key that was given, or that a command has changed.
type keyState struct {
	Key
	reference           fcp.KeyReference
	tries, unblockTries int
	verified            bool
	replaced            bool // the universal PIN stands in for this disabled one
}

func newKeys(given map[fcp.KeyReference]Key) (keys []keyState) {
	for reference, key := range given {
		if !key.Value.IsZero() && reference.IsValid() {
			key.Disabled = key.Disabled && !isADM(reference)
			keys = append(keys, keyState{Key: key, reference: reference, tries: keyTries, unblockTries: unblockTries})
		}
	}
	return keys
}

// isADM reports whether a valid reference is that of an administrative key (table 9.3).
func isADM(r fcp.KeyReference) bool { return r&0x7F >= fcp.KeyADM1 && r&0x7F <= fcp.KeyADM5 }

// isApplicationPIN reports whether a valid reference is the first PIN of an application.
func isApplicationPIN(r fcp.KeyReference) bool { return r <= fcp.KeyPINApp8 }

func indexOfKey(keys []keyState, reference fcp.KeyReference) int {
	return slices.IndexFunc(keys, func(k keyState) bool { return k.reference == reference })
}

// updateLocks works out which keys the terminal still has to present.
func (s *Session) updateLocks() {
	s.locked = 0
	for _, k := range s.keys {
		if !k.Value.IsZero() && !k.Disabled && !k.verified {
			s.locked |= fcp.Keys(k.reference)
		}
	}
	for _, k := range s.keys {
		if k.replaced && s.locked.Has(fcp.KeyUniversalPIN) {
			s.locked |= fcp.Keys(k.reference)
		}
	}
}

// environment returns the security environment (TS 102 221 table 9.1), if the session
// knows more about PIN1 than the card's files do.
func (s *Session) environment() (id uint8, known bool) {
	pin := indexOfKey(s.keys, fcp.KeyPINApp1)
	if pin < 0 {
		return 0, false
	}
	universal := indexOfKey(s.keys, fcp.KeyUniversalPIN)
	if k := s.keys[pin]; !k.Disabled || !k.replaced && universal >= 0 && !s.keys[universal].Disabled {
		return 1, true
	}
	return 0, true
}

// key returns the state of a key, and whether the card has it. Every card has PIN1, PIN2
// and the administrative keys; the current directory tells of other PINs.
func (r *request) key(reference fcp.KeyReference) (keyState, bool) {
	if i := indexOfKey(r.keys, reference); i >= 0 {
		return r.keys[i], true
	}
	k := keyState{reference: reference, tries: keyTries, unblockTries: unblockTries}
	if !reference.IsValid() || isADM(reference) {
		return k, reference.IsValid()
	}
	b, _ := selectResponse(r.card, r.file(r.directory), r.isSIM)
	var listed bool
	k.Disabled, listed = statedDisabled(b, reference)
	return k, listed || reference == fcp.KeyPINApp1 || reference == fcp.KeySecondPINApp1
}

// setKey keeps the new state of a key.
func (s *Session) setKey(k keyState) {
	if i := indexOfKey(s.keys, k.reference); i >= 0 {
		s.keys[i] = k
	} else {
		s.keys = append(s.keys, k)
	}
	s.updateLocks()
}

// statedDisabled reports whether a directory's response lists a PIN, and has it disabled.
func statedDisabled(response []byte, reference fcp.KeyReference) (disabled, listed bool) {
	parsed, err := fcp.Parse(response)
	if err != nil {
		return false, false
	}
	if sim, ok := parsed.(*fcp.SIMResponse); ok && sim.Directory != nil && reference == fcp.KeyPINApp1 {
		return sim.Directory.CHV1Disabled, true
	}
	if t, ok := parsed.(*fcp.Template); ok && t.PINStatus != nil {
		for _, pin := range t.PINStatus.PINs {
			if pin.Key == reference {
				return !pin.Enabled, true
			}
		}
	}
	return false, false
}

// withKeys returns a directory's response with the state of some PINs put in. One that
// cannot be read stays as it is.
func withKeys(response []byte, keys ...keyState) []byte {
	if !slices.ContainsFunc(keys, func(k keyState) bool { return !isADM(k.reference) }) {
		return response
	}
	parsed, err := fcp.Parse(response)
	if err != nil {
		return response
	}
	for _, k := range keys {
		if t, ok := parsed.(*fcp.Template); ok && t.PINStatus != nil && !isADM(k.reference) {
			k.putInTemplate(t.PINStatus.PINs)
		}
		if sim, ok := parsed.(*fcp.SIMResponse); ok && sim.Directory != nil {
			k.putInSIMResponse(sim.Directory)
		}
	}
	if b, err := parsed.MarshalBinary(); err == nil {
		return b
	}
	return response
}

// putInTemplate follows TS 102 221 9.5.2.
func (k keyState) putInTemplate(pins []fcp.PIN) {
	for i := range pins {
		switch pin := &pins[i]; {
		case pin.Key == k.reference:
			pin.Enabled = !k.Disabled
		case pin.Key == fcp.KeyUniversalPIN && isApplicationPIN(k.reference):
			pin.Usage, pin.EmptyUsage = new(fcp.Usage), false
			if k.replaced {
				*pin.Usage = fcp.UsagePIN
			}
		}
	}
}

// putInSIMResponse follows TS 51.011 9.2.1.
func (k keyState) putInSIMResponse(d *fcp.SIMDirectory) {
	chv := fcp.CodeStatus{Attempts: uint8(k.tries), Initialized: true}
	unblock := fcp.CodeStatus{Attempts: uint8(k.unblockTries), Initialized: true}
	switch k.reference {
	case fcp.KeyPINApp1:
		d.CHV1, d.UnblockCHV1, d.CHV1Disabled = chv, unblock, k.Disabled
	case fcp.KeySecondPINApp1:
		d.CHV2, d.UnblockCHV2 = chv, unblock
	}
}

// recordSwitch writes into the card's directories that a PIN is now on or off.
func (s *Session) recordSwitch(k keyState) apdu.Status {
	return s.change(func(c *card.Card) error {
		var changed []*card.File
		for f := range c.Files() {
			if f.Structure() != "" || f.Link() != "" {
				continue
			}
			old, err := selectResponse(c, f, s.isSIM)
			if err != nil {
				continue // it has no response in which to say so
			}
			info := f.Info()
			if info.FCP = withKeys(old, k); slices.Equal(info.FCP, old) {
				continue
			}
			info.LifeCycle = 0 // the response says it
			if f, err = card.NewFile(info); err != nil {
				return err
			}
			changed = append(changed, f)
		}
		return c.Add(changed...)
	})
}
