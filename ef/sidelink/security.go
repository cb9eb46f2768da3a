package sidelink

// SecurityPolicy says how a unicast link is protected (TS 24.555 figure 5.4.2.36,
// TS 24.588 figure 5.3.1.52).
type SecurityPolicy struct {
	Signalling Protection
	UserPlane  Protection
}

// Protection is the policy for one plane of a link.
type Protection struct {
	Ciphering Need  `ef:"b7-b5"`
	Integrity Need  `ef:"b3-b1"`
	RFU       uint8 `ef:"rfu"`
}

// Need says how much a protection is wanted.
//
//simef:enum
type Need uint8

// The needs. A UE reads any other value as NeedRequired.
const (
	NeedNone      Need = 0 // "not_needed"
	NeedPreferred Need = 1
	NeedRequired  Need = 2
)
