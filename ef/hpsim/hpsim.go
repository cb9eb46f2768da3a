// Package hpsim declares the files of the HPSIM, the application that identifies the
// hosting party of a home base station (TS 31.104).
//
// The specification could not be had. The identifiers, and the use of the USIM's layouts,
// rest on pySim and are unconfirmed. The access conditions are taken from the USIM.
package hpsim

import "github.com/simef/simef/ef"

// ARR is a record of EF ARR, the access rules of the HPSIM's files (TS 31.104).
// It has the fields of [ef.ARR].
//
//simef:file path=HPSIM/6F06 structure=linear_fixed sfi=06 size=1.. clause="TS 31.104"
//simef:file access=ALW,ADM,ADM,ADM unconfirmed=*
type ARR ef.ARR

// IMSI is EF IMSI, the identity of the hosting party (TS 31.104).
// It has the fields of [ef.IMSI].
//
//simef:file path=HPSIM/6F07 structure=transparent sfi=07 size=9 clause="TS 31.104"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type IMSI ef.IMSI

// AD is EF AD, the mode of operation and the length of the MNC (TS 31.104).
// It has the fields of [ef.AD].
//
//simef:file path=HPSIM/6FAD structure=transparent sfi=03 size=4.. clause="TS 31.104"
//simef:file access=ALW,ADM,ADM,ADM unconfirmed=*
type AD ef.AD
