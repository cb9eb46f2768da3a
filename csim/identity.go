package csim

import (
	"encoding/binary"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// RUIMID is EF RUIMID, the identity of the card that can stand for an ESN
// (C.S0065-B 5.2.17).
//
//simef:file path=CSIM/6F31 structure=transparent size=5..8/3 clause="C.S0065-B 5.2.17"
//simef:file access=ALW,NEV,NEV,NEV mandatory fill=00
type RUIMID struct {
	UIMID ID    // 4 bytes; it may be a [PseudoUIMID]
	RFU   uint8 `json:"rfu,omitempty"` // b8-b5 of byte 1, in place
	schema.Frame
}

func (v *RUIMID) decode(b []byte) (rest []byte, err error) {
	if v.UIMID, v.RFU, rest, err = cutCountedID(b, meidSize); err != nil {
		return nil, codec.At(err, b, "uimid")
	}
	return rest, nil
}

func (v *RUIMID) encode(b []byte) ([]byte, error) {
	out, err := appendCountedID(b, v.UIMID, v.RFU, meidSize, "uimid")
	if err == nil && v.Size == 0 && len(v.Extra) == 0 && v.UIMID.Len() > esnSize {
		out = codec.Repeat(out, 0, meidSize-v.UIMID.Len()) // the next legal size is 8
	}
	return out, err
}

func (v *RUIMID) check(c *schema.Checker) {
	if v.UIMID.Len() != esnSize {
		c.Warnf("uimid", "%s, where a UIMID has 4", fault.Count(v.UIMID.Len(), "byte"))
	}
	c.Reserved("rfu", uint64(v.RFU), 0)
}

func (v *RUIMID) explain(t *schema.Trace, b []byte) { traceCountedID(t, b, v.UIMID, "uimid") }

// ESNMEIDME is EF ESN_MEID_ME, the identity of the handset that holds the card
// (C.S0065-B 5.2.24).
//
//simef:file path=CSIM/6F38 structure=transparent size=8 clause="C.S0065-B 5.2.24"
//simef:file access=ALW,ADM,ADM,ADM name=ESN_MEID_ME alias=ESNME mandatory default=(00) fill=00
type ESNMEIDME struct {
	ID  ID    // an ESN of 4 bytes, an MEID of 7, or none
	RFU uint8 `json:"rfu,omitempty"` // b8-b5 of byte 1, in place
	schema.Frame
}

func (v *ESNMEIDME) decode(b []byte) (rest []byte, err error) {
	if v.ID, v.RFU, rest, err = cutCountedID(b, meidSize); err != nil {
		return nil, codec.At(err, b, "id")
	}
	return rest, nil
}

func (v *ESNMEIDME) encode(b []byte) ([]byte, error) {
	return appendCountedID(b, v.ID, v.RFU, meidSize, "id")
}

func (v *ESNMEIDME) check(c *schema.Checker) {
	if n := v.ID.Len(); n != 0 && n != esnSize && n != meidSize {
		c.Errorf("id", "%s, where an ESN has 4 and an MEID 7", fault.Count(n, "byte"))
	}
	c.Reserved("rfu", uint64(v.RFU), 0)
}

func (v *ESNMEIDME) explain(t *schema.Trace, b []byte) { traceCountedID(t, b, v.ID, "id") }

// SFEUIMID is EF SF_EUIMID, the identity of the card that can stand for an MEID
// (C.S0065-B 5.2.79).
//
//simef:file path=CSIM/6F74 structure=transparent size=7 clause="C.S0065-B 5.2.79"
//simef:file access=ALW,NEV,NEV,NEV name=SF_EUIMID service=34
type SFEUIMID struct {
	EUIMID ID // 7 bytes
	schema.Frame
}

func (v *SFEUIMID) decode(b []byte) ([]byte, error) {
	if len(b) < meidSize {
		return nil, codec.NeedRun(b, codec.Part{Field: "euimid", End: meidSize})
	}
	v.EUIMID = storedID(b[:meidSize])
	return b[meidSize:], nil
}

func (v *SFEUIMID) encode(b []byte) ([]byte, error) {
	switch n := v.EUIMID.Len(); {
	case n > meidSize:
		return b, codec.In(codec.Overflow(n, meidSize, "byte"), "euimid")
	case n < meidSize:
		return b, fault.Invalid("%s, where a short form EUIMID has 7", fault.Count(n, "byte")).In("euimid")
	}
	return v.EUIMID.appendStored(b, meidSize), nil
}

func (*SFEUIMID) explain(t *schema.Trace, b []byte) { t.Value(b[:meidSize], "euimid") }

// USGIND is EF USGIND, whether the card's identities replace the handset's (C.S0065-B
// 5.2.33).
//
//simef:file path=CSIM/6F42 structure=transparent size=1 clause="C.S0065-B 5.2.33"
//simef:file access=PIN,ADM,ADM,ADM mandatory
type USGIND struct {
	UseUIMID    bool  `ef:"b1"`                      // in place of the ESN
	UseSFEUIMID bool  `ef:"b2" json:"use_sf_euimid"` // in place of the MEID, with [ServiceSFEUIMID]
	RFU         uint8 `ef:"rfu"`
	schema.Frame
}

// NoTMSI is the code of a [TMSI] that is not assigned.
const NoTMSI uint32 = 0xFFFFFFFF

// TMSI is EF TMSI, the temporary identity that a network assigned (C.S0065-B 5.2.4).
//
//simef:file path=CSIM/6F24 structure=transparent size=16 clause="C.S0065-B 5.2.4"
//simef:file access=PIN,PIN,ADM,PIN sfi=06 mandatory default=000000000000000000FFFFFFFF000000 unconfirmed=rfu
type TMSI struct {
	// Zone has up to 8 bytes. Those that its length leaves unused encode as 00.
	Zone ID
	// RFU is b8-b5 of byte 1, in place. That the length has four bits is unconfirmed.
	RFU    uint8  `json:"rfu,omitempty"`
	Code   uint32 `show:"hex"`   // or [NoTMSI]
	Expiry uint32 `show:"hex=6"` // TMSI_EXP_TIME of C.S0005 2.3.15, 24 bits
	schema.Frame
}

const (
	tmsiCodeAt    = 1 + maxIDSize
	tmsiExpiryAt  = tmsiCodeAt + 4
	tmsiSize      = tmsiExpiryAt + 3
	maxTMSIExpiry = 1<<24 - 1
)

func (v *TMSI) decode(b []byte) (_ []byte, err error) {
	if len(b) < tmsiSize {
		return nil, codec.NeedRun(b, codec.Part{Field: "zone", End: tmsiCodeAt},
			codec.Part{Field: "code", End: tmsiExpiryAt}, codec.Part{Field: "expiry", End: tmsiSize})
	}
	if v.Zone, v.RFU, _, err = cutCountedID(b, maxIDSize); err != nil {
		return nil, codec.At(err, b, "zone")
	}
	v.Code = binary.LittleEndian.Uint32(b[tmsiCodeAt:])
	v.Expiry = uint32(storedID(b[tmsiExpiryAt:tmsiSize]).value)
	return b[tmsiSize:], nil
}

func (v *TMSI) encode(b []byte) ([]byte, error) {
	if v.Expiry > maxTMSIExpiry {
		return b, codec.In(codec.Range(int64(v.Expiry), maxTMSIExpiry), "expiry")
	}
	out, err := appendCountedID(b, v.Zone, v.RFU, maxIDSize, "zone")
	if err != nil {
		return b, err
	}
	out = binary.LittleEndian.AppendUint32(codec.Repeat(out, 0, maxIDSize-v.Zone.Len()), v.Code)
	return append(out, byte(v.Expiry), byte(v.Expiry>>8), byte(v.Expiry>>16)), nil
}

func (v *TMSI) check(c *schema.Checker) { c.Reserved("rfu", uint64(v.RFU), 0) }

func (v *TMSI) explain(t *schema.Trace, b []byte) {
	traceCountedID(t, b, v.Zone, "zone")
	t.Value(b[tmsiCodeAt:tmsiExpiryAt], "code")
	t.Value(b[tmsiExpiryAt:tmsiSize], "expiry")
}
