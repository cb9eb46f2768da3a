package terminal

import (
	"context"
	"errors"
	"fmt"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
)

// TriesUnknown is the TriesLeft of a key whose counter the card does not give. No
// GSM SIM gives that of an administrative key.
const TriesUnknown = -1

// A KeyRequest says which key is wanted. On a GSM SIM, CHV1 is [fcp.KeyPINApp1], CHV2
// is [fcp.KeySecondPINApp1], and every administrative level is [fcp.KeyADM1].
type KeyRequest struct {
	Reference fcp.KeyReference
	TriesLeft int
}

// keyID is one of the card's keys. A local one, whose reference has b8 set, belongs to
// its application (TS 102 221 table 11.15).
type keyID struct {
	reference fcp.KeyReference
	root      string
}

// keyState is what became of a key. With none of these set, it was not given.
type keyState struct {
	verified bool
	value    apdu.Key // once the card has accepted it
	err      error    // why it cannot be used; it is not tried again
}

func (t *Terminal) keyID(f *file, reference fcp.KeyReference) keyID {
	if reference&0x80 != 0 && !t.sim {
		return keyID{reference, cardpath.Root(f.path)}
	}
	return keyID{reference: reference}
}

// verified returns the keys that need not be presented for f.
func (t *Terminal) verified(f *file) fcp.KeySet {
	keys := t.pinStatus(f).Disabled()
	for id, k := range t.keys {
		if k.verified && id == t.keyID(f, id.reference) {
			keys |= fcp.Keys(id.reference)
		}
	}
	return keys
}

// metBy reports whether the keys are enough for some choice.
func (c choices) metBy(keys fcp.KeySet) bool {
	for _, choice := range c {
		if choice&^keys == 0 {
			return true
		}
	}
	return false
}

// unlock presents keys until one choice is met, and reports whether one is. It counts
// those in known as verified. The file must be selected.
func (t *Terminal) unlock(ctx context.Context, f *file, c choices, known fcp.KeySet) (bool, error) {
	var blocked error
	for _, choice := range c {
		for reference := range (choice &^ known &^ t.verified(f)).All() {
			if c.metBy(known | t.verified(f)) {
				break
			}
			id := t.keyID(f, reference)
			if t.keys[id] == nil {
				k, err := t.obtain(ctx, reference, apdu.Key{})
				if err != nil {
					return false, err
				}
				t.keys[id] = k
			}
			if err := t.keys[id].err; errors.Is(err, ErrKeyBlocked) && !errors.Is(err, ErrWrongKey) {
				blocked = err // another choice may do without it
			} else if err != nil {
				return false, err
			}
		}
	}
	if c.metBy(known | t.verified(f)) {
		return true, nil
	}
	return false, blocked
}

// retry runs an operation again that the card has denied, if keys can change that.
func (t *Terminal) retry(ctx context.Context, f *file, c choices, denial error, operation func() error) error {
	if len(c) == 0 {
		return denial
	}
	again := !c.metBy(t.verified(f))
	if !again {
		// A card may forget a local key when its application is left. Another directory
		// may also have its own key of that reference, so the tries are asked for again.
		for reference := range c[0].All() {
			if id := t.keyID(f, reference); id.root != "" && t.keys[id] != nil && !t.keys[id].value.IsZero() {
				k, err := t.obtain(ctx, reference, t.keys[id].value)
				if err != nil {
					return err
				}
				t.keys[id], again = k, true
			}
		}
	}
	switch met, err := t.unlock(ctx, f, c, 0); {
	case errors.Is(err, ErrKeyBlocked) && !errors.Is(err, ErrWrongKey):
		return fmt.Errorf("%w: %w", err, denial)
	case err != nil:
		return err
	case !met:
		return fmt.Errorf("%w (%v): %w", ErrKeyNeeded, c[0]&^t.verified(f), denial)
	case !again:
		return denial
	}
	return operation()
}

// obtain asks the card for a key's tries and, if key is zero, the caller for its value, and
// presents it. After an error nothing has been presented, so it may be asked for again.
func (t *Terminal) obtain(ctx context.Context, reference fcp.KeyReference, key apdu.Key) (*keyState, error) {
	if t.options.Key == nil {
		return &keyState{}, nil
	}
	request := KeyRequest{reference, TriesUnknown}
	if t.sim {
		request.TriesLeft = t.simTries(reference)
	} else {
		r, err := t.exchange(ctx, apdu.Command{Instruction: apdu.InsVerifyPIN, P2: byte(reference)}) // TS 102 221 11.1.9.1.2
		switch tries, counted := r.Status.TriesLeft(); {
		case err != nil:
			return nil, err
		case counted:
			request.TriesLeft = tries
		case r.Status == apdu.StatusKeyBlocked:
			request.TriesLeft = 0
		case r.Status.OK(): // as in ISO/IEC 7816-4, it is verified already
			return &keyState{verified: true, value: key}, nil
		case r.Status == apdu.StatusDataNotFound: // the card has no such key
			return &keyState{}, nil
		}
	}
	if request.TriesLeft == 0 {
		return &keyState{err: at(reference.Name(), ErrKeyBlocked)}, nil
	}
	var err error
	if key.IsZero() {
		key, err = t.options.Key(ctx, request)
	}
	switch {
	case err != nil:
		return nil, at(reference.Name(), err)
	case key.IsZero():
		return &keyState{}, nil
	case request.TriesLeft > 1 || t.options.LastTry != nil && t.options.LastTry(ctx, request):
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		return t.present(ctx, reference, key), nil
	case request.TriesLeft == 1:
		return &keyState{err: fmt.Errorf("%s has one try left, and was not presented: %w", reference.Name(), ErrLastTry)}, nil
	}
	return &keyState{err: fmt.Errorf("the card does not say how many tries %s has left, and it was not presented: %w", reference.Name(), ErrLastTry)}, nil
}

// simTries returns the tries that a SIM states with a directory (TS 51.011 9.2.1).
func (t *Terminal) simTries(reference fcp.KeyReference) int {
	switch d := t.place.codes; {
	case d != nil && reference == fcp.KeyPINApp1:
		return int(d.CHV1.Attempts)
	case d != nil && reference == fcp.KeySecondPINApp1:
		return int(d.CHV2.Attempts)
	}
	return TriesUnknown
}

// present sends VERIFY. Whatever goes wrong, the card may have counted the try.
func (t *Terminal) present(ctx context.Context, reference fcp.KeyReference, key apdu.Key) *keyState {
	c := apdu.Command{Instruction: apdu.InsVerifyPIN, P2: byte(reference), Data: key.Bytes()}
	if t.sim && reference == fcp.KeySecondPINApp1 {
		c.P2 = 2 // TS 51.011 9.2.9
	}
	r, err := t.exchange(ctx, c)
	if err != nil {
		return &keyState{err: at(reference.Name(), err)}
	}
	switch err = t.check(c, r.Status); {
	case err == nil:
		return &keyState{verified: true, value: key}
	case hasStatus(err, apdu.StatusDataInvalidated, apdu.StatusGSMKeyStatus): // the PIN is off
		return &keyState{verified: true}
	case hasStatus(err, apdu.StatusTriesLeft, apdu.StatusKeyBlocked, apdu.StatusGSMKeyBlocked):
		return &keyState{err: fmt.Errorf("%s: %w, and %w: %w", reference.Name(), ErrWrongKey, ErrKeyBlocked, err)}
	}
	return &keyState{err: fmt.Errorf("%s: %w: %w", reference.Name(), ErrWrongKey, err)}
}
