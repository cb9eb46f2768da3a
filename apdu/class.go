package apdu

// A Class is the CLA byte of a command (TS 102 221 clause 10.1.1). It says
// which set of commands is meant, and on which logical channel.
type Class byte

// The classes on the basic channel, without secure messaging.
const (
	ClassISO  Class = 0x00 // commands of ISO/IEC 7816-4, such as SELECT
	ClassUICC Class = 0x80 // commands of TS 102 221's own, such as STATUS
	ClassGSM  Class = 0xA0 // every command of a GSM SIM (TS 51.011)
)

// MaxChannel is the highest number of a logical channel.
const MaxChannel = 19

// further reports whether the class is coded as in table 10.4a.
func (c Class) further() bool { return c&0x40 != 0 }

// IsValid reports whether TS 102 221 table 10.3 or 10.4a defines the class.
func (c Class) IsValid() bool { return c&0x10 == 0 && c&0xF0 != 0x20 }

// Base returns ClassISO, ClassUICC or ClassGSM: the class without its channel
// and its secure messaging. A class that is not valid is returned unchanged.
func (c Class) Base() Class {
	switch {
	case !c.IsValid():
		return c
	case c.further():
		return c & 0x80
	}
	return c & 0xF0
}

// Channel returns the logical channel, from 0 to MaxChannel.
func (c Class) Channel() int {
	if c.further() {
		return 4 + int(c&0x0F)
	}
	return int(c & 0x03)
}

// SecureMessaging reports whether the class announces secure messaging.
func (c Class) SecureMessaging() bool {
	if c.further() {
		return c&0x20 != 0
	}
	return c&0x0C != 0
}

// OnChannel returns the class's Base on a logical channel. It reports false if
// no class byte can say that.
func (c Class) OnChannel(channel int) (Class, bool) {
	switch base := c.Base(); {
	case !c.IsValid() || channel < 0 || channel > MaxChannel:
		return c, false
	case channel < 4:
		return base | Class(channel), true
	case base == ClassGSM:
		return c, false
	default:
		return base | 0x40 | Class(channel-4), true
	}
}
