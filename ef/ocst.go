package ef

import (
	"math/bits"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// SignalLevel is a received power in dBm, from -254 to 0. The card holds its
// magnitude in one byte.
//
//simef:size 1
type SignalLevel int16

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (l *SignalLevel) UnmarshalBinary(b []byte) error {
	if len(b) != 1 {
		return codec.WrongSize(b, 1)
	}
	if b[0] == 0xFF {
		return fault.Invalid("FF is no signal level").At(0)
	}
	*l = -SignalLevel(b[0])
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (l SignalLevel) AppendBinary(b []byte) ([]byte, error) {
	if l < -254 || l > 0 {
		return b, fault.Invalid("%d dBm is not from -254 to 0", int(l))
	}
	return append(b, byte(-l)), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (l SignalLevel) MarshalBinary() ([]byte, error) { return l.AppendBinary(nil) }

// SignalThreshold is the weakest signal that makes a network eligible on one
// access technology.
type SignalThreshold struct {
	AcT plmn.AcT     `json:"act"`
	DBm *SignalLevel `ef:"none" json:"dbm" show:"unit=dBm"` // nil if the terminal is to ignore it
}

// OCST is EF OCST, the operator's signal thresholds for network selection, known
// as SENSE (TS 31.102 4.2.115).
//
//simef:file path=USIM/6F02 alias=SENSE structure=transparent size=1.. clause="TS 31.102 4.2.115"
//simef:file access=PIN,ADM,ADM,ADM service=148 default=00(FF)
type OCST struct {
	Enabled bool              `ef:"b1"`
	RFU     uint8             `ef:"rfu"`
	Entries []SignalThreshold `ef:"tag=80,optional"`
	Unknown []schema.Object   `ef:"unknown"`
	schema.Frame
}

func (v *OCST) check(c *schema.Checker) {
	if v.Enabled && v.Entries == nil {
		c.Errorf("entries", "SENSE is enabled without thresholds")
	}
	var seen plmn.AcT
	for i, e := range v.Entries {
		field := fault.Join(fault.Index("entries", i), "act")
		switch {
		case e.AcT == 0:
			c.Warnf(field, "no access technology; the terminal ignores the entry")
		case seen.Overlaps(e.AcT):
			c.Warnf(field, "an earlier entry has this access technology, and is the one used")
		case bits.OnesCount16(uint16(e.AcT&^actModes)) > 1:
			c.Warnf(field, "an entry should have one access technology only")
		}
		seen = seen.With(e.AcT)
	}
}

// actModes is the bits that only narrow E-UTRAN or GSM (TS 31.102 4.2.5).
const actModes plmn.AcT = 0x300C
