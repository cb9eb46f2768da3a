package ef

import (
	"time"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// ICCID is EF ICCID, the serial number that identifies the card or eSIM profile (TS 102
// 221 13.2).
//
//simef:file path=3F00/2FE2 structure=transparent sfi=02 size=10 clause="TS 31.102 4.1"
//simef:file access=ALW,NEV,ADM,ADM mandatory cite="TS 102 221 13.2"
type ICCID struct {
	// Digits ends in the check digit, which is not computed because some issuers
	// leave it out: see [bcd.Digits.LuhnDigit].
	Digits bcd.Digits `ef:"size=10"`
	schema.Frame
}

// check only warns, since cards in use break each of these rules of ITU-T E.118.
func (v *ICCID) check(c *schema.Checker) {
	switch d := v.Digits; {
	case d.IsZero():
		c.Errorf("digits", "no digits")
	case !d.IsDecimal():
		c.Warnf("digits", "not all digits are decimal")
	case d.At(0) != 8 || d.At(1) != 9:
		c.Warnf("digits", "does not begin with 89, for telecommunications")
	case !d.LuhnValid():
		want, _ := d.Slice(0, d.Len()-1).LuhnDigit()
		c.Warnf("digits", "the last digit is not the check digit, %d", want)
	}
}

// DIR is a record of EF DIR, the AID and label of one application of the card, such as the
// USIM or ISIM (TS 102 221 13.1). The objects after the label are those of TS 101 220 7.2.
//
//simef:file path=3F00/2F00 structure=linear_fixed sfi=1E size=5.. clause="TS 31.102 4.1"
//simef:file access=ALW,ADM,ADM,ADM mandatory cite="TS 102 221 13.1"
//simef:wrap tag=61
type DIR struct {
	AID   AID         `ef:"tag=4F"`
	Label *alpha.Text `ef:"tag=50,optional"`
	// Path is file identifiers of two bytes each, as SELECT takes them.
	Path schema.Bytes `ef:"tag=51,optional"`
	// Commands are APDUs that select the application.
	Commands []schema.Bytes `ef:"tag=52,repeated" json:",omitempty"`
	// Data is opaque: the application's provider defines it.
	Data     schema.Bytes    `ef:"tag=53,optional"`
	Template *DIRTemplate    `ef:"tag=73,optional"`
	URI      *string         `ef:"tag=5F50,optional"`
	Unknown  []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *DIR) check(c *schema.Checker) {
	c.Range("aid", "length", int64(len(v.AID)), 1, 16)
	if v.Label != nil {
		if b, _ := v.Label.MarshalBinary(); len(b) > 32 {
			c.Warnf("label", "%d bytes, more than the recommended 32", len(b))
		}
	}
	if b, err := v.MarshalBinary(); err == nil && len(b) > 1 && b[1] > 0x7F {
		c.Errorf("", "the application template is longer than 127 bytes")
	}
}

// DIRTemplate is the discretionary template of a [DIR] record (TS 101 220 7.2).
type DIRTemplate struct {
	EAP *DIREAP `ef:"tag=A0,optional"`
	// M2M is the service data of TS 102 921.
	M2M schema.Bytes `ef:"tag=A1,optional,unparsed" json:"m2m"`
	// OneM2M is the service data of TS 118 103.
	OneM2M  schema.Bytes    `ef:"tag=A2,optional,unparsed" json:"onem2m"`
	Unknown []schema.Object `ef:"unknown"`
}

// DIREAP announces the EAP clients of an application (TS 102 310). The layout is
// unconfirmed: it is read from the contents of cards, not from that document.
type DIREAP struct {
	// Methods are EAP method types as IANA numbers them: 23 is EAP-AKA.
	Methods []int `ef:"tag=80,optional,item.size=1,unconfirmed"`
	// Directories has the file identifier of a DF for each method.
	Directories []fcp.FileID    `ef:"tag=81,optional,unconfirmed"`
	Label       *string         `ef:"tag=82,optional,unconfirmed"`
	Unknown     []schema.Object `ef:"unknown"`
}

// UMPC is EF UMPC, the card's maximum power consumption (TS 102 221 13.6).
// Some cards have only the first three bytes.
//
//simef:file path=3F00/2F08 structure=transparent sfi=08 size=5 clause="TS 31.102 4.1"
//simef:file access=ALW,ADM,ADM,ADM mandatory cite="TS 102 221 13.6"
type UMPC struct {
	MaxMilliamps uint8 `ef:"b7-b1,range=10..60" show:"unit=mA"`
	RFU          uint8 `ef:"rfu"` // byte 1
	// Timeout is how long a terminal that cannot supply that current must wait
	// for a command, at the least.
	Timeout              time.Duration `ef:"unit=1s"`
	IncreasedIdleCurrent bool          `ef:"b1"`
	SupportsSuspension   bool          `ef:"b2"`
	RFU2                 uint8         `ef:"rfu"`          // byte 3
	RFU3                 uint16        `ef:"rfu,optional"` // bytes 4 and 5
	schema.Frame
}

func (v *UMPC) check(c *schema.Checker) {
	if v.Timeout == 0 {
		c.Errorf("timeout", "must be at least 1s")
	}
}
