package bcd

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
