package saip

import (
	"cmp"
	"fmt"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/tlv"
)

// PIN is a PIN or an administrative key. Its Directory and Key cannot be changed.
type PIN struct {
	// Directory is the path of the directory that the PIN belongs to: "3F00" for a
	// global one. It is empty if an unknown template made that directory.
	Directory string
	Key       fcp.KeyReference
	Value     apdu.Key
	Enabled   bool
	PUK       fcp.KeyReference // the [PUK.Key] that unblocks it, or 0
	Attempts  Attempts
}

// PUK is a key that unblocks PINs. Its Key cannot be changed.
type PUK struct {
	Key      fcp.KeyReference // numbered as PINs are: 01 is PUK1, and 81 is PUK2
	Value    apdu.Key
	Attempts Attempts
}

// Attempts is how many wrong values block a PIN or a PUK. Each number is at most 15.
type Attempts struct{ Max, Left uint8 }

const (
	tagPINList   = 0xA0 // the choices of pinCodes
	tagPINShared = 0x81

	tagKey           = 0x80 // the members of PINConfiguration and PUKConfiguration
	tagValue         = 0x81
	tagUnblockingKey = 0x82
	tagAttributes    = 0x83
	tagPINAttempts   = 0x84
	tagPUKAttempts   = 0x82

	defaultAttributes  = 0x07
	defaultPINAttempts = 0x33
	defaultPUKAttempts = 0xAA
	// attributeEnabled is the bit of pinAttributes that real packages clear to disable a
	// PIN. The module does not define the bits, so the others are kept unread.
	attributeEnabled = 0x01

	maxAttempts = 15
	maxCodes    = 1024 // in a package, which may have 26 PINs for each directory
	localKey    = 0x80
)

// readCode reads what PINs and PUKs have in common.
func readCode(o object, attemptsTag tlv.Tag, byDefault int) (PUK, error) {
	key, keyErr := o.uint8(tagKey, "the key reference", required)
	value, valueErr := o.sized(tagValue, "the code", apdu.KeySize, apdu.KeySize)
	code, _ := apdu.KeyFromBytes(value) // only the size can be wrong
	attempts, err := o.uint8(attemptsTag, "the number of attempts", byDefault)
	return PUK{fcp.KeyReference(key), code, Attempts{attempts >> 4, attempts & 0x0F}}, cmp.Or(keyErr, valueErr, err)
}

func (s *source) readPINs(e *element) error {
	if shared := e.child(tagBody).child(tagPINShared); shared.exists() {
		if err := checkPath(shared); err != nil {
			return err
		}
		s.shares = append(s.shares, located[string]{s.pathOf(shared.value), e, shared.start})
		return nil
	}
	list := e.child(tagBody).child(tagPINList)
	if !list.exists() {
		return fault.Invalid("the list of PINs is missing")
	}
	for o := range list.children() {
		code, codeErr := readCode(o, tagPINAttempts, defaultPINAttempts)
		puk, pukErr := o.uint8(tagUnblockingKey, "the reference of the PUK", 0)
		attributes, err := o.uint8(tagAttributes, "the PIN's attributes", defaultAttributes)
		if err := cmp.Or(codeErr, pukErr, err, s.roomForCode(o)); err != nil {
			return err
		}
		pin := PIN{visiblePath(s.context.pins), code.Key, code.Value, attributes&attributeEnabled != 0, fcp.KeyReference(puk), code.Attempts}
		s.pins = append(s.pins, located[PIN]{pin, e, o.start})
	}
	return nil
}

func (s *source) readPUKs(e *element) error {
	if !e.child(tagBody).exists() {
		return fault.Invalid("the list of PUKs is missing")
	}
	for o := range e.child(tagBody).children() {
		puk, err := readCode(o, tagPUKAttempts, defaultPUKAttempts)
		if err := cmp.Or(err, s.roomForCode(o)); err != nil {
			return err
		}
		s.puks = append(s.puks, located[PUK]{puk, e, o.start})
	}
	return nil
}

func (s *source) roomForCode(o object) error {
	switch {
	case o.tag != tagSequence:
		return fault.Invalid("tag %s is not a PIN or a PUK", o.tag).At(o.start)
	case len(s.pins)+len(s.puks) == maxCodes:
		return fault.TooLong("the package exceeds the limit of %d PINs and PUKs", maxCodes).At(o.start)
	}
	return nil
}

