package csim

import (
	"encoding/binary"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// BCSMSCfg is EF BCSMScfg, the broadcast messages that the operator allows
// (C.S0065-B 5.2.58).
//
//simef:file name=BCSMScfg path=CSIM/6F5B structure=transparent size=1 clause="C.S0065-B 5.2.58"
//simef:file access=PIN,ADM,ADM,ADM service=9
type BCSMSCfg struct {
	Filter BroadcastFilter `ef:"b2-b1,unconfirmed"` // coded as in [BCSMSPref], which is unconfirmed
	RFU    uint8           `ef:"rfu"`
	schema.Frame
}

// BCSMSPref is EF BCSMSPref, the broadcast messages that the user wants
// (C.S0065-B 5.2.59).
//
//simef:file path=CSIM/6F5C structure=transparent size=1 clause="C.S0065-B 5.2.59"
//simef:file access=PIN,PIN,ADM,ADM service=9 default=(FF)
type BCSMSPref struct {
	Filter BroadcastFilter `ef:"b2-b1"`
	RFU    uint8           `ef:"rfu"`
	schema.Frame
}

// BroadcastFilter says which broadcast messages a terminal takes.
//
//simef:enum prefix=Broadcast
type BroadcastFilter uint8

// The filters.
const (
	BroadcastNone      BroadcastFilter = iota
	BroadcastTableOnly                 // the categories in EF BCSMStable
	BroadcastAll
)

// BCSMSTable is a record of EF BCSMStable, a category of broadcast messages
// (C.S0065-B 5.2.60). It pairs with the same record of EF BCSMSP. The byte order of
// Category, and that Used, Alert and Encoding are in the low bits, are unconfirmed.
//
//simef:file name=BCSMStable path=CSIM/6F5D structure=linear_fixed size=7.. clause="C.S0065-B 5.2.60"
//simef:file access=PIN,ADM,ADM,ADM service=9 default=00(FF) unused=00(FF) unconfirmed=used,category,alert,encoding
type BCSMSTable struct {
	Used        bool     `ef:"unconfirmed"`     // false for free space, whatever the other fields hold
	RFU         uint8    `json:"rfu,omitempty"` // b8-b2 of byte 1, in place
	Category    Category `ef:"unconfirmed"`
	Language    Language
	MaxMessages uint8          // to store
	Alert       BroadcastAlert `ef:"unconfirmed"`
	RFU2        uint8          `json:"rfu2,omitempty"` // b8-b5 of byte 6, in place
	Encoding    Encoding       `ef:"unconfirmed"`      // a preference; see [Encoding]
	RFU3        uint8          `json:"rfu3,omitempty"` // b8-b6 of byte 7, in place
	Name        Text           // the label
	schema.Frame
}

const (
	broadcastHeaderSize = 7
	maxBroadcastAlert   = 0x0F
)

func (v *BCSMSTable) decode(b []byte) ([]byte, error) {
	if len(b) < broadcastHeaderSize {
		return nil, codec.Need(b, broadcastHeaderSize)
	}
	v.Used, v.RFU = b[0]&1 != 0, b[0]&^1
	v.Category, v.Language, v.MaxMessages = Category(binary.BigEndian.Uint16(b[1:])), Language(b[3]), b[4]
	v.Alert, v.RFU2 = BroadcastAlert(b[5]&maxBroadcastAlert), b[5]&^maxBroadcastAlert
	v.Encoding, v.RFU3 = Encoding(b[6]&maxEncoding), b[6]&^maxEncoding
	v.Name.readPadded(v.Encoding, b[broadcastHeaderSize:])
	return b[len(b):], nil
}

func (v *BCSMSTable) encode(b []byte) ([]byte, error) {
	switch {
	case v.RFU&1 != 0:
		return b, codec.In(codec.Mask(uint64(v.RFU), 0xFE), "rfu")
	case v.Alert > maxBroadcastAlert:
		return b, codec.In(codec.Range(int64(v.Alert), maxBroadcastAlert), "alert")
	case v.RFU2&maxBroadcastAlert != 0:
		return b, codec.In(codec.Mask(uint64(v.RFU2), 0xF0), "rfu2")
	}
	b = binary.BigEndian.AppendUint16(append(b, codec.Bit(v.Used)|v.RFU), uint16(v.Category))
	b = append(b, byte(v.Language), v.MaxMessages, byte(v.Alert)|v.RFU2)
	b, e, err := appendEncodingByte(b, v.Encoding, v.RFU3, "rfu3", v.Name)
	if err != nil {
		return b, err
	}
	width := max(min(v.Size, schema.MaxSize)-broadcastHeaderSize, 0)
	if v.Size == 0 {
		out, _ := v.Name.appendTo(b, e) // appendPadded reports any error
		width = len(out) - len(b)
	}
	if b, err = v.Name.appendPadded(b, e, width); err != nil {
		return b, codec.In(err, "name")
	}
	return b, nil
}

func (v *BCSMSTable) check(c *schema.Checker) {
	if !v.Used {
		return
	}
	c.Reserved("rfu", uint64(v.RFU), 0)
	c.Defined("language", v.Language)
	c.Defined("alert", v.Alert)
	c.Reserved("rfu2", uint64(v.RFU2), 0)
	c.Defined("encoding", v.Encoding)
	c.Reserved("rfu3", uint64(v.RFU3), 0)
	v.Name.checkIn(c, "name", v.Encoding)
}

func (v *BCSMSTable) explain(t *schema.Trace, b []byte) {
	t.Bits(schema.RoleValue, b, 0, 7, "rfu")
	t.Bits(schema.RoleValue, b, 7, 1, "used")
	t.Value(b[1:3], "category")
	t.Value(b[3:4], "language")
	t.Value(b[4:5], "max_messages")
	t.Bits(schema.RoleValue, b[5:], 0, 4, "rfu2")
	t.Bits(schema.RoleValue, b[5:], 4, 4, "alert")
	t.Bits(schema.RoleValue, b[6:], 0, 3, "rfu3")
	t.Bits(schema.RoleValue, b[6:], 3, 5, "encoding")
	t.Value(trimText(v.Encoding, b[broadcastHeaderSize:]), "name")
}

// BCSMSP is a record of EF BCSMSP, the user's choice for the same record of
// EF BCSMStable (C.S0065-B 5.2.61).
//
//simef:file path=CSIM/6F5E structure=linear_fixed size=2 clause="C.S0065-B 5.2.61"
//simef:file access=PIN,PIN,ADM,ADM service=9 default=(FF)
type BCSMSP struct {
	Selected bool              `ef:"b1"`
	RFU      uint8             `ef:"rfu"`               // byte 1
	Priority BroadcastPriority `ef:"b2-b1,unconfirmed"` // position unconfirmed
	RFU2     uint8             `ef:"rfu"`               // byte 2
	schema.Frame
}

// BroadcastPriority is the priority by which broadcast messages are filtered.
//
//simef:enum
type BroadcastPriority uint8

// The priorities.
const (
	BroadcastPriorityNormal BroadcastPriority = iota
	BroadcastPriorityInteractive
	BroadcastPriorityUrgent
	BroadcastPriorityEmergency
)

// BroadcastAlert is how a terminal announces a broadcast message (C.S0015 4.5.19).
//
//simef:enum
type BroadcastAlert uint8

// The alerts. Low, medium and high are priorities.
const (
	BroadcastAlertNone BroadcastAlert = iota
	BroadcastAlertDefault
	BroadcastAlertVibrateOnce
	BroadcastAlertVibrateRepeat
	BroadcastAlertVisualOnce
	BroadcastAlertVisualRepeat
	BroadcastAlertLowOnce
	BroadcastAlertLowRepeat
	BroadcastAlertMediumOnce
	BroadcastAlertMediumRepeat
	BroadcastAlertHighOnce
	BroadcastAlertHighRepeat
)

// Category is the service category of a broadcast message (C.R1001, as oFono and
// Wireshark list it). Operators define others.
//
//simef:enum open
type Category uint16

// The categories.
const (
	CategoryUnknown                        Category = 0x0000
	CategoryEmergency                      Category = 0x0001
	CategoryAdministrative                 Category = 0x0002
	CategoryMaintenance                    Category = 0x0003
	CategoryGeneralNewsLocal               Category = 0x0004
	CategoryGeneralNewsRegional            Category = 0x0005
	CategoryGeneralNewsNational            Category = 0x0006
	CategoryGeneralNewsInternational       Category = 0x0007
	CategoryBusinessNewsLocal              Category = 0x0008
	CategoryBusinessNewsRegional           Category = 0x0009
	CategoryBusinessNewsNational           Category = 0x000A
	CategoryBusinessNewsInternational      Category = 0x000B
	CategorySportsNewsLocal                Category = 0x000C
	CategorySportsNewsRegional             Category = 0x000D
	CategorySportsNewsNational             Category = 0x000E
	CategorySportsNewsInternational        Category = 0x000F
	CategoryEntertainmentNewsLocal         Category = 0x0010
	CategoryEntertainmentNewsRegional      Category = 0x0011
	CategoryEntertainmentNewsNational      Category = 0x0012
	CategoryEntertainmentNewsInternational Category = 0x0013
	CategoryWeather                        Category = 0x0014
	CategoryTraffic                        Category = 0x0015
	CategoryFlights                        Category = 0x0016
	CategoryRestaurants                    Category = 0x0017
	CategoryLodgings                       Category = 0x0018
	CategoryRetailDirectory                Category = 0x0019
	CategoryAdvertisements                 Category = 0x001A
	CategoryStockQuotes                    Category = 0x001B
	CategoryEmployment                     Category = 0x001C
	CategoryMedical                        Category = 0x001D
	CategoryTechnologyNews                 Category = 0x001E
	CategoryMultiple                       Category = 0x001F
	CategoryCATPT                          Category = 0x0020
	CategoryPresidentialAlert              Category = 0x1000
	CategoryExtremeThreat                  Category = 0x1001
	CategorySevereThreat                   Category = 0x1002
	CategoryAmberAlert                     Category = 0x1003
	CategoryTestAlert                      Category = 0x1004
)
