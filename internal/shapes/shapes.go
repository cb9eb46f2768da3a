// Package shapes declares one made-up file for each shape of the schema
// vocabulary. Its tests are the generator's.
package shapes

import (
	"net/netip"
	"time"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
	"github.com/simef/simef/ust"
)

// Mode is an enumeration.
//
//simef:enum
type Mode uint8

// The modes.
const (
	ModeOff Mode = iota
	ModeIPv4
	Mode3 Mode = 3 // "third"
)

// Bearers is a set of flags.
//
//simef:flags prefix=Bearer
type Bearers uint8

// The bearers.
const (
	BearerVoice Bearers = 1 << iota
	BearerFax
)

// Words has bit fields, byte orders, a constant and an optional tail.
//
//simef:file path=USIM/0001 structure=transparent size=12..15 clause=none access=PIN,PIN/ADM,ADM,-
//simef:file sfi=1E service=124&!125|USIM/5FF0/4F01:2 default=00(FF) alias=Old
type Words struct {
	Mode    Mode          `ef:"b2-b1"`
	Shown   bool          `ef:"b4,invert"`
	_       struct{}      `ef:"b8,const=1"`
	RFU     uint8         `ef:"rfu=70"`
	SID     uint16        `ef:"b15-b1,size=2,le,range=1.."`
	SIDRFU  uint16        `ef:"rfu"`
	Count   uint32        `ef:"size=3"`
	Offset  int16         `ef:"b12-b1,size=2,unconfirmed"`
	Bearers Bearers       `ef:"b16-b13"`
	Period  time.Duration `ef:"unit=6m"`
	_       struct{}      `ef:"const=0B"`
	ID      *uint16       `ef:"none"`
	Late    uint8         `ef:"optional"`
	Later   *uint16       `ef:"optional"`
	schema.Frame
}

// Dial has a leading field of variable width, and a slot.
//
//simef:file path=USIM/0002 structure=linear_fixed size=5.. clause=none access=PIN,PIN,ADM,ADM
type Dial struct {
	Name       alpha.Text
	Number     bcd.Number `ef:"slot=4,len=1"`
	ZeroLength bool       `ef:"zerolen" json:",omitempty"`
	Next       schema.Link
	schema.Frame
}

// Redial shares a layout, and has an unused pattern of its own.
//
//simef:file path=USIM/0003 structure=cyclic size=5.. clause=other access=PIN,PIN,ADM,ADM,PIN unused=00(FF)FF|01
type Redial Dial

func (v *Redial) check(c *schema.Checker) {
	if v.Number.IsZero() {
		c.Errorf("number", "no number")
	}
}

// Network is a slot.
type Network struct {
	PLMN plmn.ID
	AcT  plmn.AcT
}

// Slots has fixed-size slots.
//
//simef:file path=USIM/0004 structure=transparent size=10../5 clause=none access=PIN,PIN,ADM,ADM
type Slots struct {
	Networks []Network `ef:"slots=FFFFFF0000"`
	schema.Frame
}

// Route has a field that depends on another.
type Route struct {
	Mode    Mode
	Address netip.Addr   `ef:"if=Mode:ModeIPv4,size=4"`
	Other   schema.Bytes `ef:"if=!Mode:0|1,unparsed"`
}

// Lists has counts and lengths.
//
//simef:file path=USIM/0005 structure=transparent size=1.. clause=none access=PIN,PIN,ADM,ADM
type Lists struct {
	Ports  []uint16          `ef:"count=1"`
	IDs    []*uint16         `ef:"len=ber,slots"`
	Pair   [2]plmn.ID        `json:"pair"`
	Key    schema.Secret     `ef:"size=2"`
	Word   schema.SecretText `ef:"size=3"`
	Routes []Route           `ef:"item.len=2"`
	schema.Frame
}

// Key is a group of data objects.
//
//simef:group
type Key struct {
	ID      uint8           `ef:"tag=80"`
	Value   schema.Bytes    `ef:"tag=81"`
	Unknown []schema.Object `ef:"unknown"`
}

// Icon is one of two data objects.
//
//simef:choice
type Icon struct {
	URI     *string         `ef:"tag=80,optional"`
	Record  *uint8          `ef:"tag=81,optional"`
	Unknown []schema.Object `ef:"unknown"`
}

// Objects has nested and repeated data objects.
//
//simef:file path=USIM/0006 structure=transparent size=2.. clause=none access=PIN,PIN,ADM,ADM
type Objects struct {
	Keys    []Key           `ef:"tag=A1"`
	Names   []string        `ef:"tag=5F50,repeated,required"`
	Icons   []Icon          `ef:"tag=A2,optional"`
	Home    *plmn.ID        `ef:"tag=83,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Wrapped has simple TLVs in a wrapper, after a tag of its own choice.
//
//simef:file path=USIM/0007 structure=linear_fixed size=2.. clause=none access=PIN,PIN,ADM,ADM
//simef:wrap tag=61
type Wrapped struct {
	Tag     tlv.Tag
	Service *uint16         `ef:"tag=00,len=1,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Account is part of a bit stream.
//
//simef:bits
type Account struct {
	Name    string     `ef:"count=8"`
	Tunnel  bool       `json:"tunnel"`
	Address netip.Addr `ef:"if=Tunnel,size=4"`
	SPI     *uint16    `ef:"flag,bits=9"`
}

// Stream is an unaligned bit stream after a length.
//
//simef:file path=CSIM/0008 structure=transparent size=1.. clause=none access=PIN,PIN,ADM,ADM unused=00(FF)
//simef:wrap len=1
//simef:bits
type Stream struct {
	Mode     Mode         `ef:"bits=3"`
	Accounts []Account    `ef:"count=4"`
	Trailing schema.Bytes `ef:"extra"`
	schema.Frame
}

// Table ends in a type that reads its own padding.
//
//simef:file path=USIM/0009 structure=transparent size=1.. clause=none access=PIN,PIN,ADM,ADM fill=00 unused=never
type Table struct {
	Services ust.Set[ust.Service]
	schema.Frame
}

// Point is useful alone.
//
//simef:codec clause=none
type Point struct {
	Label string `ef:"len=1"`
	X     int8
}

// Own has a codec of its own.
//
//simef:file path=USIM/000A structure=transparent size=2.. clause=none access=PIN,PIN,ADM,ADM
type Own struct {
	Point Point
	schema.Frame
}

func (v *Own) decode(b []byte) ([]byte, error) { return v.Point.CutBinary(b) }
func (v *Own) encode(b []byte) ([]byte, error) { return v.Point.AppendBinary(b) }
