package sysmocom

import "github.com/simef/simef/schema"

// MilenageCfg is EF MILENAGE_CFG, the rotations and constants of Milenage (TS 35.206 4.1).
// An operator that chooses its own constants keeps them secret.
//
// The file's places in the applications are unconfirmed: they rest on sysmo-usim-tool.
//
//simef:file name=MILENAGE_CFG path=3F00/A515/6F21 also=USIM/AF21,ISIM/AF21 structure=transparent size=85
//simef:file clause="sysmoISIM" access=ADM,ADM,ADM,ADM
type MilenageCfg struct {
	R1, R2, R3, R4, R5 uint8         `ef:"range=0..127"`
	C1, C2, C3, C4, C5 schema.Secret `ef:"size=16"`
	schema.Frame
}

// USIMSQN is EF USIM_SQN, how the USIM checks that a challenge is fresh, and the sequence
// numbers that it has accepted (TS 33.102 annex C). The card updates them as it authenticates.
//
//simef:file name=USIM_SQN path=USIM/AF30 structure=transparent size=14../6 clause="sysmoISIM" access=ADM,ADM,ADM,ADM
type USIMSQN struct {
	// IndexBits is the size of IND, the part of a sequence number that picks an element of Accepted.
	IndexBits     uint8 `ef:"b4-b1"`
	Check         bool  `ef:"b5"` // without it the card accepts any sequence number
	CheckAgeLimit bool  `ef:"b6"`
	CheckMaxDelta bool  `ef:"b7"`
	SkipNextCheck bool  `ef:"b8"` // the next authentication may have any sequence number
	ConcealAUTN   bool  `ef:"b1"` // the sequence number in AUTN is masked with the anonymity key
	ConcealAUTS   bool  `ef:"b2"` // and so is that in AUTS
	KeepAMF       bool  `ef:"b3"` // MAC-S is computed without clearing AMF
	RFU           uint8 `ef:"rfu"`
	// A new sequence number may be at most MaxDelta above the highest one accepted, and at
	// most AgeLimit below it.
	MaxDelta uint64 `ef:"size=6"`
	AgeLimit uint64 `ef:"size=6"`
	// Accepted is the last sequence number accepted for each value of IND. Zero, which is
	// null in JSON, means none yet, and the zeros that end the list are left out.
	Accepted []uint64 `ef:"slots=000000000000,item.size=6"`
	schema.Frame
}

func (v *USIMSQN) check(c *schema.Checker) {
	const header, each = 14, 6
	if want, room := 1<<(v.IndexBits&0x0F), (v.Size-header)/each; v.Size != 0 && room != want {
		c.Warnf("index_bits", "calls for %d sequence numbers, but the file has room for %d", want, room)
	}
}

// ISIMSQN is EF ISIM_SQN, the ISIM's own checks and sequence numbers.
// It has the fields of [USIMSQN].
//
//simef:file name=ISIM_SQN path=ISIM/AF30 structure=transparent size=14../6 clause="sysmoISIM" access=ADM,ADM,ADM,ADM
type ISIMSQN USIMSQN

// SIMAuthCounter is EF SIM_AUTH_COUNTER, how many more times the card will authenticate in
// GSM. The layout is unconfirmed: it rests on pySim.
//
//simef:file name=SIM_AUTH_COUNTER path=3F00/A515/AF24 structure=transparent size=4 clause="sysmoISIM"
//simef:file access=ADM,ADM,ADM,ADM unused=never unconfirmed=*
type SIMAuthCounter struct {
	Remaining uint32
	schema.Frame
}

// GBASK is EF GBA_SK, the secret from which the card derives the keys of GBA. A card does
// not let it be read, and no source gives its parts.
//
//simef:file name=GBA_SK path=USIM/AF31 structure=transparent size=1.. clause="sysmoISIM"
//simef:file access=NEV,NEV,NEV,NEV unconfirmed=*
type GBASK struct {
	Key schema.Secret
	schema.Frame
}

// GBARecList is EF GBA_REC_LIST, a list of records of EF GBANL. A card does not let it be
// read. The layout is unconfirmed: it rests on pySim.
//
//simef:file name=GBA_REC_LIST path=USIM/AF32 structure=transparent size=1.. clause="sysmoISIM"
//simef:file access=NEV,NEV,NEV,NEV unconfirmed=*
type GBARecList struct {
	Records []schema.Link `ef:"slots"`
	schema.Frame
}

// GBAIntKey is a record of EF GBA_INT_KEY, a key of GBA that stays in the card. A card does
// not let it be read. The layout is unconfirmed: it rests on pySim.
//
//simef:file name=GBA_INT_KEY path=USIM/AF33 structure=linear_fixed size=32 clause="sysmoISIM"
//simef:file access=NEV,NEV,NEV,NEV unconfirmed=*
type GBAIntKey struct {
	Key schema.Secret `ef:"size=32"`
	schema.Frame
}
