package prose5g

import (
	"github.com/simef/simef/ef/sidelink"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// RelayServed is the networks in which a UE may be a relay or an end UE, at each layer
// (figures 5.5.2.2, 5.8.2.2 and 5.9.2.2). The value may end before either list.
//
//simef:codec clause="TS 24.555 5.5.2"
type RelayServed struct {
	Layer3 []plmn.ID `ef:"optional,len=2" json:"layer3"`
	Layer2 []plmn.ID `ef:"optional,len=2" json:"layer2"`
}

// RemoteServed says where a UE may be a remote UE (figure 5.6.2.2).
//
//simef:codec clause="TS 24.555 5.6.2"
type RemoteServed struct {
	Layer3 bool      `ef:"b1" json:"layer3"` // is authorised
	RFU    uint8     `ef:"rfu"`
	Layer2 []plmn.ID `ef:"optional,len=2" json:"layer2"`
}

// RelayRadio is the radio parameters for relaying while NG-RAN does not serve the UE.
type RelayRadio struct {
	Discovery     []sidelink.RadioArea `ef:"len=2,item.len=2"`
	Communication []sidelink.RadioArea `ef:"len=2,item.len=2"`
	// DefaultDRX is packed ASN.1: sl-DefaultDRX-GC-BC-r17 of TS 38.331 6.3.5.
	DefaultDRX schema.Bytes `ef:"len=2,unparsed"`
}

// RelayNotServed configures relaying to the network while NG-RAN does not serve the
// UE (figures 5.5.2.5 and 5.6.2.5).
//
//simef:codec clause="TS 24.555 5.5.2"
type RelayNotServed struct {
	Radio    RelayRadio
	Trailing schema.Bytes `ef:"extra"`
}

// UERelayNotServed configures relaying between UEs while NG-RAN does not serve the UE
// (figures 5.8.2.5 and 5.9.2.3).
//
//simef:codec clause="TS 24.555 5.8.2"
type UERelayNotServed struct {
	Radio    RelayRadio
	Layer2   bool         `ef:"b2" json:"layer2"` // is authorised
	Layer3   bool         `ef:"b1" json:"layer3"` // is authorised
	RFU      uint8        `ef:"rfu"`
	Trailing schema.Bytes `ef:"extra"`
}

// Layer2IDs is a list of default destinations (figures 5.5.2.11b and 5.8.2.15).
//
//simef:codec clause="TS 24.555 5.5.2"
type Layer2IDs struct {
	IDs [][3]byte `ef:"range=1.." json:"ids"`
}

// WarningBroadcast configures the relaying of public warnings (figures 5.5.2.24 and 5.6.2.20).
//
//simef:codec clause="TS 24.555 5.5.2"
type WarningBroadcast struct {
	Layer2IDs    [][3]byte `ef:"len=2" json:"layer2_ids"`
	PQI          uint8     `ef:"range=1..254"` // the PC5 QoS identifier
	DelayPercent uint8     `show:"unit=%"`     // of the packet delay budget that PQI stands for
	TxProfile    sidelink.TxProfile
	Trailing     schema.Bytes `ef:"extra"`
}

// RelayQoSRules maps the network's QoS to that of the direct link (figure 5.5.2.17).
//
//simef:codec clause="TS 24.555 5.5.2"
type RelayQoSRules struct {
	Rules []RelayQoSRule `ef:"item.len=2"`
}

// RelayQoSRule gives the PC5 QoS for one 5G QoS identifier (figure 5.5.2.18).
type RelayQoSRule struct {
	FiveQI       uint8     `ef:"range=1..254" json:"five_qi"`
	PQI          uint8     `ef:"range=1..254"`
	DelayPercent uint8     `show:"unit=%"`       // of the packet delay budget that PQI stands for
	Codes        [][3]byte `ef:"optional,len=2"` // the relay service codes that it applies to
}