func (p PUK) equal(q PUK) bool {
	return p.Key == q.Key && p.Value.Equal(q.Value) && p.Attempts == q.Attempts
}

func (p PIN) equal(q PIN) bool {
	return p.Directory == q.Directory && p.code().equal(q.code()) && p.Enabled == q.Enabled && p.PUK == q.PUK
}

func (p PIN) code() PUK { return PUK{p.Key, p.Value, p.Attempts} }

func (p PUK) write(n *node, old PUK) error {
	if err := writeCode(n, old, p, tagPUKAttempts, defaultPUKAttempts); err != nil {
		return err.In(old.name())
	}
	return nil
}

func (p PIN) write(n *node, old PIN) error {
	if p.Directory != old.Directory {
		return fault.Invalid("the directory cannot be changed").In(old.name())
	}
	if err := writeCode(n, old.code(), p.code(), tagPINAttempts, defaultPINAttempts); err != nil {
		return err.In(old.name())
	}
	if p.PUK != old.PUK {
		n.setInteger(tagUnblockingKey, int(p.PUK), 0)
	}
	if p.Enabled != old.Enabled {
		attributes, _ := n.uint8(tagAttributes, "", defaultAttributes) // it has been read before
		n.setInteger(tagAttributes, int(attributes^attributeEnabled), defaultAttributes)
	}
	return nil
}

func writeCode(n *node, old, want PUK, attemptsTag tlv.Tag, byDefault int) *fault.Error {
	switch a := want.Attempts; {
	case want.Key != old.Key:
		return fault.Invalid("the key reference cannot be changed")
	case want.Value.IsZero():
		return fault.Invalid("the value is missing")
	case a == old.Attempts:
	case a.Max > maxAttempts || a.Left > a.Max:
		return fault.Invalid("%d attempts left of %d are impossible; the most is %d", a.Left, a.Max, maxAttempts)
	default:
		n.setInteger(attemptsTag, int(a.Max<<4|a.Left), byDefault)
	}
	n.set(tagValue, want.Value.Bytes())
	return nil
}

// setInteger sets a member, which DER leaves out when it has its default value.
func (n *node) setInteger(tag tlv.Tag, value, byDefault int) {
	if value == byDefault {
		n.set(tag, nil)
	} else {
		n.set(tag, integerBytes(value))
	}
}

func (p PIN) name() string { return qualify(p.Directory, keyName("pin", p.Key)) }
func (p PUK) name() string { return keyName("puk", p.Key) }

// keyName returns the name of a key in settings, where word is "pin" or "puk".
func keyName(word string, key fcp.KeyReference) string {
	switch number := key &^ localKey; {
	case key == fcp.KeyPINApp1:
		return word + "1"
	case key == fcp.KeySecondPINApp1:
		return word + "2"
	case key >= fcp.KeyPINApp2 && key <= fcp.KeyPINApp8:
		return fmt.Sprintf("%s_app%d", word, number)
	case key >= fcp.KeySecondPINApp2 && key <= fcp.KeySecondPINApp8:
		return fmt.Sprintf("second_%s_app%d", word, number)
	case word == "pin" && key.IsValid():
		return key.String()
	default:
		return fmt.Sprintf("%s_%02x", word, uint8(key))
	}
}

// pinName is a key and the directory that defines it.
type pinName struct {
	directory string
	key       fcp.KeyReference
}

// enabledPINs says of each PIN that is defined, or shared, whether it is enabled.
func (s *source) enabledPINs() map[pinName]bool {
	enabled := make(map[pinName]bool, len(s.pins))
	for _, pin := range s.pins {
		enabled[pinName{pin.element.before.pins, pin.value.Key}] = pin.value.Enabled
	}
	for _, share := range s.shares {
		for key := fcp.KeySecondPINApp1; key <= fcp.KeyADM10; key++ {
			if on, defined := findPIN(enabled, share.value, key); defined {
				enabled[pinName{share.element.before.pins, key}] = on
			}
		}
	}
	return enabled
}

// findPIN looks for a key in a directory and those above it.
func findPIN(enabled map[pinName]bool, directory string, key fcp.KeyReference) (on, defined bool) {
	for ; directory != "" && !defined; directory = cardpath.Directory(directory) {
		on, defined = enabled[pinName{directory, key}]
	}
	return on, defined
}
