package sidelink

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// Polygon is a geographical area, given by its corners (TS 24.555 figure 5.3.2.9,
// TS 24.588 figure 5.3.1.9).
type Polygon []ef.GeoPoint

// RadioArea is the radio parameters for an area where no network serves the UE
// (TS 24.555 figure 5.3.2.8, TS 24.588 figure 5.3.1.8).
//
//simef:codec clause="TS 24.555 5.3.2"
type RadioArea struct {
	Area Polygon `ef:"len=2"`
	// Parameters is packed ASN.1: SL-PreconfigurationNR of TS 38.331 9.3, or for
	// E-UTRA SL-V2X-Preconfiguration of TS 36.331 9.
	Parameters      schema.Bytes `ef:"len=2,unparsed"`
	OperatorManaged bool         `ef:"b8"`
	RFU             uint8        `ef:"rfu"`
	Trailing        schema.Bytes `ef:"extra"`
}

// Frequencies is the channels that may be used in some areas (TS 24.555 figure
// 5.4.2.20, TS 24.588 figures 5.3.1.27 and 5.3.1.35).
type Frequencies struct {
	Channels []uint32     `ef:"len=2,item.size=3"` // EARFCNs or NR-ARFCNs
	Areas    []Polygon    `ef:"len=2,item.len=2"`
	Trailing schema.Bytes `ef:"extra"`
}

// ASConfiguration configures the access stratum (TS 24.555 figure 5.4.2.30,
// TS 24.588 figure 5.3.1.46a).
//
//simef:codec clause="TS 24.555 5.4.2"
type ASConfiguration struct {
	BearerRules []BearerRule `ef:"len=2,item.len=2"`
	Trailing    schema.Bytes `ef:"extra"`
}

// BearerRule gives the sidelink radio bearer for a QoS profile (TS 24.555 figure
// 5.4.2.32, TS 24.588 figure 5.3.1.48).
type BearerRule struct {
	Profile QoSProfile `ef:"len=2"`
	// Bearer is packed ASN.1: SL-PreconfigurationNR of TS 38.331 9.3.
	Bearer   schema.Bytes `ef:"len=2,unparsed"`
	Trailing schema.Bytes `ef:"extra"`
}

// DRX configures discontinuous reception (TS 24.555 figure 5.4.2.10a, TS 24.588
// figure 5.3.1.55).
//
//simef:codec clause="TS 24.555 5.4.2"
type DRX struct {
	CycleRules []CycleRule `ef:"len=2,item.len=2"`
	// Default is packed ASN.1: sl-DefaultDRX-GC-BC-r17 of TS 38.331 6.3.5.
	Default  schema.Bytes `ef:"len=2,unparsed"`
	Trailing schema.Bytes `ef:"extra"`
}

// CycleRule gives the DRX cycle for a QoS profile (TS 24.555 figure 5.4.2.10c,
// TS 24.588 figure 5.3.1.57).
type CycleRule struct {
	Profile QoSProfile `ef:"len=2"`
	// Cycle is the byte that holds sl-DRX-GC-BC-Cycle-r17 of TS 38.331 6.3.5. No
	// document says where in the byte that enumeration stands.
	Cycle    uint8
	Trailing schema.Bytes `ef:"extra"`
}

// TxProfile is the byte that holds SL-TxProfile-r17 of TS 38.331 9.3. No document
// says where in the byte that enumeration stands.
type TxProfile uint8

// Mode is a mode of communication.
//
//simef:enum
type Mode uint8

// The modes (TS 24.555 table 5.4.2.38, TS 24.588 table 5.3.1.54).
const (
	ModeUnicast   Mode = 0
	ModeGroupcast Mode = 1
	ModeBroadcast Mode = 2
)
