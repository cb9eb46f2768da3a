package prose5g

import (
	"time"

	"github.com/simef/simef/schema"
)

// UIR is EF 5G_PROSE_UIR, the 5G ProSe policy for usage reports (TS 31.102 4.4.13.7).
//
//simef:file path=USIM/5FF0/4F06 name=5G_PROSE_UIR structure=transparent sfi=06 size=32.. clause="TS 31.102 4.4.13.7"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:5
//simef:wrap tag=A0
type UIR struct {
	ValidityTimer uint64 `ef:"tag=85,size=5" show:"time"`
	// CollectionPeriod is the time between reports. Zero turns them off.
	CollectionPeriod time.Duration `ef:"tag=94,unit=1m,size=3"`
	// ReportingWindow is the time in which to upload a report. Zero turns uploads off.
	ReportingWindow time.Duration `ef:"tag=95,unit=1m,size=3"`
	Indicators      Indicators    `ef:"tag=96"`
	// Address is where to upload reports, coded as in TS 24.555 figure 5.7.2.1.
	Address schema.Bytes    `ef:"tag=97,optional"`
	Unknown []schema.Object `ef:"unknown"`
	Parsed  UIRParsed       `ef:"-" json:",omitzero" show:"parsed"`
	schema.Frame
}

// UIRParsed is the parsed form of the byte fields of [UIR].
type UIRParsed struct {
	Address     *Address     // an edit sets Indicators.AddressType too
	Fingerprint schema.Bytes `json:",omitempty" show:"-"` // checksums of the bytes as decoded
}

// Indicators says what usage reports hold (TS 24.555 table 5.7.2.1).
//
// DataReceived and DataTransmitted are 0 to report no amount, 1 to report it with
// the location, and 2 to report it without. AddressType is 1 for IPv4, 2 for IPv6,
// 3 for a domain name, and 4 for IPv4 and IPv6.
type Indicators struct {
	DataReceived       uint8 `ef:"b2-b1"`
	DataTransmitted    uint8 `ef:"b4-b3"`
	FirstTimestamps    bool  `ef:"b5"` // of the first transmission and reception
	CoverageTimestamps bool  `ef:"b6"` // of leaving and entering NG-RAN coverage
	GroupParameters    bool  `ef:"b7"`
	Locations          bool  `ef:"b8"`

	AddressType     uint8 `ef:"b3-b1"`
	QoSFlow         bool  `ef:"b4" json:"qos_flow"`
	RadioParameters bool  `ef:"b5"`
	RFU             uint8 `ef:"rfu"` // of byte 2
}

func (v *Indicators) check(c *schema.Checker) {
	const reserved = 3
	if v.DataReceived == reserved {
		c.Warnf("data_received", "%d is reserved", reserved)
	}
	if v.DataTransmitted == reserved {
		c.Warnf("data_transmitted", "%d is reserved", reserved)
	}
	if !reportingAddressType(v.AddressType).IsValid() {
		c.Warnf("address_type", "%d is reserved", v.AddressType)
	}
}
