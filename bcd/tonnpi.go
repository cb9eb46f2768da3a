package bcd

import "github.com/simef/simef/internal/jsonx"

// NumberType is the type of number (TON) of TS 24.008 10.5.4.7, with the
// values that TS 23.040 9.1.2.5 adds for SMS addresses.
type NumberType uint8

// The types of number.
const (
	TypeUnknown         NumberType = 0
	TypeInternational   NumberType = 1
	TypeNational        NumberType = 2
	TypeNetworkSpecific NumberType = 3
	TypeDedicatedAccess NumberType = 4 // a short code; in SMS, a subscriber number
	TypeAlphanumeric    NumberType = 5 // SMS only
	TypeAbbreviated     NumberType = 6 // SMS only
	TypeNone            NumberType = 7 // reserved; with PlanNone, the FF of a control string
)

// Plan is the numbering plan identification (NPI) of TS 24.008 10.5.4.7, with
// ERMES from TS 23.040 9.1.2.5.
type Plan uint8

// The numbering plans.
const (
	PlanUnknown  Plan = 0
	PlanISDN     Plan = 1 // ISDN and telephony, E.164
	PlanData     Plan = 3 // X.121
	PlanTelex    Plan = 4 // F.69
	PlanNational Plan = 8
	PlanPrivate  Plan = 9
	PlanERMES    Plan = 10 // SMS only
	PlanNone     Plan = 15 // reserved; with TypeNone, the FF of a control string
)

var typeNames = [...]jsonx.Name{
	{Value: uint64(TypeUnknown), Text: "unknown"},
	{Value: uint64(TypeInternational), Text: "international"},
	{Value: uint64(TypeNational), Text: "national"},
	{Value: uint64(TypeNetworkSpecific), Text: "network_specific"},
	{Value: uint64(TypeDedicatedAccess), Text: "dedicated_access"},
	{Value: uint64(TypeAlphanumeric), Text: "alphanumeric"},
	{Value: uint64(TypeAbbreviated), Text: "abbreviated"},
	{Value: uint64(TypeNone), Text: "none"},
}

// String returns a name such as "national", or else the value in decimal.
func (t NumberType) String() string { return jsonx.EnumString(uint64(t), typeNames[:]) }

// MarshalJSON returns the name, or else a number.
func (t NumberType) MarshalJSON() ([]byte, error) {
	return jsonx.MarshalEnum(uint64(t), typeNames[:]), nil
}

// UnmarshalJSON reads a name in any case, or a number of 3 bits.
func (t *NumberType) UnmarshalJSON(data []byte) error {
	v, err := jsonx.UnmarshalEnum(data, typeNames[:], 3)
	if err == nil {
		*t = NumberType(v)
	}
	return err
}

var planNames = [...]jsonx.Name{
	{Value: uint64(PlanUnknown), Text: "unknown"},
	{Value: uint64(PlanISDN), Text: "isdn"},
	{Value: uint64(PlanData), Text: "data"},
	{Value: uint64(PlanTelex), Text: "telex"},
	{Value: uint64(PlanNational), Text: "national"},
	{Value: uint64(PlanPrivate), Text: "private"},
	{Value: uint64(PlanERMES), Text: "ermes"},
	{Value: uint64(PlanNone), Text: "none"},
}

// String returns a name such as "national", or else the value in decimal.
func (p Plan) String() string { return jsonx.EnumString(uint64(p), planNames[:]) }

// MarshalJSON returns the name, or else a number.
func (p Plan) MarshalJSON() ([]byte, error) { return jsonx.MarshalEnum(uint64(p), planNames[:]), nil }

// UnmarshalJSON reads a name in any case, or a number of 4 bits.
func (p *Plan) UnmarshalJSON(data []byte) error {
	v, err := jsonx.UnmarshalEnum(data, planNames[:], 4)
	if err == nil {
		*p = Plan(v)
	}
	return err
}
