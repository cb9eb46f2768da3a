package fivegs

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/forms"
	"github.com/simef/simef/schema"
)

// The notes cited here are those of TS 24.526 table 5.2.1. What it forbids is an
// error, and what it only has a UE ignore is a warning.

func (v *Policy) check(c *schema.Checker) {
	var taken [256]bool
	fallback := slices.IndexFunc(v.Rules, Rule.matchesAll)
	for i, rule := range v.Rules {
		c.Enter("rules[]", i)
		switch {
		case taken[rule.Precedence]:
			c.Warnf("precedence", "an earlier rule has precedence %d too", rule.Precedence)
		case fallback >= 0 && rule.Precedence > v.Rules[fallback].Precedence && !rule.matchesAll(): // 4.2.1
			c.Warnf("precedence", "this rule comes after the match_all rule, which must be last")
		}
		taken[rule.Precedence] = true
		if i > fallback && len(rule.Traffic) == 1 && rule.matchesAll() {
			c.Errorf("traffic[0]", "an earlier rule has match_all too")
		}
		c.Leave()
	}
}

func (v Rule) matchesAll() bool { return v.hasTraffic(TrafficMatchAll) }

func (v Rule) hasTraffic(kind TrafficType) bool {
	for i := range v.Traffic {
		if v.Traffic[i].Type == kind {
			return true
		}
	}
	return false
}

func (v Rule) check(c *schema.Checker) {
	checkTraffic(c, "traffic", v.Traffic)
	err := v.walk(forms.Checking(c))
	if err == nil && len(v.Indications) > 0 && v.Indications[0]&1 != 0 && !v.hasTraffic(TrafficCapabilities) { // note 12
		c.Warnf("indications", "only a rule with capabilities in its traffic can ask for enforcement reports")
	}
	if !v.hasTraffic(TrafficPIN) {
		return
	}
	for i, route := range v.Routes {
		for j := range route.Components {
			if kind := route.Components[j].Type; kind.isOffload() || kind.isRedundancy() { // note 9
				c.Warnf(fault.Index(fault.Index("routes", i)+".components", j), "%s does not apply to the traffic of a PIN", kind)
			}
		}
	}
}

func (v *TrafficDescriptor) check(c *schema.Checker) { checkTraffic(c, "components", v.Components) }

func checkTraffic(c *schema.Checker, key string, components []TrafficComponent) {
	var count [256]int
	for i := range components {
		count[components[i].Type]++
	}
	var seen [256]bool
	for i := range components {
		switch kind := components[i].Type; {
		case (kind == TrafficMatchAll || kind == TrafficPIN) && len(components) > 1: // note 8
			c.Errorf(fault.Index(key, i), "%s must stand alone", kind)
		case seen[kind] && kind >= TrafficCTagVID && kind <= TrafficSTagPriority: // note 4
			c.Errorf(fault.Index(key, i), "the traffic has %s already", kind)
		case kind == TrafficPortRange && count[TrafficPort] > 0: // note 6
			c.Errorf(fault.Index(key, i), "%s excludes %s", kind, TrafficPort)
		case kind == TrafficMACRange && count[TrafficMAC] > 0: // note 7
			c.Errorf(fault.Index(key, i), "%s excludes %s", kind, TrafficMAC)
		case count[TrafficConnectivityGroup] > 0 && kind.isAbovePackets(): // note 13
			c.Warnf(fault.Index(key, i), "%s is ignored beside %s", kind, TrafficConnectivityGroup)
		}
		seen[components[i].Type] = true
	}
}

// isAbovePackets reports whether t describes an application, a data network or a
// domain, and so is neither an IP nor a non-IP descriptor (TS 24.526 4.2.1).
func (t TrafficType) isAbovePackets() bool {
	return t == TrafficOSAndApp || t == TrafficApp || t == TrafficDNN || t == TrafficCapabilities ||
		t == TrafficFQDN || t == TrafficRegexp
}

func (v *TrafficComponent) check(c *schema.Checker) {
	hasID := v.Type == TrafficPIN || v.Type == TrafficConnectivityGroup
	hasAppID := v.Type == TrafficOSAndApp || v.Type == TrafficApp
	if hasID && !utf8.ValidString(v.ID) || hasAppID && !utf8.ValidString(v.AppID) {
		// These may be any bytes, so drop the finding that was just made of their text.
		// Withdraw would search all findings for each of thousands of components.
		c.Findings = c.Findings[:len(c.Findings)-1]
	}
	c.Reserved("rfu", uint64(v.RFU), 0)
	if v.Type == TrafficMACRange && bytes.Compare(v.LastMAC[:], v.MAC[:]) < 0 {
		c.Errorf("last_mac", "the range ends before it starts")
	}
	const firstOfOperators, lastOfOperators = 0x20, 0xA0
	for i, capability := range v.Capabilities {
		if capability < firstOfOperators || capability > lastOfOperators {
			c.Defined(fault.Index("capabilities", i), capability)
		}
	}
}

func (v *Route) check(c *schema.Checker) {
	multiAccess, non3GPP := false, false
	for i := range v.Components {
		multiAccess = multiAccess || v.Components[i].Type == RouteMultiAccess
		non3GPP = non3GPP || v.Components[i].PreferredAccess == AccessNon3GPP
	}
	var seen [256]bool
	for i := range v.Components {
		kind := v.Components[i].Type
		switch {
		case seen[kind] && kind.isSingle():
			c.Errorf(fault.Index("components", i), "the route has %s already", kind)
		case kind.isOffload() && len(v.Components) > 1:
			c.Errorf(fault.Index("components", i), "%s must stand alone", kind)
		case kind == RoutePreferredAccess && multiAccess: // note 2
			c.Warnf(fault.Index("components", i), "%s is ignored beside %s", kind, RouteMultiAccess)
		case kind.isRedundancy() && (multiAccess || non3GPP): // note 5
			c.Warnf(fault.Index("components", i), "the route is ignored, because %s does not apply to non-3GPP access", kind)
		}
		seen[kind] = true
	}
}

// isSingle reports whether a route may have only one component of type t.
func (t RouteType) isSingle() bool {
	return t == RouteSSCMode || t == RouteSessionType || t == RoutePreferredAccess ||
		t == RouteMultiAccess || t == RouteProSeMultipath || t.isOffload()
}

func (t RouteType) isOffload() bool {
	return t == RouteNonSeamlessOffload || t == RouteProSeRelayOffload
}

func (t RouteType) isRedundancy() bool { return t == RouteSessionPairID || t == RouteRSN }

func (v *RouteComponent) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(v.RFU), 0)
	if v.SNSSAI.MappedSST != nil {
		c.Warnf("snssai.mapped_sst", "the slice of a route has no mapped fields")
	}
}

func (v *TimeWindow) check(c *schema.Checker) {
	if v.Stop.Time().Before(v.Start.Time()) {
		c.Warnf("stop", "the window ends before it starts")
	}
}
