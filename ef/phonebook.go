package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// IAP is a record of EF IAP, the index from a phonebook entry to its records in the type 2
// files (TS 31.102 4.4.2.2).
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=1.. clause="TS 31.102 4.4.2.2" access=PIN,PIN,ADM,ADM default=(FF)
type IAP struct {
	// Records has a link for each file of PBR.Type2, less the empty ones at the end.
	Records []schema.Link `ef:"slots"`
	schema.Frame
}

// Link returns the link into file i of PBR.Type2, counted from 0.
func (v IAP) Link(i int) schema.Link {
	if i < 0 || i >= len(v.Records) {
		return schema.NoLink
	}
	return v.Records[i]
}

// PBC is a record of EF PBC, whether a phonebook entry is hidden, or was changed by a GSM
// terminal (TS 31.102 4.4.2.5).
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=2 clause="TS 31.102 4.4.2.5" access=PIN,PIN,ADM,ADM default=0000
type PBC struct {
	Modified bool  `ef:"b1"` // by a terminal that used the files of DF TELECOM
	RFU      uint8 `ef:"rfu"`
	// HiddenBy is the record in EF DIR of the application whose EF Hiddenkey hides
	// the entry, or 0 if it is not hidden.
	HiddenBy uint8 `ef:"range=0..254"`
	schema.Frame
}

// GRP is a record of EF GRP, the groups of a phonebook entry (TS 31.102 4.4.2.6).
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=1..10 clause="TS 31.102 4.4.2.6" access=PIN,PIN,ADM,ADM default=(00)
type GRP struct {
	// Groups is record numbers in EF GAS; 0 is an empty slot.
	Groups []int `ef:"slots=00,item.size=1"`
	schema.Frame
}

func (v *GRP) check(c *schema.Checker) {
	for i, group := range v.Groups {
		c.Range(fault.Index("groups", i), "the record number", int64(group), 0, 254)
	}
}

// AAS is a record of EF AAS, a label for additional numbers, such as "Fax" (TS 31.102
// 4.4.2.7).
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=optional
//simef:file size=1.. clause="TS 31.102 4.4.2.7" access=PIN,PIN,ADM,ADM default=(FF)
type AAS struct {
	Name alpha.Text
	schema.Frame
}

// GAS is a record of EF GAS, the name of a group of phonebook entries (TS 31.102 4.4.2.8).
// It has the fields of [AAS].
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=optional
//simef:file size=1.. clause="TS 31.102 4.4.2.8" access=PIN,PIN,ADM,ADM default=(FF)
type GAS AAS

// ANR is a record of EF ANR, an additional number of a phonebook entry (TS 31.102
// 4.4.2.9). The size of a record tells whether it has an Owner.
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=15..17/2 clause="TS 31.102 4.4.2.9" access=PIN,PIN,ADM,ADM default=(FF)
type ANR struct {
	// Label is a record number in EF AAS, 0 for no label, or 255 if this record is free.
	Label      uint8
	Number     bcd.Number  `ef:"slot=12,len=1"`
	ZeroLength bool        `ef:"zerolen" json:",omitempty"` // as in ADN
	Capability schema.Link // in EF CCP1
	Extension  schema.Link // in EF EXT1
	Owner      *Owner      `ef:"optional"` // in a type 2 file only
	schema.Frame
}

func (v *ANR) check(c *schema.Checker) {
	if v.Label == 0xFF && !v.Number.IsZero() {
		c.Warnf("label", "255 marks the record as free, but it has a number")
	}
	if v.Label != 0xFF {
		checkOwner(c, v.Owner)
	}
}

// UID is a record of EF UID, the unique identifier of a phonebook entry, for
// synchronisation (TS 31.102 4.4.2.12.1).
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=2 clause="TS 31.102 4.4.2.12.1" access=PIN,PIN,ADM,ADM default=0000 unused=never
type UID struct {
	ID uint16 // 0 until one is assigned
	schema.Frame
}

// PSC is EF PSC, the phonebook synchronisation counter (TS 31.102 4.4.2.12.2). It
// goes up when EF CC or the identifiers run out, or the phonebook is erased.
//
//simef:file path=USIM/5F3A/4F22 also=3F00/7F10/5F3A/4F22,CSIM/5F3A/4F22 structure=transparent sfi=issuer
//simef:file size=4 clause="TS 31.102 4.4.2.12.2" access=PIN,PIN,ADM,ADM default=00000000 unused=never
type PSC struct {
	Counter uint32
	schema.Frame
}

// CC is EF CC, the count of changes to the phonebook (TS 31.102 4.4.2.12.3).
//
//simef:file path=USIM/5F3A/4F23 also=3F00/7F10/5F3A/4F23,CSIM/5F3A/4F23 structure=transparent sfi=issuer
//simef:file size=2 clause="TS 31.102 4.4.2.12.3" access=PIN,PIN,ADM,ADM default=0000 unused=never
type CC struct {
	Counter uint16
	schema.Frame
}

// PUID is EF PUID, the unique identifier that a phonebook entry was given last (TS 31.102
// 4.4.2.12.4). It has the fields of [UID].
//
//simef:file path=USIM/5F3A/4F24 also=3F00/7F10/5F3A/4F24,CSIM/5F3A/4F24 structure=transparent sfi=issuer
//simef:file size=2 clause="TS 31.102 4.4.2.12.4" access=PIN,PIN,ADM,ADM default=0000
type PUID UID

// HiddenKey is EF Hiddenkey, the code that shows hidden phonebook entries
// (TS 31.102 4.2.42).
//
//simef:file name=Hiddenkey path=USIM/6FC3 structure=transparent size=4 clause="TS 31.102 4.2.42"
//simef:file access=PIN,PIN,ADM,ADM default=(FF)
type HiddenKey struct {
	Key schema.SecretPlainDigits `ef:"size=4"`
	schema.Frame
}

func (v *HiddenKey) check(c *schema.Checker) {
	if key := bcd.Digits(v.Key); key.Len() < 4 || !key.IsDecimal() {
		c.Errorf("key", "want 4 to 8 decimal digits")
	}
}
