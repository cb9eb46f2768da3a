package fivegs

import (
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// LOCI3GPP is EF 5GS3GPPLOCI, the last location on 5G: the 5G-GUTI, tracking area and
// update status (TS 31.102 4.4.11.2).
//
//simef:file path=USIM/5FC0/4F01 name=5GS3GPPLOCI structure=transparent sfi=01 size=20 clause="TS 31.102 4.4.11.2"
//simef:file access=PIN,PIN,ADM,ADM service=122 default=(FF)00000001
type LOCI3GPP struct {
	GUTI   *nas.GUTI5G      `ef:"none"`
	TAI    plmn.TAI5G       // the last visited registered tracking area
	Status nas.UpdateStatus `ef:"b3-b1"`
	RFU    uint8            `ef:"rfu"`
	schema.Frame
}

// LOCINon3GPP is EF 5GSN3GPPLOCI, the last location on 5G over non-3GPP access, such as
// Wi-Fi (TS 31.102 4.4.11.3). It has the fields of [LOCI3GPP].
//
//simef:file path=USIM/5FC0/4F02 name=5GSN3GPPLOCI structure=transparent sfi=02 size=20 clause="TS 31.102 4.4.11.3"
//simef:file access=PIN,PIN,ADM,ADM service=122 default=(FF)00000001
type LOCINon3GPP LOCI3GPP

// NSC3GPP is a record of EF 5GS3GPPNSC, a 5G NAS security context for 3GPP access, with
// the key KAMF (TS 31.102 4.4.11.4).
//
//simef:file path=USIM/5FC0/4F03 name=5GS3GPPNSC structure=linear_fixed sfi=03 size=57.. clause="TS 31.102 4.4.11.4"
//simef:file access=PIN,PIN,ADM,ADM service=122 default=(FF)
//simef:wrap tag=A0
type NSC3GPP struct {
	KSI           uint8            `ef:"tag=80,range=0..7" show:"7=no key"` // the ngKSI, or [nas.NoKey]
	KAMF          schema.Secret    `ef:"tag=81"`                            // 32 bytes, or none
	UplinkCount   uint32           `ef:"tag=82"`
	DownlinkCount uint32           `ef:"tag=83"`
	Algorithms    nas.Algorithms5G `ef:"tag=84"`
	// EPSAlgorithms is for use after a move to EPS.
	EPSAlgorithms *nas.Algorithms `ef:"tag=85,optional,required"`
	// PLMN is the network of the context in record 2. Record 1 has none.
	PLMN    *plmn.ID        `ef:"tag=86,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// HasKey reports whether the context is marked invalid in none of the three ways
// that the clause allows.
func (v NSC3GPP) HasKey() bool { return !v.Unused && v.KSI&7 != nas.NoKey && len(v.KAMF) > 0 }

func (v *NSC3GPP) check(c *schema.Checker) {
	if len(v.KAMF) > 0 {
		c.Range("kamf", "the length", int64(len(v.KAMF)), 32, 32)
	}
}

// NSCNon3GPP is a record of EF 5GSN3GPPNSC, a 5G NAS security context for non-3GPP access,
// such as Wi-Fi (TS 31.102 4.4.11.5). It has the fields of [NSC3GPP].
//
//simef:file path=USIM/5FC0/4F04 name=5GSN3GPPNSC structure=linear_fixed sfi=04 size=57.. clause="TS 31.102 4.4.11.5"
//simef:file access=PIN,PIN,ADM,ADM service=122 default=(FF)
type NSCNon3GPP NSC3GPP

// HasKey is as [NSC3GPP.HasKey].
func (v NSCNon3GPP) HasKey() bool { return NSC3GPP(v).HasKey() }

// AuthKeys is EF 5GAUTHKEYS, the keys KAUSF and KSEAF from the last 5G authentication
// (TS 31.102 4.4.11.6). A key or counter that is all FF is not valid. Older files have the
// first two keys only.
//
//simef:file path=USIM/5FC0/4F05 name=5GAUTHKEYS structure=transparent sfi=05 size=110 clause="TS 31.102 4.4.11.6"
//simef:file access=PIN,PIN,ADM,ADM service=123&133 default=(FF)
type AuthKeys struct {
	KAUSF        schema.Secret `ef:"tag=80,range=32..32"`
	KSEAF3GPP    schema.Secret `ef:"tag=81,range=32..32" json:"kseaf_3gpp"`
	KSEAFNon3GPP schema.Secret `ef:"tag=82,optional,required,range=32..32" json:"kseaf_non_3gpp"`
	// SORCounter protects steering of roaming, and UPUCounter UE parameter updates.
	SORCounter *uint16         `ef:"tag=83,optional,required"`
	UPUCounter *uint16         `ef:"tag=84,optional,required"`
	Unknown    []schema.Object `ef:"unknown"`
	schema.Frame
}

// KAUSFDerivation is EF KAUSF_DERIVATION, the source of the key KAUSF in a
// non-public network (TS 31.102 4.4.11.21).
//
//simef:file path=USIM/5FC0/4F16 name=KAUSF_DERIVATION structure=transparent sfi=16 size=1.. clause="TS 31.102 4.4.11.21"
//simef:file access=PIN,ADM,ADM,ADM service=145 fill=00
type KAUSFDerivation struct {
	UseMSK bool  `ef:"b1"` // otherwise the EMSK
	RFU    uint8 `ef:"rfu"`
	schema.Frame
}
