package ust

import "strconv"

// ESTService is the number of a service in EF EST, TS 31.102 clause 4.2.47,
// where the user activates services that EF UST makes available.
type ESTService uint16

// The services of EF EST.
const (
	ESTFDN ESTService = 1 // Fixed dialling numbers
	ESTBDN ESTService = 2 // Barred dialling numbers
	ESTACL ESTService = 3 // APN control list
)

// Service returns the service of EF UST on which s depends, if s is known.
func (s ESTService) Service() (service Service, known bool) {
	switch s {
	case ESTFDN:
		return FDN, true
	case ESTBDN:
		return BDN, true
	case ESTACL:
		return ACL, true
	}
	return 0, false
}

// Enabled reports whether s is in force: available in EF UST and activated in EF EST.
func (s ESTService) Enabled(available Set[Service], activated Set[ESTService]) bool {
	service, known := s.Service()
	return known && available.Has(service) && activated.Has(s)
}

// String returns the snake_case name of s, or its number if it has none.
func (s ESTService) String() string {
	if service, known := s.Service(); known {
		return service.String()
	}
	return strconv.Itoa(int(s))
}

// Description says in a few words what s is. It is empty for an unknown service.
func (s ESTService) Description() string {
	service, _ := s.Service()
	return service.Description()
}

// MarshalText returns what String does.
func (s ESTService) MarshalText() ([]byte, error) { return marshalText(s) }

// UnmarshalText accepts what [Parse] does.
func (s *ESTService) UnmarshalText(text []byte) error { return unmarshalText(s, text) }
