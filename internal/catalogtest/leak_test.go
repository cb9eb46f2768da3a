package catalogtest

import (
	"bytes"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

const mark = "Zq7#"

// TestDamageRevealsNoSecret changes the bytes before a secret, as a wrong tag, length or
// end mark would, and looks for the secret in all that fmt, findings and errors say.
func TestDamageRevealsNoSecret(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, vectors []filetest.Vector) {
		for _, vector := range vectors[:min(len(vectors), 2)] {
			v := e.New()
			require.NoError(t, v.UnmarshalBinary(vector.Hex))
			marked := markSecrets(v)
			raw, err := v.MarshalBinary()
			if !marked || err != nil {
				continue
			}
			first := bytes.Index(raw, []byte(mark))
			for i := max(first-60, 0); i < first; i++ {
				for _, c := range []byte{0x00, 0xFF, 'x', raw[i] + 11, raw[i] + 40} {
					changed := bytes.Clone(raw)
					changed[i] = c
					err := v.UnmarshalBinary(changed)
					text := fmt.Sprint(v, err, v.Validate())
					if strings.Contains(text, mark) || strings.Contains(text, schema.Bytes(mark).String()) {
						t.Errorf("%X with byte %d set to %02X shows a secret: %s", raw, i+1, c, text)
						return
					}
				}
			}
		}
	})
}

// markSecrets gives the keys and passwords of v contents that can be searched for.
func markSecrets(v schema.Content) (marked bool) {
	filetest.Walk(reflect.ValueOf(v), func(part reflect.Value) {
		switch part.Type() {
		case reflect.TypeFor[schema.SecretText]():
			part.SetString(mark + mark)
			schema.FrameOf(v).Size = 0
		case reflect.TypeFor[schema.Secret]():
			if part.Len() < len(mark) {
				return
			}
			part.SetBytes(bytes.Repeat([]byte(mark), part.Len())[:part.Len()])
		default:
			return
		}
		marked = true
	})
	return marked
}
