package fivegs

import (
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// URSP is EF URSP, the UE route selection policies, which choose the 5G slice and DNN
// (APN) for traffic (TS 31.102 4.4.11.12).
//
// TS 24.526 5.2 defines the rules.
//
//simef:file path=USIM/5FC0/4F0B structure=ber_tlv sfi=optional size=0.. clause="TS 31.102 4.4.11.12"
//simef:file access=PIN,ADM,ADM,ADM service=132
type URSP struct {
	Entries []Policy        `ef:"tag=80,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Policy is the route selection rules for one network.
type Policy struct {
	PLMN  plmn.ID
	Rules []Rule `ef:"len=ber,item.len=2"`
}

// Rule gives the routes for the traffic that it describes (TS 24.526 figure 5.2.2).
type Rule struct {
	Precedence uint8              // the lowest is tried first
	Traffic    []TrafficComponent `ef:"len=2,range=1.."`
	Routes     []Route            `ef:"len=2,item.len=2,range=1.."`
	// Indications is the additional indications, if any. Edit either these bytes or
	// Parsed.Indications: encoding fails if both changed and disagree.
	Indications schema.Bytes `json:",omitempty"`
	Parsed      RuleParsed   `ef:"-" json:",omitzero" show:"parsed"`
}

// RuleParsed is the parsed form of the byte field of a [Rule].
type RuleParsed struct {
	Indications *Indications
	Fingerprint schema.Bytes `json:",omitempty" show:"-"` // a checksum of the bytes as decoded
}

// Indications is the additional indications of a rule (TS 24.526 figure 5.2.4A).
//
//simef:codec clause="TS 24.526 5.2"
type Indications struct {
	ReportEnforcement bool         `ef:"b1"` // the UE tells the network when it applies the rule
	RFU               uint8        `ef:"rfu"`
	Trailing          schema.Bytes `ef:"extra"`
}

// Route is a route selection descriptor (TS 24.526 figure 5.2.4).
type Route struct {
	Precedence uint8            // the lowest is tried first
	Components []RouteComponent `ef:"len=2,range=1.."`
	Trailing   schema.Bytes     `ef:"extra"`
}

// An element of unknown type has no length, so it ends its list.

func (v *TrafficComponent) endsList() bool { return !v.Type.IsValid() }
func (v *RouteComponent) endsList() bool   { return !v.Type.IsValid() }
func (v *Area) endsList() bool             { return !v.Type.IsValid() }

// Remainder is all the bytes that are left of a list, after a type whose length is
// not known. Its text form is upper-case hex.
type Remainder []byte

// String returns r in upper-case hex.
func (r Remainder) String() string { return schema.Bytes(r).String() }

// MarshalText implements [encoding.TextMarshaler].
func (r Remainder) MarshalText() ([]byte, error) { return schema.Bytes(r).MarshalText() }

// UnmarshalText reads hex, as [schema.Bytes] does.
func (r *Remainder) UnmarshalText(text []byte) error { return (*schema.Bytes)(r).UnmarshalText(text) }

// CutBinary takes all of b.
func (r *Remainder) CutBinary(b []byte) (rest []byte, err error) {
	*r = append((*r)[:0], b...)
	return b[len(b):], nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (r Remainder) AppendBinary(b []byte) ([]byte, error) { return append(b, r...), nil }
