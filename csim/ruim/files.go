package ruim

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/csim"
)

// IMSIM is EF IMSI_M, the IMSI that is based on the mobile identification number
// (C.S0023-D). Android and Gecko give its identifier. It has the fields of [csim.IMSIM].
//
//simef:file name=IMSI_M path=3F00/7F25/6F22 structure=transparent size=10 clause="C.S0023-D"
//simef:file access=-,-,-,-
type IMSIM csim.IMSIM

// MIN returns the mobile identification number, as [csim.IMSIM.MIN] does.
func (v IMSIM) MIN() bcd.Digits { return csim.IMSIM(v).MIN() }

// CDMAHome is a record of EF CDMAHOME, a home system and network (SID and NID)
// (C.S0023-D). Android and Gecko give its identifier. It has the fields
// of [csim.CDMAHome].
//
//simef:file name=CDMAHOME path=3F00/7F25/6F28 structure=linear_fixed size=5 clause="C.S0023-D"
//simef:file access=-,-,-,-
type CDMAHome csim.CDMAHome

// PRL is EF PRL, the preferred roaming list, of the CDMA systems to use or avoid
// (C.S0023-D). Only Android, as LineageOS ships it, gives its identifier. It has the
// fields of [csim.PRL].
//
//simef:file path=3F00/7F25/6F30 structure=transparent size=10.. clause="C.S0023-D"
//simef:file access=-,-,-,-
type PRL csim.PRL

// RUIMID is EF RUIMID, the identifier of the card (C.S0023-D). Only CyanogenMod gives its
// file identifier. It has the fields of [csim.RUIMID].
//
//simef:file path=3F00/7F25/6F31 structure=transparent size=5..8/3 clause="C.S0023-D"
//simef:file access=-,-,-,-
type RUIMID csim.RUIMID

// LI is EF LI, the languages that the user prefers (C.S0023-D). Only Android gives its
// identifier. It has the fields of [csim.LI].
//
//simef:file path=3F00/7F25/6F3A structure=transparent size=2../2 clause="C.S0023-D"
//simef:file access=-,-,-,-
type LI csim.LI

// SPN is EF SPN, the home service provider's name: the operator or carrier name to display
// (C.S0023-D 3.4.31). Android, Gecko and pySim give its identifier. It has the fields
// of [csim.SPN].
//
//simef:file path=3F00/7F25/6F41 structure=transparent size=35 clause="C.S0023-D 3.4.31"
//simef:file access=-,-,-,- service=3F00/7F25/6F32:17
type SPN csim.SPN

// AD is EF AD, the administrative data (C.S0023-D 3.4.33). pySim gives its identifier, and
// a sysmoISIM-SJA5 has it there. It has the fields of [csim.AD].
//
//simef:file path=3F00/7F25/6F43 structure=transparent size=3.. clause="C.S0023-D 3.4.33"
//simef:file access=-,-,-,-
type AD csim.AD

// MDN is a record of EF MDN, a mobile directory number: the subscriber's own phone number
// (C.S0023-D). Only Android gives its identifier. It has the fields of [csim.MDN].
//
//simef:file path=3F00/7F25/6F44 structure=linear_fixed size=11 clause="C.S0023-D"
//simef:file access=-,-,-,-
type MDN csim.MDN

// MIPUPP is EF MIPUPP, the user profiles for Mobile IP (C.S0023-D). Only Android gives its
// identifier. It has the fields of [csim.MIPUPP].
//
//simef:file path=3F00/7F25/6F4D structure=transparent size=1.. clause="C.S0023-D"
//simef:file access=-,-,-,-
type MIPUPP csim.MIPUPP

// EPRL is EF EPRL, the extended preferred roaming list, which also covers EV-DO (HRPD)
// (C.S0023-D). Only Android gives its identifier. It has the fields of [csim.EPRL].
//
//simef:file path=3F00/7F25/6F5A structure=transparent size=13.. clause="C.S0023-D"
//simef:file access=-,-,-,-
type EPRL csim.EPRL

// Model is EF Model, the terminal that the card is in (C.S0023-D). Only CyanogenMod gives
// its identifier, which is not that of the CSIM's file. It has the fields of [csim.Model].
//
//simef:file path=3F00/7F25/6F90 structure=transparent size=126 clause="C.S0023-D"
//simef:file access=-,-,-,-
type Model csim.Model

// SMS is a record of EF SMS, a stored SMS, or text message (C.S0023-D 3.4.27). Android and
// pySim give its identifier. It has the fields of [csim.SMS].
//
//simef:file path=3F00/7F25/6F3C structure=linear_fixed size=2.. clause="C.S0023-D 3.4.27"
//simef:file access=-,-,-,- service=3F00/7F25/6F32:4
type SMS csim.SMS
