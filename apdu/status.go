package apdu

import "fmt"

// A Status is a status word: SW1 in the high byte and SW2 in the low one.
type Status uint16

// statusTransfer is 92xx. A UICC gives it for TRANSACT DATA. On a GSM SIM,
// 920x is a success after x internal retries.
const statusTransfer Status = 0x9200

// SW1 returns the first byte.
func (s Status) SW1() byte { return byte(s >> 8) }

// SW2 returns the second byte.
func (s Status) SW2() byte { return byte(s) }

// length returns SW2 as a number of bytes, where 00 stands for 256.
func (s Status) length() int {
	if s.SW2() == 0 {
		return MaxLe
	}
	return int(s.SW2())
}

// OK reports whether the status is a normal ending of any command: 9000, 91xx
// or 920x. [Command.Check] also knows the endings of particular commands.
func (s Status) OK() bool {
	return s == StatusOK || s&0xFF00 == StatusProactive || s&0xFFF0 == statusTransfer
}

// Warning reports whether the status is 62xx or 63xx.
func (s Status) Warning() bool { return s.SW1() == 0x62 || s.SW1() == 0x63 }

// TriesLeft returns the x of 63Cx, which is how a PIN command reports the tries
// that a key has left.
func (s Status) TriesLeft() (int, bool) {
	if s&0xFFF0 != StatusTriesLeft {
		return 0, false
	}
	return int(s & 0x0F), true
}

// String returns the four hex digits, such as "6A82".
func (s Status) String() string { return fmt.Sprintf("%04X", uint16(s)) }

// Format prints String for %s, %q and %v, and the number for other verbs, so
// that %04X gives the digits that one expects.
func (s Status) Format(f fmt.State, verb rune) {
	if verb == 's' || verb == 'q' || verb == 'v' && !f.Flag('#') {
		_, _ = fmt.Fprintf(f, fmt.FormatString(f, verb), s.String())
		return
	}
	_, _ = fmt.Fprintf(f, fmt.FormatString(f, verb), uint16(s))
}

// retried reports whether s says that c succeeded after the card had retried
// a write to its memory (TS 102 221 table 10.9, TS 51.011 clause 9.4.3).
func (c Command) retried(s Status) bool {
	if c.Class == ClassGSM && s&0xFFF0 == statusTransfer {
		return true
	}
	return s&0xFFF0 == StatusTriesLeft && !c.Instruction.takesKey()
}

// Meaning says in a few words what a status word means in answer to c.
func (c Command) Meaning(s Status) string {
	switch tries, counted := s.TriesLeft(); {
	case c.retried(s):
		return fmt.Sprintf("success, internal retries: %d", int(s&0x0F))
	case counted && c.HasKey():
		return fmt.Sprintf("wrong key, tries left: %d", tries)
	case c.Instruction == InsTransactData && s&0xFF00 == statusTransfer:
		return statusTransfer.Meaning()
	case c.Class == ClassGSM && s&0xFF00 == StatusWrongLength && s.SW2() != 0:
		return fmt.Sprintf("wrong length, the right one is %d", s.length())
	}
	return s.Meaning()
}

// Check returns nil if s says that c was carried out in full, and otherwise a
// *StatusError. A warning is an error here, except for a success after retries.
func (c Command) Check(s Status) error {
	if s.OK() || c.retried(s) || c.Instruction == InsTransactData && s&0xFF00 == statusTransfer {
		return nil
	}
	return &StatusError{Status: s, text: fmt.Sprintf("the card answered %s with %s (%s)", c.Name(), s, c.Meaning(s))}
}

// A StatusError is a card's refusal of a command. It holds none of the
// command's data.
type StatusError struct {
	Status Status
	text   string
}

func (e *StatusError) Error() string {
	if e.text == "" {
		return fmt.Sprintf("the card answered %s (%s)", e.Status, e.Status.Meaning())
	}
	return e.text
}

// Is reports whether target is a *StatusError with the same Status.
func (e *StatusError) Is(target error) bool {
	other, ok := target.(*StatusError)
	return ok && other.Status == e.Status
}
