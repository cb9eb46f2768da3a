// Package mbs holds the files of DF 5MBSUECONFIG, which configure the terminal for
// 5G multicast and broadcast services (TS 31.102 4.4.14).
package mbs

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// UEConfig is EF 5MBSUECONFIG, the configuration of 5G multicast and broadcast for each
// network (TS 31.102 4.4.14.2).
//
//simef:file path=USIM/5FF1/4F01 name=5MBSUECONFIG structure=transparent sfi=optional size=1.. clause="TS 31.102 4.4.14.2"
//simef:file access=ALW,ADM,ADM,ADM service=147
type UEConfig struct {
	Entries []Config        `ef:"tag=A0,repeated"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// ueConfigFields is UEConfig without its JSON methods.
type ueConfigFields UEConfig

// MarshalJSON implements [encoding/json.Marshaler].
func (v UEConfig) MarshalJSON() ([]byte, error) {
	n, err := jsonx.Tree((*ueConfigFields)(&v), false)
	if err != nil {
		return nil, err
	}
	replaceARFCNs(n, jsonx.NewUint(uint64(UnusedARFCN)), jsonx.Node{})
	return n.Compact(), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (v *UEConfig) UnmarshalJSON(data []byte) error {
	return codec.Error("5MBSUECONFIG", nil, jsonx.UnmarshalEdited(data, v, func(n *jsonx.Node) error {
		replaceARFCNs(*n, jsonx.Node{}, jsonx.NewUint(uint64(UnusedARFCN)))
		return nil
	}))
}

// replaceARFCNs changes one value of an ARFCN throughout the JSON of a UEConfig.
func replaceARFCNs(file, from, to jsonx.Node) {
	entries, _ := file.Get("entries")
	for _, entry := range entries.Items {
		arfcns, _ := entry.Get("arfcns")
		for i, n := range arfcns.Items {
			if n.Kind == from.Kind && n.Text == from.Text {
				arfcns.Items[i] = to
			}
		}
	}
}

// Config is the configuration for one network.
type Config struct {
	Network  Network            `ef:"tag=80"`
	Services []BroadcastService `ef:"tag=81,optional,range=1.."`
	// ARFCNs is the NR channel numbers of the broadcast frequencies. A slot that is
	// not in use holds [UnusedARFCN], and is null in JSON.
	ARFCNs []uint32 `ef:"tag=82,optional,range=1.." json:"arfcns"`
	// Sessions is the PDU sessions through which multicast sessions may be joined.
	Sessions []Session       `ef:"tag=A1,optional,range=1.."`
	Unknown  []schema.Object `ef:"unknown"`
}

// UnusedARFCN is no channel, but four unused bytes in [Config.ARFCNs].
const UnusedARFCN uint32 = 0xFFFFFFFF

// Network is a public network or, with a NID, a stand-alone non-public one.
type Network struct {
	PLMN plmn.ID
	NID  *nas.NID `ef:"optional"`
}

// BroadcastService is an entry of the TMGI list.
type BroadcastService struct {
	TMGI                ef.TMGI
	USDFile             fcp.FileID // its [USD]
	ServiceAnnouncement bool       `ef:"b1"`
	UserService         bool       `ef:"b2"`
	RFU                 uint8      `ef:"rfu"`
}

// Session is the data network and the slice of a PDU session.
//
//simef:group
type Session struct {
	DNN     nas.APN         `ef:"tag=83"`
	SNSSAI  nas.SNSSAI      `ef:"tag=84"`
	Unknown []schema.Object `ef:"unknown"`
}

// USD is EF 5MBSUSD, a user service description for 5G multicast and broadcast (TS 31.102
// 4.4.14.3).
//
//simef:file path=USIM/5FF1/4FXX name=5MBSUSD structure=transparent size=2.. clause="TS 31.102 4.4.14.3"
//simef:file access=PIN,ADM,ADM,ADM
type USD struct {
	Description string          `ef:"tag=80,unparsed"` // a document, as TS 26.346 J.1 defines it
	Unknown     []schema.Object `ef:"unknown"`
	schema.Frame
}
