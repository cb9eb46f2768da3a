package ef

import (
	"encoding/binary"
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// NetworkAccess is a network and the access technologies to seek it on. The zero
// value is an empty slot, FF FF FF 00 00.
//
//simef:size 5
type NetworkAccess struct {
	PLMN plmn.ID
	AcT  plmn.AcT `json:"act"`
	// Erased marks an empty slot that is FF in all five bytes. It has no effect once
	// PLMN or AcT is set.
	Erased bool `json:",omitempty"`
}

const (
	networkAccessSize          = 5
	erasedAcT         plmn.AcT = 0xFFFF
)

// UnmarshalBinary decodes exactly five bytes, of any value.
func (e *NetworkAccess) UnmarshalBinary(b []byte) error {
	if len(b) != networkAccessSize {
		return codec.WrongSize(b, networkAccessSize)
	}
	*e = NetworkAccess{PLMN: plmn.FromBytes([3]byte(b)), AcT: plmn.AcT(binary.BigEndian.Uint16(b[3:]))}
	if e.AcT == erasedAcT && e.PLMN.IsZero() {
		e.AcT, e.Erased = 0, true
	}
	return nil
}

// AppendBinary appends five bytes. It never fails.
func (e NetworkAccess) AppendBinary(b []byte) ([]byte, error) {
	if e.Erased && e.AcT == 0 && e.PLMN.IsZero() {
		e.AcT = erasedAcT
	}
	b, _ = e.PLMN.AppendBinary(b) // never fails
	return e.AcT.AppendBinary(b)
}

// MarshalBinary returns what [NetworkAccess.AppendBinary] appends.
func (e NetworkAccess) MarshalBinary() ([]byte, error) { return e.AppendBinary(nil) }

func (*NetworkAccess) explain(t *schema.Trace, b []byte) {
	t.Value(b[:3], "plmn")
	t.Value(b[3:], "act")
}

func (e *NetworkAccess) check(c *schema.Checker) {
	const rfu = 0x0003
	c.Error("plmn", e.PLMN.Validate())
	checkNotWild(c, "plmn", e.PLMN)
	c.Reserved("act", uint64(e.AcT&rfu), 0)
}

// PLMNwAcT is EF PLMNwAcT, the networks that the user prefers when roaming, with their
// access technologies (TS 31.102 4.2.5).
//
//simef:file path=USIM/6F60 structure=transparent sfi=0A size=40../5 clause="TS 31.102 4.2.5"
//simef:file access=PIN,PIN,ADM,ADM service=20 default=(FFFFFF0000)
type PLMNwAcT struct {
	Entries []NetworkAccess `ef:"slots=FFFFFF0000"` // the most preferred first
	schema.Frame
}

func checkNotWild(c *schema.Checker, field string, id plmn.ID) {
	if id.IsWild() {
		c.Warnf(field, "%v has a wild digit, which this file does not define", id)
	}
}

func checkNoneWild(c *schema.Checker, plmns []plmn.ID) {
	for i, id := range plmns {
		checkNotWild(c, fault.Index("plmns", i), id)
	}
}

// OPLMNwAcT is EF OPLMNwAcT, the networks that the operator prefers when roaming, with
// their access technologies (TS 31.102 4.2.53). It has the fields of [PLMNwAcT].
//
//simef:file path=USIM/6F61 structure=transparent sfi=11 size=40../5 clause="TS 31.102 4.2.53"
//simef:file access=PIN,ADM,ADM,ADM service=42 default=(FFFFFF0000)
type OPLMNwAcT PLMNwAcT

// HPLMNwAcT is EF HPLMNwAcT, the home network and its access technologies (RATs)
// (TS 31.102 4.2.54). It has the fields of [PLMNwAcT].
//
//simef:file path=USIM/6F62 structure=transparent sfi=13 size=5../5 clause="TS 31.102 4.2.54"
//simef:file access=PIN,ADM,ADM,ADM service=43 default=(FFFFFF0000)
type HPLMNwAcT PLMNwAcT

// FPLMN is EF FPLMN, the forbidden networks, which automatic network selection and roaming
// avoid (TS 31.102 4.2.16).
//
//simef:file path=USIM/6F7B structure=transparent sfi=0D size=12../3 clause="TS 31.102 4.2.16"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(FF)
type FPLMN struct {
	PLMNs []plmn.ID `ef:"slots"` // any slot may be empty
	schema.Frame
}

func (v *FPLMN) check(c *schema.Checker) { checkNoneWild(c, v.PLMNs) }

// EHPLMN is EF EHPLMN, the equivalent home networks, which do not count as roaming, the
// most preferred first (TS 31.102 4.2.84). It has the fields of [FPLMN].
//
//simef:file path=USIM/6FD9 structure=transparent sfi=1D size=3../3 clause="TS 31.102 4.2.84"
//simef:file access=PIN,ADM,ADM,ADM service=71 default=(FF)
type EHPLMN FPLMN

// HPPLMN is EF HPPLMN, the time between searches for the home or a better network when
// roaming (TS 31.102 4.2.6).
//
//simef:file path=USIM/6F31 structure=transparent sfi=12 size=1 clause="TS 31.102 4.2.6"
//simef:file access=PIN,ADM,ADM,ADM mandatory default=FF alias=HPLMN unused=never
type HPPLMN struct {
	// Interval is a count of steps whose length depends on the terminal: see
	// [HPPLMN.Period] and [HPPLMN.IoTPeriod]. 0 turns searching off, and more than
	// 80 asks for the terminal's default.
	Interval uint8
	schema.Frame
}

const maxSearchInterval = 0x50

// Period returns the time between searches of an ordinary terminal, which counts in
// steps of 6 minutes (TS 31.121 7.4.1). It is 0 for no searches. If the terminal is to
// use its default, ok is false.
//
// The maximum of 80 steps, or 8 hours, is that of TS 23.122 4.4.3.3.1.
func (v HPPLMN) Period() (period time.Duration, ok bool) {
	if v.Interval > maxSearchInterval {
		return 0, false
	}
	return time.Duration(v.Interval) * 6 * time.Minute, true
}

// IoTPeriod is like [HPPLMN.Period] for a terminal on NB-IoT, EC-GSM-IoT or category
// M1, which counts in steps of 2 hours up to 80 hours and then of 4 hours, up to
// 240 hours (TS 31.102 4.2.6).
func (v HPPLMN) IoTPeriod() (period time.Duration, ok bool) {
	if v.Interval > maxSearchInterval {
		return 0, false
	}
	n := time.Duration(v.Interval)
	return max(2*n, 4*n-80) * time.Hour, true
}

// EHPLMNDisplay says which of the available networks of [EHPLMN] a terminal lists.
//
//simef:enum
type EHPLMNDisplay uint8

// The display modes.
const (
	EHPLMNDisplayNoPreference EHPLMNDisplay = iota
	EHPLMNDisplayHighestPriority
	EHPLMNDisplayAll
)

// EHPLMNPI is EF EHPLMNPI, how to present equivalent home networks (TS 31.102 4.2.85).
//
//simef:file path=USIM/6FDB structure=transparent size=1 clause="TS 31.102 4.2.85"
//simef:file access=PIN,ADM,ADM,ADM service=71&73 default=00
type EHPLMNPI struct {
	Display EHPLMNDisplay
	schema.Frame
}

// StartNetwork is where a terminal tries to register when it is switched on or
// regains coverage.
//
//simef:enum
type StartNetwork uint8

// The networks to start with.
const (
	StartNetworkLastRegistered StartNetwork = iota
	StartNetworkHomeOrLastRegistered
)

// LRPLMNSI is EF LRPLMNSI, whether to select the last registered network or the home
// network at switch-on (TS 31.102 4.2.86).
//
//simef:file path=USIM/6FDC structure=transparent size=1 clause="TS 31.102 4.2.86"
//simef:file access=PIN,ADM,ADM,ADM service=74 default=00
type LRPLMNSI struct {
	Selection StartNetwork
	schema.Frame
}
