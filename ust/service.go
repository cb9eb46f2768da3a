package ust

import "strconv"

// Service is the number of a service in EF UST, TS 31.102 clause 4.2.8.
type Service uint16

// String returns the snake_case name of s, or its number if it has none.
func (s Service) String() string {
	if s.Description() == "" {
		return strconv.Itoa(int(s))
	}
	return services[s].name
}

// Description says in a few words what s is. It is empty for an unknown service.
func (s Service) Description() string {
	if int(s) >= len(services) {
		return ""
	}
	return services[s].description
}

// MarshalText returns what String does.
func (s Service) MarshalText() ([]byte, error) { return marshalText(s) }

// UnmarshalText accepts what [Parse] does.
func (s *Service) UnmarshalText(text []byte) error { return unmarshalText(s, text) }
