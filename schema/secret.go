package schema

import (
	"fmt"
	"io"
	"log/slog"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
)

// hidden stands for a secret in text meant for people.
const hidden = "<hidden>"

func formatHidden(f fmt.State) { _, _ = io.WriteString(f, hidden) }

// Secret is a key. Packages fmt and slog hide it; the JSON and binary forms carry
// it. Convert it to [Bytes] to see it.
type Secret []byte

// Format implements [fmt.Formatter], and hides the key.
func (Secret) Format(f fmt.State, _ rune) { formatHidden(f) }

// LogValue implements [slog.LogValuer], and hides the key.
func (Secret) LogValue() slog.Value { return slog.StringValue(hidden) }

// MarshalText returns the key in upper-case hex.
func (s Secret) MarshalText() ([]byte, error) { return Bytes(s).MarshalText() }

// UnmarshalText reads hex, as [Bytes] does.
func (s *Secret) UnmarshalText(text []byte) error { return (*Bytes)(s).UnmarshalText(text) }

// SecretText is a password, hidden as a [Secret] is. Convert it to a string to
// see it.
type SecretText string

// Format implements [fmt.Formatter], and hides the password.
func (SecretText) Format(f fmt.State, _ rune) { formatHidden(f) }

// LogValue implements [slog.LogValuer], and hides the password.
func (SecretText) LogValue() slog.Value { return slog.StringValue(hidden) }

// SecretDigits is an unlock code in swapped BCD, hidden as a [Secret] is.
// Convert it to [bcd.Digits] to see it.
type SecretDigits bcd.Digits

// Format implements [fmt.Formatter], and hides the code.
func (SecretDigits) Format(f fmt.State, _ rune) { formatHidden(f) }

// LogValue implements [slog.LogValuer], and hides the code.
func (SecretDigits) LogValue() slog.Value { return slog.StringValue(hidden) }

// MarshalText returns the digits.
func (s SecretDigits) MarshalText() ([]byte, error) { return bcd.Digits(s).MarshalText() }

// UnmarshalText reads digits. Its error does not quote them.
func (s *SecretDigits) UnmarshalText(text []byte) error {
	if (*bcd.Digits)(s).UnmarshalText(text) != nil {
		return fault.Invalid("not a string of up to 32 digits")
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (s SecretDigits) AppendBinary(b []byte) ([]byte, error) { return bcd.Digits(s).AppendBinary(b) }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (s *SecretDigits) UnmarshalBinary(b []byte) error { return (*bcd.Digits)(s).UnmarshalBinary(b) }

// SecretPlainDigits is [SecretDigits] with the first digit in the high nibble.
// Convert it to [bcd.Plain] to see it.
type SecretPlainDigits bcd.Plain

// Format implements [fmt.Formatter], and hides the code.
func (SecretPlainDigits) Format(f fmt.State, _ rune) { formatHidden(f) }

// LogValue implements [slog.LogValuer], and hides the code.
func (SecretPlainDigits) LogValue() slog.Value { return slog.StringValue(hidden) }

// MarshalText returns the digits.
func (s SecretPlainDigits) MarshalText() ([]byte, error) { return bcd.Plain(s).MarshalText() }

// UnmarshalText reads digits. Its error does not quote them.
func (s *SecretPlainDigits) UnmarshalText(text []byte) error {
	return (*SecretDigits)(s).UnmarshalText(text)
}

// AppendBinary implements [encoding.BinaryAppender].
func (s SecretPlainDigits) AppendBinary(b []byte) ([]byte, error) {
	return bcd.Plain(s).AppendBinary(b)
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (s *SecretPlainDigits) UnmarshalBinary(b []byte) error {
	return (*bcd.Plain)(s).UnmarshalBinary(b)
}
