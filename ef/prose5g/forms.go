package prose5g

import (
	"github.com/simef/simef/internal/forms"
	"github.com/simef/simef/schema"
)

// This file pairs each byte field of a policy with its parsed form. Stored fingerprints
// depend on the order of the pairs, so a new pair goes last.

func (v *DD) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	forms.Object(&w, "served", &v.Served, &v.Parsed.Served)
	forms.Object(&w, "not_served", &v.NotServed, &v.Parsed.NotServed)
	forms.Object(&w, "identifiers", &v.Identifiers, &v.Parsed.Identifiers)
	forms.Object(&w, "destination_rules", &v.DestinationRules, &v.Parsed.DestinationRules)
	forms.Object(&w, "group_member_discovery", &v.GroupMemberDiscovery, &v.Parsed.GroupMemberDiscovery)
	v.walkDDNMF(&w)
	w.Require("served", v.Served)
	w.Require("not_served", v.NotServed)
	w.Require("identifiers", v.Identifiers)
	w.Require("destination_rules", v.DestinationRules)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *DD) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *DD) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *DD) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }
func (v DD) check(c *schema.Checker)      { _ = v.walk(forms.Checking(c)) }

func (v *DC) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	forms.Object(&w, "served", &v.Served, &v.Parsed.Served)
	forms.Object(&w, "not_served", &v.NotServed, &v.Parsed.NotServed)
	forms.Object(&w, "privacy", &v.Privacy, &v.Parsed.Privacy)
	forms.Object(&w, "nr", &v.NR, &v.Parsed.NR)
	forms.Object(&w, "path_preference_rules", &v.PathPreferenceRules, &v.Parsed.PathPreferenceRules)
	forms.Object(&w, "tx_profile_rules", &v.TxProfileRules, &v.Parsed.TxProfileRules)
	w.Require("served", v.Served)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *DC) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *DC) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *DC) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }
func (v DC) check(c *schema.Checker)      { _ = v.walk(forms.Checking(c)) }

func (v *U2NRU) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	forms.Object(&w, "served", &v.Served, &v.Parsed.Served)
	forms.Object(&w, "not_served", &v.NotServed, &v.Parsed.NotServed)
	forms.Object(&w, "discovery_ids", &v.DiscoveryIDs, &v.Parsed.DiscoveryIDs)
	forms.Object(&w, "relay_services", &v.RelayServices, &v.Parsed.RelayServices)
	forms.Object(&w, "qos_rules", &v.QoSRules, &v.Parsed.QoSRules)
	forms.Object(&w, "server_rules", &v.ServerRules, &v.Parsed.ServerRules)
	forms.Object(&w, "pkmf_address", &v.PKMFAddress, &v.Parsed.PKMFAddress)
	forms.Object(&w, "warning_broadcast", &v.WarningBroadcast, &v.Parsed.WarningBroadcast)
	w.Require("served", v.Served)
	w.Require("not_served", v.NotServed)
	w.Require("discovery_ids", v.DiscoveryIDs)
	w.Require("relay_services", v.RelayServices)
	w.Require("qos_rules", v.QoSRules)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *U2NRU) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *U2NRU) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *U2NRU) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }
func (v U2NRU) check(c *schema.Checker)      { _ = v.walk(forms.Checking(c)) }

func (v *RU) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	forms.Object(&w, "served", &v.Served, &v.Parsed.Served)
	forms.Object(&w, "not_served", &v.NotServed, &v.Parsed.NotServed)
	forms.Object(&w, "discovery_ids", &v.DiscoveryIDs, &v.Parsed.DiscoveryIDs)
	forms.Object(&w, "relay_services", &v.RelayServices, &v.Parsed.RelayServices)
	forms.Object(&w, "n3iwf_selection", &v.N3IWFSelection, &v.Parsed.N3IWFSelection)
	forms.Object(&w, "pkmf_address", &v.PKMFAddress, &v.Parsed.PKMFAddress)
	forms.Object(&w, "warning_broadcast", &v.WarningBroadcast, &v.Parsed.WarningBroadcast)
	w.Require("served", v.Served)
	w.Require("not_served", v.NotServed)
	w.Require("discovery_ids", v.DiscoveryIDs)
	w.Require("relay_services", v.RelayServices)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *RU) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *RU) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *RU) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }
func (v RU) check(c *schema.Checker)      { _ = v.walk(forms.Checking(c)) }

func (v *UIR) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	v.walkAddress(&w)
	w.Require("address", v.Address)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *UIR) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *UIR) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *UIR) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }
func (v UIR) check(c *schema.Checker)      { _ = v.walk(forms.Checking(c)) }

func (v *U2URU) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	forms.Object(&w, "served", &v.Served, &v.Parsed.Served)
	forms.Object(&w, "not_served", &v.NotServed, &v.Parsed.NotServed)
	forms.Object(&w, "discovery_ids", &v.DiscoveryIDs, &v.Parsed.DiscoveryIDs)
	forms.Object(&w, "relay_services", &v.RelayServices, &v.Parsed.RelayServices)
	forms.Object(&w, "integrated_discovery_ids", &v.IntegratedDiscoveryIDs, &v.Parsed.IntegratedDiscoveryIDs)
	forms.Object(&w, "pkmf_address", &v.PKMFAddress, &v.Parsed.PKMFAddress)
	w.Require("served", v.Served)
	w.Require("not_served", v.NotServed)
	w.Require("discovery_ids", v.DiscoveryIDs)
	w.Require("relay_services", v.RelayServices)
	w.Require("integrated_discovery_ids", v.IntegratedDiscoveryIDs)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *U2URU) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *U2URU) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *U2URU) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }
func (v U2URU) check(c *schema.Checker)      { _ = v.walk(forms.Checking(c)) }

func (v *EU) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	forms.Object(&w, "served", &v.Served, &v.Parsed.Served)
	forms.Object(&w, "not_served", &v.NotServed, &v.Parsed.NotServed)
	forms.Object(&w, "discovery_ids", &v.DiscoveryIDs, &v.Parsed.DiscoveryIDs)
	forms.Object(&w, "relay_services", &v.RelayServices, &v.Parsed.RelayServices)
	forms.Object(&w, "integrated_discovery_ids", &v.IntegratedDiscoveryIDs, &v.Parsed.IntegratedDiscoveryIDs)
	forms.Object(&w, "pkmf_address", &v.PKMFAddress, &v.Parsed.PKMFAddress)
	w.Require("served", v.Served)
	w.Require("not_served", v.NotServed)
	w.Require("discovery_ids", v.DiscoveryIDs)
	w.Require("relay_services", v.RelayServices)
	w.Require("integrated_discovery_ids", v.IntegratedDiscoveryIDs)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *EU) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *EU) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *EU) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }
func (v EU) check(c *schema.Checker)      { _ = v.walk(forms.Checking(c)) }
