package ef

import "github.com/simef/simef/schema"

// MBMSServiceKey identifies an MBMS service key. The first two fields are the
// MSK ID of TS 33.246; their order is unconfirmed.
type MBMSServiceKey struct {
	Group     uint16 `ef:"unconfirmed"`
	Number    uint16 `ef:"unconfirmed"`
	Timestamp uint32 // a counter against replay of traffic keys
}

// MSK is a record of EF MSK, the MBMS service keys of one key domain and key group
// (TS 31.102 4.2.80). It holds their identifiers, and no key.
//
//simef:file path=USIM/6FD7 structure=linear_fixed size=20../8 clause="TS 31.102 4.2.80"
//simef:file access=PIN,ADM,ADM,ADM service=69 default=(FF)
type MSK struct {
	KeyDomain [3]byte          `ef:"unparsed"` // coded by TS 33.246
	Entries   []MBMSServiceKey `ef:"count=1"`
	schema.Frame
}

func (v *MSK) check(c *schema.Checker) {
	if len(v.Entries) > 2 {
		c.Warnf("entries", "%d keys; the places after the second are RFU", len(v.Entries))
	}
	for _, key := range v.Entries {
		if key.Group != v.Entries[0].Group {
			c.Errorf("entries", "the keys of one record belong to different groups")
			break
		}
	}
}

// MBMSUserKeyID identifies an MBMS user key. TS 33.246 codes its parts.
type MBMSUserKeyID struct {
	IDr     schema.Bytes    `ef:"tag=80,unparsed" json:"idr"`
	IDi     schema.Bytes    `ef:"tag=82,unparsed" json:"idi"`
	Unknown []schema.Object `ef:"unknown"`
}

// MUK is a record of EF MUK, the identifier of an MBMS user key (TS 31.102 4.2.81).
//
//simef:file path=USIM/6FD8 structure=linear_fixed size=1.. clause="TS 31.102 4.2.81"
//simef:file access=PIN,ADM,ADM,ADM service=69 default=(FF)
type MUK struct {
	ID MBMSUserKeyID `ef:"tag=A0"`
	// Timestamp is a counter against replay of service keys. TS 33.246 gives its
	// length and coding.
	Timestamp schema.Bytes    `ef:"tag=81,unparsed"`
	Unknown   []schema.Object `ef:"unknown"`
	schema.Frame
}
