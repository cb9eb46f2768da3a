package wlan

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// UPLMNWLAN is EF UPLMNWLAN, the user's preferred PLMNs for I-WLAN (TS 31.102 4.4.5.2).
//
//simef:file path=USIM/5F40/4F42 structure=transparent sfi=02 size=30../3 clause="TS 31.102 4.4.5.2"
//simef:file access=PIN,PIN,ADM,ADM service=60 default=(FF)
type UPLMNWLAN struct {
	PLMNs []plmn.ID `ef:"slots"` // highest priority first
	schema.Frame
}

// OPLMNWLAN is EF OPLMNWLAN, the operator's preferred PLMNs for I-WLAN (TS 31.102
// 4.4.5.3). It has the fields of [UPLMNWLAN].
//
//simef:file path=USIM/5F40/4F43 structure=transparent sfi=03 size=30../3 clause="TS 31.102 4.4.5.3"
//simef:file access=PIN,ADM,ADM,ADM service=61
type OPLMNWLAN UPLMNWLAN

// UWSIDL is a record of EF UWSIDL, a WLAN (Wi-Fi network) that the user prefers (TS 31.102
// 4.4.5.4). The first record has the highest priority.
//
//simef:file path=USIM/5F40/4F44 structure=linear_fixed sfi=04 size=1.. clause="TS 31.102 4.4.5.4"
//simef:file access=PIN,PIN,ADM,ADM service=62 default=00(FF) unused=00(FF)
type UWSIDL struct {
	// WSID is the WLAN specific identifier, which the clause codes as binary.
	WSID schema.Bytes `ef:"len=1"`
	schema.Frame
}

// OWSIDL is a record of EF OWSIDL, a WLAN (Wi-Fi network) that the operator prefers
// (TS 31.102 4.4.5.5). It has the fields of [UWSIDL].
//
//simef:file path=USIM/5F40/4F45 structure=linear_fixed sfi=05 size=1.. clause="TS 31.102 4.4.5.5"
//simef:file access=PIN,ADM,ADM,ADM service=63
type OWSIDL UWSIDL

// HWSIDL is a record of EF HWSIDL, a WLAN (Wi-Fi network) that connects to the home PLMN
// (TS 31.102 4.4.5.7). It has the fields of [UWSIDL].
//
//simef:file path=USIM/5F40/4F47 structure=linear_fixed sfi=07 size=1.. clause="TS 31.102 4.4.5.7"
//simef:file access=PIN,ADM,ADM,ADM service=81
type HWSIDL UWSIDL

// WEHPLMNPI is EF WEHPLMNPI, which equivalent home PLMNs to show in I-WLAN selection
// (TS 31.102 4.4.5.8).
//
//simef:file path=USIM/5F40/4F48 structure=transparent sfi=08 size=1 clause="TS 31.102 4.4.5.8"
//simef:file access=PIN,ADM,ADM,ADM service=82
type WEHPLMNPI struct {
	Display ef.EHPLMNDisplay
	schema.Frame
}

// WHPI is EF WHPI, whether I-WLAN selection prefers a home PLMN or the last registered one
// (TS 31.102 4.4.5.9).
//
//simef:file path=USIM/5F40/4F49 structure=transparent sfi=09 size=1 clause="TS 31.102 4.4.5.9"
//simef:file access=PIN,ADM,ADM,ADM service=83
type WHPI struct {
	Selection Selection
	schema.Frame
}

// Selection says where the terminal tries to register.
//
//simef:enum
type Selection uint8

// The networks.
const (
	SelectionLastRegistered Selection = iota
	SelectionHome
)

// WLRPLMN is EF WLRPLMN, the last registered I-WLAN PLMN (TS 31.102 4.4.5.10).
//
//simef:file path=USIM/5F40/4F4A structure=transparent sfi=0A size=3 clause="TS 31.102 4.4.5.10"
//simef:file access=PIN,PIN,ADM,ADM service=84 default=FFFFFF
type WLRPLMN struct {
	PLMN plmn.ID
	schema.Frame
}

// HPLMNDAI is EF HPLMNDAI, whether the terminal may reach the home PLMN directly from a
// WLAN (TS 31.102 4.4.5.11).
//
//simef:file path=USIM/5F40/4F4B structure=transparent sfi=0B size=1 clause="TS 31.102 4.4.5.11"
//simef:file access=PIN,ADM,ADM,ADM service=88
type HPLMNDAI struct {
	DirectAccess DirectAccess
	schema.Frame
}

// DirectAccess is the state of the indicator. Other values are reserved.
//
//simef:enum
type DirectAccess uint8

// The states.
const (
	DirectAccessDisabled DirectAccess = iota
	DirectAccessEnabled
)
