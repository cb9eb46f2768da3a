package isim

import "github.com/simef/simef/ef"

// GBABP is EF GBABP, the parameters of the last GBA bootstrapping (TS 31.103 4.2.9). It
// has the fields of [ef.GBABP].
//
//simef:file path=ISIM/6FD5 structure=transparent size=3.. clause="TS 31.103 4.2.9"
//simef:file access=PIN,PIN,ADM,ADM service=2 default=(FF)
type GBABP ef.GBABP

// GBANL is a record of EF GBANL, a network application function for which a key has been
// derived (TS 31.103 4.2.10). It has the fields of [ef.GBANL].
//
//simef:file path=ISIM/6FD7 structure=linear_fixed size=1.. clause="TS 31.103 4.2.10"
//simef:file access=PIN,ADM,ADM,ADM service=2 default=(FF)
type GBANL ef.GBANL

// NAFKCA is a record of EF NAFKCA, the address of a NAF key centre (TS 31.103 4.2.11). It
// has the fields of [ef.NAFKCA].
//
//simef:file path=ISIM/6FDD structure=linear_fixed size=1.. clause="TS 31.103 4.2.11"
//simef:file access=PIN,ADM,ADM,ADM service=2&4 default=(FF)
type NAFKCA ef.NAFKCA

// UICCIARI is a record of EF UICCIARI, the IMS application reference identifier of an
// application on the card (TS 31.103 4.2.16). It has the fields of [ef.UICCIARI].
//
//simef:file path=ISIM/6FE7 structure=linear_fixed size=1.. clause="TS 31.103 4.2.16"
//simef:file access=PIN,ADM,ADM,ADM service=10
type UICCIARI ef.UICCIARI

// FromPreferred is EF FromPreferred, whether the SIP From header gives the caller ID in
// IMS (VoLTE) calls (TS 31.103 4.2.17). It has the fields of [ef.FromPreferred].
//
//simef:file path=ISIM/6FF7 structure=transparent size=1.. clause="TS 31.103 4.2.17"
//simef:file access=PIN,ADM,ADM,ADM service=17 default=00
type FromPreferred ef.FromPreferred

// IMSConfigData is EF IMSConfigData, the IMS settings, as for VoLTE, in the management
// object of TS 24.167 (TS 31.103 4.2.18). The layout is unconfirmed: it rests on pySim
// alone. It has the fields of [ef.IMSConfigData].
//
//simef:file path=ISIM/6FF8 structure=ber_tlv size=0.. clause="TS 31.103 4.2.18"
//simef:file access=PIN,ADM,ADM,ADM service=18 unconfirmed=*
type IMSConfigData ef.IMSConfigData

// XCAPConfigData is EF XCAPConfigData, how to reach the XCAP (Ut) server that sets IMS
// (VoLTE) supplementary services (TS 31.103 4.2.19). The layout is unconfirmed: it rests
// on pySim alone. It has the fields of [ef.XCAPConfigData].
//
//simef:file path=ISIM/6FFC structure=ber_tlv size=0.. clause="TS 31.103 4.2.19"
//simef:file access=PIN,ADM,ADM,ADM service=19 unconfirmed=*
type XCAPConfigData ef.XCAPConfigData

// MuDMiDConfigData is EF MuDMiDConfigData, the multi-device and multi-identity management
// object (TS 31.103 4.2.21). The layout is unconfirmed: it rests on pySim alone. It has
// the fields of [ef.MuDMiDConfigData].
//
//simef:file path=ISIM/6FFE structure=ber_tlv size=0.. clause="TS 31.103 4.2.21"
//simef:file access=PIN,ADM,ADM,ADM service=21 unconfirmed=*
type MuDMiDConfigData ef.MuDMiDConfigData

// ACGBAUAPI is a record of EF AC_GBAUAPI, an applet that may use the GBA_U API (TS 31.103
// 4.2.22). The layout is unconfirmed: it rests on pySim alone. It has the fields
// of [ef.ACGBAUAPI].
//
//simef:file path=ISIM/6F0A name=AC_GBAUAPI structure=linear_fixed size=2.. clause="TS 31.103 4.2.22"
//simef:file access=-,-,-,- service=2 alias=GBAUAPI unconfirmed=*
type ACGBAUAPI ef.ACGBAUAPI

// IMSDCI is EF IMSDCI, whether and when the terminal may set up an IMS data channel
// (TS 31.103 4.2.23). The layout is unconfirmed: it rests on pySim alone. It has the
// fields of [ef.IMSDCI].
//
//simef:file path=ISIM/6F0B structure=transparent size=1.. clause="TS 31.103 4.2.23"
//simef:file access=-,-,-,- service=22 unconfirmed=*
type IMSDCI ef.IMSDCI

// ARR is a record of EF ARR, the access rules of the ISIM's files (TS 31.103 4.2.6). It
// has the fields of [ef.ARR].
//
//simef:file path=ISIM/6F06 structure=linear_fixed sfi=06 size=1.. clause="TS 31.103 4.2.6"
//simef:file access=ALW,ADM,ADM,ADM mandatory
type ARR ef.ARR
