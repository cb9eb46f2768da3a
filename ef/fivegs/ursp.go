package fivegs

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// URSP is EF URSP, the UE route selection policies (TS 31.102 4.4.11.12).
//
// TS 24.526 5.2 defines the rules. Their layout here is from the examples of
// TS 31.121, pycrate, and Wireshark with the URSP rule analyzer's plug-in.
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

// Rule gives the routes for the traffic that it describes.
type Rule struct {
	Precedence uint8              // the lowest is tried first
	Traffic    []TrafficComponent `ef:"len=2,range=1.."`
	Routes     []Route            `ef:"len=2,item.len=2,range=1.."`
	// Indications is the additional indications of TS 24.526 Release 18, as bytes.
	Indications schema.Bytes `ef:"unparsed" json:",omitempty"`
}

// Route is a route selection descriptor.
type Route struct {
	Precedence uint8            // the lowest is tried first
	Components []RouteComponent `ef:"len=2,range=1.."`
	Trailing   schema.Bytes     `ef:"extra"`
}

func (v *Policy) check(c *codec.Checker) {
	var taken [256]bool
	matchAll := false
	for i, rule := range v.Rules {
		c.Enter("rules[]", i)
		if taken[rule.Precedence] {
			c.Warnf("precedence", "an earlier rule has precedence %d too", rule.Precedence)
		}
		taken[rule.Precedence] = true
		for j, component := range rule.Traffic {
			if component.Type != TrafficMatchAll {
				continue
			}
			if len(rule.Traffic) > 1 || matchAll {
				c.Errorf(fault.Index("traffic", j), "match_all must stand alone, and in one rule only")
			}
			matchAll = true
		}
		c.Leave()
	}
}

func (v *Route) check(c *codec.Checker) {
	var seen [256]bool
	for i := range v.Components {
		kind := v.Components[i].Type
		switch {
		case seen[kind] && kind.isSingle():
			c.Errorf(fault.Index("components", i), "the route has %s already", kind)
		case kind == RouteNonSeamlessOffload && len(v.Components) > 1:
			c.Warnf(fault.Index("components", i), "%s should stand alone", kind)
		}
		seen[kind] = true
	}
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

//nolint:unparam // Generated code calls this signature.
func (r *Remainder) decode(b []byte) ([]byte, error) {
	*r = append((*r)[:0], b...)
	return b[len(b):], nil
}

//nolint:unparam // Generated code calls this signature.
func (r *Remainder) encode(b []byte) ([]byte, error) { return append(b, *r...), nil }
