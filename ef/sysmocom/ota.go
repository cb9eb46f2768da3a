package sysmocom

import "github.com/simef/simef/schema"

// OTAKey is a record of EF 0348_KEY, a key for remote management over the air (OTA).
// The layout is unconfirmed: it rests on pySim and on real cards.
//
//simef:file name=0348_KEY alias=OTA_KEY path=3F00/A515/6F22 structure=linear_fixed size=11.. clause="sysmoISIM"
//simef:file access=ADM,ADM,ADM,ADM fill=FF unconfirmed=*
type OTAKey struct {
	SecurityDomain uint8 `show:"hex"`
	KeySetVersion  uint8 `show:"hex"`
	Use            KeyUse
	AES            bool  // the key is for AES, not DES
	ShortMAC       bool  // a MAC has four bytes, not eight
	RFU            uint8 `json:",omitempty" show:"hex"`
	// Key has a multiple of eight bytes, up to 56.
	Key schema.Secret
	schema.Frame
}

// KeyUse says which key of a set an [OTAKey] is.
//
//simef:enum prefix=Use
type KeyUse uint8

// The uses of a key.
const (
	UseKIc KeyUse = iota // "kic" for ciphering
	UseKID               // for checksums
	UseKIK               // for protecting other keys
	UseAny
)

// The third byte of an OTAKey, and the unit in which it counts the key's bytes.
const (
	otaHeader                     = 3
	useMask, otaRFU               = 0x03, 0x04
	lengthMask, lengthShift, unit = 0x38, 3, 8
	aesBit, shortMACBit           = 0x40, 0x80
)

func (v *OTAKey) decode(b []byte) ([]byte, error) {
	if len(b) < otaHeader {
		return nil, schema.ErrorAt(len(b), schema.ErrShort, "a record starts with %d bytes that describe the key", otaHeader)
	}
	end := otaHeader + int(b[2]&lengthMask>>lengthShift)*unit
	if len(b) < end {
		return nil, schema.ErrorAt(len(b), schema.ErrShort, "a key of this length needs a record of %d bytes", end)
	}
	v.SecurityDomain, v.KeySetVersion, v.Key = b[0], b[1], append(v.Key[:0], b[otaHeader:end]...)
	v.Use, v.RFU, v.AES, v.ShortMAC = KeyUse(b[2]&useMask), b[2]&otaRFU, b[2]&aesBit != 0, b[2]&shortMACBit != 0
	return b[end:], nil
}

func (v *OTAKey) encode(b []byte) ([]byte, error) {
	units := len(v.Key) / unit
	switch {
	case len(v.Key)%unit != 0 || units > lengthMask>>lengthShift:
		return b, invalid("key", "needs a multiple of 8 bytes up to 56, not %d", len(v.Key))
	case v.Use > useMask:
		return b, invalid("use", "%d does not fit in two bits", uint8(v.Use))
	case v.RFU&^otaRFU != 0:
		return b, invalid("rfu", "only the bit %02X is reserved", otaRFU)
	}
	kind := byte(v.Use) | v.RFU | byte(units)<<lengthShift | bitIf(v.AES, aesBit) | bitIf(v.ShortMAC, shortMACBit)
	return append(append(b, v.SecurityDomain, v.KeySetVersion, kind), v.Key...), nil
}

func (v *OTAKey) explain(t *schema.Trace, b []byte) {
	t.Value(b[:1], "security_domain")
	t.Value(b[1:2], "key_set_version")
	kind := b[2:otaHeader]
	t.Mask(schema.RoleValue, kind, shortMACBit, false, "short_mac")
	t.Mask(schema.RoleValue, kind, aesBit, false, "aes")
	t.Mask(schema.RoleLength, kind, lengthMask, false, "key")
	t.Mask(schema.RoleValue, kind, otaRFU, false, "rfu")
	t.Mask(schema.RoleValue, kind, useMask, false, "use")
	t.Value(b[otaHeader:otaHeader+len(v.Key)], "key")
}

func (v *OTAKey) check(c *schema.Checker) { c.Reserved("rfu", uint64(v.RFU), 0) }

// OTACount is a record of EF 0348_COUNT, the counter with which a set of OTA keys detects a
// replay. The layout is unconfirmed: it rests on pySim and on real cards.
//
//simef:file name=0348_COUNT alias=OTA_COUNT path=3F00/A515/6F23 structure=linear_fixed size=7 clause="sysmoISIM"
//simef:file access=ADM,ADM,ADM,ADM unconfirmed=*
type OTACount struct {
	SecurityDomain uint8  `show:"hex"`
	KeySetVersion  uint8  `show:"hex"`
	Counter        uint64 `ef:"size=5"`
	schema.Frame
}

// GPCount is a record of EF GP_COUNT, the sequence counter of a set of GlobalPlatform SCP02
// keys. The layout is unconfirmed: it rests on pySim and on real cards.
//
//simef:file name=GP_COUNT path=3F00/A515/6F26 structure=linear_fixed size=5 clause="sysmoISIM"
//simef:file access=ADM,ADM,ADM,ADM unconfirmed=*
type GPCount struct {
	SecurityDomain uint8 `show:"hex"`
	KeySetVersion  uint8 `show:"hex"`
	Counter        uint16
	RFU            uint8 `ef:"rfu"`
	schema.Frame
}

// GPDivData is a record of EF GP_DIV_DATA, the diversification data of a set of SCP02 keys.
// The layout is unconfirmed. pySim gives the data eight bytes, but the records of real cards
// leave ten, which is the size in GlobalPlatform.
//
//simef:file name=GP_DIV_DATA path=3F00/A515/6F27 structure=linear_fixed size=12 clause="sysmoISIM"
//simef:file access=ADM,ADM,ADM,ADM unconfirmed=*
type GPDivData struct {
	SecurityDomain uint8        `show:"hex"`
	KeySetVersion  uint8        `show:"hex"`
	Data           schema.Bytes `ef:"size=10"`
	schema.Frame
}
