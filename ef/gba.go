package ef

import "github.com/simef/simef/schema"

// GBABP is EF GBABP, the parameters of the last GBA bootstrapping (TS 31.102
// 4.2.79).
//
//simef:file path=USIM/6FD6 structure=transparent size=3.. clause="TS 31.102 4.2.79"
//simef:file access=PIN,PIN,ADM,ADM service=68 default=(FF)
type GBABP struct {
	RAND schema.Bytes `ef:"len=1"`             // the random challenge, which is opaque
	BTID string       `ef:"len=1" json:"btid"` // bootstrapping transaction identifier
	// KeyLifetime is when the key expires. The network sends it as text, such as
	// 2004-05-28T13:20:00Z (TS 24.109 annex C). That the card holds the same text is
	// unconfirmed, and other bytes are kept.
	KeyLifetime string `ef:"len=1,unconfirmed"`
	schema.Frame
}

// NAFID identifies a network application function (TS 33.220 4.5.2).
//
//simef:codec clause="TS 31.102 4.2.83"
type NAFID struct {
	FQDN     string  // in UTF-8 (TS 33.220 B.3)
	Protocol [5]byte // the Ua security protocol identifier (TS 33.220 annex H)
}

// GBANL is a record of EF GBANL, a network application function for which a key has
// been derived (TS 31.102 4.2.83).
//
//simef:file path=USIM/6FDA structure=linear_fixed size=1.. clause="TS 31.102 4.2.83"
//simef:file access=PIN,ADM,ADM,ADM service=68 default=(FF)
type GBANL struct {
	NAF     NAFID           `ef:"tag=80"`
	BTID    string          `ef:"tag=81" json:"btid"` // bootstrapping transaction identifier
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// NAFKCA is a record of EF NAFKCA, the address of a NAF key centre (TS 31.102 4.2.87).
// The first record has the highest priority.
//
//simef:file path=USIM/6FDD structure=linear_fixed size=1.. clause="TS 31.102 4.2.87"
//simef:file access=PIN,ADM,ADM,ADM service=68&76 default=(FF)
type NAFKCA struct {
	Address string          `ef:"tag=80"` // a fully qualified domain name
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// ACGBAUAPI is a record of EF AC_GBAUAPI, an applet that may use the GBA_U API with
// the key of one network application function (TS 31.102 4.2.116). TS 31.103 defines
// the layout and the access conditions. The layout is unconfirmed: it rests on pySim
// alone.
//
//simef:file path=USIM/6F0A name=AC_GBAUAPI alias=GBAUAPI structure=linear_fixed size=2.. clause="TS 31.102 4.2.116"
//simef:file access=-,-,-,- service=68 unconfirmed=*
//simef:wrap tag=80
type ACGBAUAPI struct {
	AID      AID          `ef:"len=ber"` // of the applet
	NAF      NAFID        `ef:"len=ber"`
	Trailing schema.Bytes `ef:"extra"`
	schema.Frame
}

func (v *ACGBAUAPI) check(c *schema.Checker) { c.Range("aid", "length", int64(len(v.AID)), 5, 16) }
