// Package tv holds the files of DF TV, USIM/5FB0 (TS 31.102 4.4.10). The
// directory exists when service 116 is available. EF TVCONFIG, in package ef,
// gives the identifiers of its files.
package tv

import "github.com/simef/simef/schema"

// USD is EF TVUSD, the user service description of one or more television
// services (TS 31.102 4.4.10.2).
//
//simef:file path=USIM/5FB0/4FXX name=TVUSD structure=transparent size=2.. clause="TS 31.102 4.4.10.2"
//simef:file access=PIN,ADM,ADM,ADM
type USD struct {
	Description string          `ef:"tag=A0,unparsed"` // a document, as TS 26.346 J.1 defines it
	Unknown     []schema.Object `ef:"unknown"`
	schema.Frame
}
