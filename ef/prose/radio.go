package prose

import (
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// RadioCom is EF PROSE_RADIO_COM, the radio parameters for direct communication
// when E-UTRAN does not serve the UE (TS 31.102 4.4.8.5).
//
//simef:file path=USIM/5F90/4F04 name=PROSE_RADIO_COM structure=transparent sfi=04 size=1.. clause="TS 31.102 4.4.8.5"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:3
type RadioCom struct {
	Modes   Modes
	Entries []RadioAreas    `ef:"tag=A0,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// RadioMon is EF PROSE_RADIO_MON, the radio parameters for monitoring when E-UTRAN
// does not serve the UE (TS 31.102 4.4.8.6).
//
//simef:file path=USIM/5F90/4F05 name=PROSE_RADIO_MON structure=transparent sfi=05 size=1.. clause="TS 31.102 4.4.8.6"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:4
type RadioMon struct {
	Models  Models
	Entries []RadioAreas    `ef:"tag=A0,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// RadioAnn is EF PROSE_RADIO_ANN, the radio parameters for announcing when E-UTRAN does
// not serve the UE (TS 31.102 4.4.8.7). It has the fields of [RadioMon].
//
//simef:file path=USIM/5F90/4F06 name=PROSE_RADIO_ANN structure=transparent sfi=06 size=1.. clause="TS 31.102 4.4.8.7"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:5
type RadioAnn RadioMon

// RadioAreas is a set of radio parameters and the areas in which it applies.
type RadioAreas struct {
	Areas []ef.GeoPolygon `ef:"tag=80,repeated,required"`
	// Parameters is the ASN.1 value SL-Preconfiguration of TS 36.331.
	Parameters schema.Bytes    `ef:"tag=81,unparsed"`
	Unknown    []schema.Object `ef:"unknown"`
}
