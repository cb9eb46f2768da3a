package fivegs

import (
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// RouteType is the kind of a [RouteComponent].
//
//simef:enum prefix=Route
type RouteType uint8

// The route selection descriptor component types (TS 24.526 table 5.2.1).
const (
	RouteSSCMode            RouteType = 0x01
	RouteSNSSAI             RouteType = 0x02
	RouteDNN                RouteType = 0x04
	RouteSessionType        RouteType = 0x08
	RoutePreferredAccess    RouteType = 0x10
	RouteMultiAccess        RouteType = 0x11
	RouteNonSeamlessOffload RouteType = 0x20
	RouteLocation           RouteType = 0x40
	RouteTimeWindow         RouteType = 0x80
	RouteProSeRelayOffload  RouteType = 0x81 // "prose_relay_offload"
	RouteSessionPairID      RouteType = 0x82
	RouteRSN                RouteType = 0x83
	RouteProSeMultipath     RouteType = 0x84 // "prose_multipath"
)

// RouteComponent is one property of a route. Type says which of the other fields
// has a value, if any has.
type RouteComponent struct {
	Type            RouteType
	SSCMode         uint8       `ef:"if=Type:RouteSSCMode,range=1..3"` // session and service continuity
	SNSSAI          nas.SNSSAI  `ef:"if=Type:RouteSNSSAI,len=1"`
	DNN             nas.APN     `ef:"if=Type:RouteDNN,len=1"`
	SessionType     SessionType `ef:"if=Type:RouteSessionType"`
	PreferredAccess Access      `ef:"if=Type:RoutePreferredAccess"`
	Location        []Area      `ef:"if=Type:RouteLocation,len=1,range=1.."` // where the route is valid
	TimeWindow      TimeWindow  `ef:"if=Type:RouteTimeWindow"`
	SessionPairID   uint8       `ef:"if=Type:RouteSessionPairID"`
	RSN             uint8       `ef:"if=Type:RouteRSN"` // redundancy sequence number
	// Trailing is the rest of the descriptor after a type that has no name.
	Trailing Remainder `ef:"if=!Type:0x01|0x02|0x04|0x08|0x10|0x11|0x20|0x40|0x80|0x81|0x82|0x83|0x84"`
	// RFU is the spare bits above SSCMode, SessionType or PreferredAccess, in their
	// places in the byte.
	RFU uint8 `ef:"-" json:",omitempty"`
}

// SessionType is the type of a PDU session.
//
//simef:enum prefix=Session
type SessionType uint8

// The session types (TS 24.501 9.11.4.11).
const (
	SessionIPv4         SessionType = 1 // "ipv4"
	SessionIPv6         SessionType = 2 // "ipv6"
	SessionIPv4v6       SessionType = 3 // "ipv4v6"
	SessionUnstructured SessionType = 4
	SessionEthernet     SessionType = 5
)

// Access is a type of access.
//
//simef:enum
type Access uint8

// The access types (TS 24.501 9.11.2.1A).
const (
	Access3GPP    Access = 1 // "3gpp"
	AccessNon3GPP Access = 2 // "non_3gpp"
)

// TimeWindow is when a route is valid.
type TimeWindow struct {
	Start Timestamp
	Stop  Timestamp
}

// Timestamp is a time in the 64-bit format of NTP, but counted from the start of 1970
// UTC (TS 24.526 table 5.2.1).
type Timestamp struct {
	Seconds  uint32
	Fraction uint32 `json:",omitempty"` // of a second, over 2³²
}

// Time returns t in UTC, rounded down to a nanosecond.
func (t Timestamp) Time() time.Time {
	return time.Unix(int64(t.Seconds), int64(t.Fraction)*int64(time.Second)>>32).UTC()
}

// AreaType is the kind of an [Area].
//
//simef:enum prefix=Area
type AreaType uint8

// The types of location area (TS 24.526 table 5.2.2).
const (
	AreaEUTRACells    AreaType = 1
	AreaNRCells       AreaType = 2
	AreaNodes         AreaType = 3
	AreaTrackingAreas AreaType = 4
)

// Area is a part of the location criteria. Type says which other field has a value.
type Area struct {
	Type          AreaType
	EUTRACells    []EUTRACell `ef:"if=Type:AreaEUTRACells,count=1"`
	NRCells       []NRCell    `ef:"if=Type:AreaNRCells,count=1"`
	Nodes         []Node      `ef:"if=Type:AreaNodes,count=1"`
	TrackingAreas []TAIList   `ef:"if=Type:AreaTrackingAreas,len=1"`
	// Trailing is the rest of the criteria after a type that has no name.
	Trailing Remainder `ef:"if=!Type:1|2|3|4"`
}

// EUTRACell is an E-UTRA cell (TS 38.413 9.3.1.9).
type EUTRACell struct {
	PLMN plmn.ID
	ID   [4]byte // a string of 28 bits, and four spare ones
}

// NRCell is an NR cell (TS 38.413 9.3.1.7).
type NRCell struct {
	PLMN plmn.ID
	ID   [5]byte // a string of 36 bits, and four spare ones
}

// Node is a gNB (TS 38.413 9.3.1.6).
type Node struct {
	PLMN plmn.ID
	ID   [4]byte // a shorter ID has zeros before it
}

// TAIListType is the coding of a [TAIList].
//
//simef:enum prefix=TAIList
type TAIListType uint8

// The codings (TS 24.501 table 9.11.3.9.1).
const (
	TAIListOnePLMN     TAIListType = 0 // all areas are in one network
	TAIListConsecutive TAIListType = 1 // and each code is one more than the last
	TAIListAnyPLMN     TAIListType = 2
)

// TAIList is a partial tracking area identity list (TS 24.501 9.11.3.9).
type TAIList struct {
	Type TAIListType
	TAIs []plmn.TAI5G `json:"tais"`       // 1 to 16, all spelt out whatever the type
	RFU  uint8        `json:",omitempty"` // b8 of the first byte
}

const (
	maxTAIs = 16
	maxTAC  = 1<<24 - 1
)

// coded reports which parts of element i a list of this type holds.
func (t TAIListType) coded(i int) (network, code bool) {
	return i == 0 || t == TAIListAnyPLMN, i == 0 || t != TAIListConsecutive
}

func (v *TAIList) decode(b []byte) ([]byte, error) {
	if len(b) < 1 {
		return nil, codec.At(codec.Need(b, 1), b, "type")
	}
	n := int(b[0]&0x1F) + 1
	v.Type, v.RFU, v.TAIs = TAIListType(b[0]>>5&3), b[0]&0x80, v.TAIs[:0]
	if !v.Type.IsValid() || n > maxTAIs {
		return nil, codec.At(fault.Invalid("%02X has a reserved type or number of elements", b[0]), b, "type")
	}
	b = b[1:]
	var area plmn.TAI5G
	for i := range n {
		network, code := v.Type.coded(i)
		if size := 3 * int(codec.Bit(network)+codec.Bit(code)); len(b) < size {
			return nil, codec.At(codec.Need(b, size), b, "tais[]", i)
		}
		if network {
			area.PLMN, b = plmn.FromBytes([3]byte(b)), b[3:]
		}
		if code {
			area.TAC, b = uint32(codec.Uint(b[:3])), b[3:]
		} else {
			area.TAC = (area.TAC + 1) & maxTAC
		}
		v.TAIs = append(v.TAIs, area)
	}
	return b, nil
}

func (v *TAIList) encode(b []byte) ([]byte, error) {
	switch {
	case !v.Type.IsValid():
		return nil, codec.In(codec.Range(int64(v.Type), uint64(TAIListAnyPLMN)), "type")
	case v.RFU&^0x80 != 0:
		return nil, codec.In(codec.Mask(uint64(v.RFU), 0x80), "rfu")
	case len(v.TAIs) == 0:
		return nil, codec.In(fault.Invalid("the list is empty"), "tais")
	case len(v.TAIs) > maxTAIs:
		return nil, codec.In(codec.Overflow(len(v.TAIs), maxTAIs, "element"), "tais")
	}
	b = append(b, v.RFU|byte(v.Type)<<5|byte(len(v.TAIs)-1))
	for i, area := range v.TAIs {
		network, code := v.Type.coded(i)
		switch {
		case area.TAC > maxTAC:
			return nil, codec.In(codec.Range(int64(area.TAC), maxTAC), "tais[].tac", i)
		case !network && area.PLMN != v.TAIs[0].PLMN, !code && area.TAC != (v.TAIs[i-1].TAC+1)&maxTAC:
			return nil, codec.In(fault.Invalid("%s does not fit a list of type %s", area, v.Type), "tais[]", i)
		}
		if network {
			coded := area.PLMN.Bytes()
			b = append(b, coded[:]...)
		}
		if code {
			b = append(b, byte(area.TAC>>16), byte(area.TAC>>8), byte(area.TAC))
		}
	}
	return b, nil
}

func (v *TAIList) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(v.RFU), 0)
	for i, area := range v.TAIs {
		c.Error(fault.Index("tais", i), area.Validate())
	}
}
