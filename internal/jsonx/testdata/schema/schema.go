// Package schema has secret types for tests, which must be in a package of this name.
package schema

import "fmt"

// Secret is secret bytes.
type Secret []byte

// SecretPIN is secret text whose errors quote their input.
type SecretPIN string

// UnmarshalText accepts four characters.
func (p *SecretPIN) UnmarshalText(text []byte) error {
	if len(text) != 4 {
		return fmt.Errorf("bad PIN %s", text)
	}
	*p = SecretPIN(text)
	return nil
}
