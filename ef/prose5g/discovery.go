package prose5g

import (
	"unicode/utf8"

	"github.com/simef/simef/ef/sidelink"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// DiscoveryServed is the discovery that a UE may do while NG-RAN serves it (figure 5.3.2.2).
//
//simef:codec clause="TS 24.555 5.3.2"
type DiscoveryServed struct {
	Authorisations []Authorisation `ef:"item.len=2"`
}

// Authorisation allows one kind of discovery in some networks (figure 5.3.2.3).
type Authorisation struct {
	Role       Role         `ef:"b3-b2"`
	Restricted bool         `ef:"b1"` // or else open
	RFU        uint8        `ef:"rfu"`
	PLMNs      []plmn.ID    `ef:"len=2" json:"plmns"`
	Trailing   schema.Bytes `ef:"extra"`
}

// Role is a UE's part in discovery. It joins the role bit and the model bit.
//
//simef:enum
type Role uint8

// The roles (table 5.3.2.3).
const (
	RoleAnnouncing Role = 0 // in model A
	RoleDiscoverer Role = 1 // in model B
	RoleMonitoring Role = 2 // in model A
	RoleDiscoveree Role = 3 // in model B
)

// DiscoveryNotServed configures discovery while NG-RAN does not serve the UE (figure 5.3.2.6).
//
//simef:codec clause="TS 24.555 5.3.2"
type DiscoveryNotServed struct {
	Authorised bool                 `ef:"b1"`
	RFU        uint8                `ef:"rfu"`
	Radio      []sidelink.RadioArea `ef:"if=Authorised,len=2,item.len=2"`
	// DefaultDRX is packed ASN.1: sl-DefaultDRX-GC-BC-r17 of TS 38.331 6.3.5.
	DefaultDRX schema.Bytes `ef:"if=Authorised,len=2,unparsed"`
	Trailing   schema.Bytes `ef:"extra"`
}

// DiscoveryGroups is the parameters of group member discovery (figure 5.3.2.12).
//
//simef:codec clause="TS 24.555 5.3.2"
type DiscoveryGroups struct {
	Groups []DiscoveryGroup `ef:"item.len=2"`
}

// DiscoveryGroup is an application layer group whose members discover each other
// (figure 5.3.2.13).
type DiscoveryGroup struct {
	ID         schema.Bytes `ef:"len=1"`
	Layer2ID   [3]byte      `json:"layer2_id"`
	UserInfoID [6]byte
	Trailing   schema.Bytes `ef:"extra"`
}

// Identifiers is a list of ProSe identifiers (figure 5.3.2.14).
//
//simef:codec clause="TS 24.555 5.3.2"
type Identifiers struct {
	Apps []App
}

// App is a ProSe identifier, which names an application. The zero App is the default
// identifier, and matches every application (table 5.4.2.14).
type App struct {
	OSID  nas.UUID `json:"os_id"`
	AppID string   `ef:"len=1"` // any bytes, but usually text
}

func (v *App) check(c *schema.Checker) {
	if !utf8.ValidString(v.AppID) {
		c.Withdraw("app_id")
	}
}

// DestinationRules gives the default destinations of discovery signalling (figure 5.3.2.15).
//
//simef:codec clause="TS 24.555 5.3.2"
type DestinationRules struct {
	Rules []DestinationRule `ef:"item.len=2"`
}

// DestinationRule gives the destination layer-2 ID for some applications (figures
// 5.3.2.16, 5.4.2.23, 5.4.2.27 and 5.4.2.40).
type DestinationRule struct {
	Apps     []App        `ef:"len=2"`
	Layer2ID [3]byte      `json:"layer2_id"`
	Trailing schema.Bytes `ef:"extra"`
}
