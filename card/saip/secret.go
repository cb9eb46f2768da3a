package saip

import (
	"fmt"
	"io"
	"log/slog"

	"github.com/simef/simef/internal/jsonx"
)

// Secret is an authentication key. It never changes, and packages fmt, slog and
// encoding/json show it as "<hidden>". The zero value has no bytes.
type Secret struct {
	_ [0]func() // == would compare the pointers
	// A pointer to a string is what fmt never follows, even through an unexported field.
	value *string
}

// NewSecret returns a Secret that has a copy of b.
func NewSecret(b []byte) Secret { return Secret{value: new(string(b))} }

func (s Secret) text() string {
	if s.value == nil {
		return ""
	}
	return *s.value
}

// Bytes returns a copy of the secret.
func (s Secret) Bytes() []byte { return []byte(s.text()) }

// Len returns the number of bytes in the secret.
func (s Secret) Len() int { return len(s.text()) }

// Equal reports whether two secrets have the same bytes.
func (s Secret) Equal(other Secret) bool { return s.text() == other.text() }

// String returns "<hidden>".
func (Secret) String() string { return jsonx.Hidden }

// Format implements [fmt.Formatter]: every verb gives [Secret.String].
func (s Secret) Format(state fmt.State, _ rune) { _, _ = io.WriteString(state, s.String()) }

// LogValue implements [slog.LogValuer], and gives [Secret.String].
func (s Secret) LogValue() slog.Value { return slog.StringValue(s.String()) }

// MarshalText implements [encoding.TextMarshaler], and gives [Secret.String].
func (s Secret) MarshalText() ([]byte, error) { return []byte(s.String()), nil }
