package input

import (
	"io"

	"github.com/simef/simef/internal/fault"
)

// The limits of the text of a whole card. A real one has 500 KiB and 20,000 values.
const (
	MaxDump   = 16 << 20
	MaxValues = 500_000
)

// ReadDump is [ReadAll] for the text of a whole card.
func ReadDump(r io.Reader) ([]byte, error) { return ReadAll(r, MaxDump) }

// CheckValues refuses JSON of more than about [MaxValues] values, whose tree would
// take far more memory than its text.
func CheckValues(json []byte) error {
	values, quoted := 0, false
	for i := 0; i < len(json); i++ {
		switch c := json[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case !quoted && (c == ',' || c == '[' || c == '{'):
			values++
		}
	}
	if values > MaxValues {
		return fault.TooLong("the JSON has %d values, %d over the limit of %d", values, values-MaxValues, MaxValues)
	}
	return nil
}
