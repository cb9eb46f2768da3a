// Package aka changes the keys with which a card authenticates to a network: K, and OP or OPc.
//
// No standard file holds these keys, so the package works on the cards whose maker's files
// simef knows, which are those of package sysmocom. Such a card has a copy of the keys for the
// USIM, one for the ISIM, and one for GSM under three names. The functions here change all the
// copies or none, and leave every other byte, including the sequence numbers, as it is.
//
// Each takes an application, which is "" for the whole card, "USIM" for the USIM and GSM, or
// "ISIM". An error never quotes a key.
package aka

import (
	"errors"
	"fmt"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef/sysmocom"
	"github.com/simef/simef/schema"
)

// ErrNoKeyFile is wrapped by the error for a card or an application that has no known file of keys.
var ErrNoKeyFile = errors.New("no known file holds the authentication keys")

// keyFile is one copy of the keys.
type keyFile struct {
	path, application string
	forGSM            bool
}

// Files returns the paths of the files that hold an application's keys.
func Files(c *card.Card, application string) []string {
	var paths []string
	for _, f := range keyFiles(c, application) {
		paths = append(paths, f.path)
	}
	return paths
}

func keyFiles(c *card.Card, application string) []keyFile {
	if clean, ok := card.CleanPath(application); ok {
		application = clean
	}
	return slices.DeleteFunc([]keyFile{
		{"USIM/AF20", "USIM", false}, {"ISIM/AF20", "ISIM", false},
		{"3F00/A515/6F20", "USIM", true}, {"USIM/AF22", "USIM", true}, {"ISIM/AF22", "USIM", true},
	}, func(k keyFile) bool {
		f, err := c.File(k.path)
		if err != nil || application != "" && application != k.application {
			return true
		}
		entry, _ := f.Entry()
		return entry.Vendor != "sysmocom"
	})
}

// SetK sets the subscriber's key, which has 16 bytes, or for TUAK 16 or 32. The copy for GSM
// cannot hold 32 bytes, and then keeps its own key.
func SetK(c *card.Card, application string, k []byte) error {
	return change(c, application, "K", k, func(v *sysmocom.USIMAuthKey) bool {
		v.K = k
		return true
	})
}

// SetOPc sets OPc in each copy whose algorithm is Milenage, or TOPc where it is TUAK, and tells
// the card that the value is OPc. OPc has 16 bytes, and TOPc 32. The copy for GSM cannot hold
// 32 bytes, and then keeps its own value. It is an error if no copy has such an algorithm.
func SetOPc(c *card.Card, application string, opc []byte) error {
	return setOperatorKey(c, application, "OPc", opc, true)
}

// SetOP is [SetOPc] for OP or TOP, from which the card derives OPc itself.
func SetOP(c *card.Card, application string, op []byte) error {
	return setOperatorKey(c, application, "OP", op, false)
}

func setOperatorKey(c *card.Card, application, name string, key []byte, isOPc bool) error {
	return change(c, application, name, key, func(v *sysmocom.USIMAuthKey) bool {
		v.OPOrOPc, v.UseOPc = key, isOPc
		return v.Algorithm == sysmocom.AlgorithmMilenage || v.Algorithm == sysmocom.AlgorithmTUAK
	})
}

// errNotNeeded ends the edit of a copy that has no use for the key.
var errNotNeeded = errors.New("not needed")

// change calls set for each copy, and stores those for which it returns true.
func change(c *card.Card, application, name string, key []byte, set func(*sysmocom.USIMAuthKey) bool) error {
	const short, long = 16, 32
	files := keyFiles(c, application)
	if len(files) == 0 {
		return fmt.Errorf("cannot set %s: %w", name, ErrNoKeyFile)
	}
	if len(key) != short && len(key) != long {
		return fmt.Errorf("%w: %s has 16 bytes, or for TUAK 32, but not %d", schema.ErrInvalid, name, len(key))
	}
	next, stored := c.Clone(), false
	for _, f := range files {
		if f.forGSM && len(key) == long {
			continue
		}
		err := card.EditAt(next, f.path, func(v *sysmocom.USIMAuthKey) error {
			if len(v.K) == 0 {
				return fmt.Errorf("%w: %s is erased, so set its whole value first", schema.ErrInvalid, f.path)
			}
			if !set(v) {
				return errNotNeeded
			}
			return nil
		})
		if err != nil && !errors.Is(err, errNotNeeded) {
			return fmt.Errorf("cannot set %s: %w", name, err)
		}
		stored = stored || err == nil
	}
	if !stored {
		return fmt.Errorf("%w: the card's algorithm has no use for this %s; set the algorithm first", schema.ErrInvalid, name)
	}
	*c = *next
	return nil
}
