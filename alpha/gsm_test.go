package alpha_test

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/fault"
)

// alphabet is TS 23.038 6.2.1 without the escape, then the extension table.
const alphabet = "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?" +
	"¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà" + "\f^{}\\[~]|€"

func TestAlphabet(t *testing.T) {
	var septets []byte
	for septet := range byte(128) {
		if septet != 0x1B {
			septets = append(septets, septet)
		}
	}
	septets = append(septets, unhex("1B0A 1B14 1B28 1B29 1B2F 1B3C 1B3D 1B3E 1B40 1B65")...)
	assert.Equal(t, alphabet, string(alpha.AppendDecodeGSM(nil, septets)))
	got, err := alpha.AppendEncodeGSM(nil, alphabet)
	require.NoError(t, err)
	assert.Equal(t, septets, got)

	encoder := alpha.GSMEncoding().NewEncoder()
	for r := range rune(0x2200) {
		_, err := encoder.String(string(r))
		require.Equal(t, strings.ContainsRune(alphabet, r), err == nil, "%U", r)
	}

	long := strings.Repeat(alphabet, 40)
	var coded bytes.Buffer
	_, err = io.Copy(encoder.Writer(&coded), iotest.OneByteReader(strings.NewReader(long)))
	require.NoError(t, err)
	assert.Equal(t, bytes.Repeat(septets, 40), coded.Bytes())
	decoded, err := alpha.GSMEncoding().NewDecoder().String(coded.String())
	require.NoError(t, err)
	assert.Equal(t, long, decoded)
}

func TestUnsupportedCharacter(t *testing.T) {
	got, err := alpha.AppendEncodeGSM([]byte{1}, "aМ")
	require.EqualError(t, err, "character 2, U+041C 'М', is not in the GSM default alphabet")
	assert.Equal(t, []byte{1}, got)

	replaced, err := encoding.ReplaceUnsupported(alpha.GSMEncoding().NewEncoder()).String("aМ@")
	require.NoError(t, err)
	assert.Equal(t, "a?\x00", replaced)
}

func TestPack(t *testing.T) {
	buffer := make([]byte, 0, 16)
	for _, c := range []struct {
		text string
		fill int
		hex  string
	}{
		{"Network", 0, "CE32FDFE96AF01"},
		{"Networks", 0, "CE32FDFE96AFE7"},
		{"AB", 1, "8242"},
		{"AB", 6, "405008"},
	} {
		septets, packed := []byte(c.text), unhex(c.hex)
		got, err := alpha.AppendPack(nil, septets, c.fill)
		require.NoError(t, err)
		assert.Equal(t, packed, got)
		got, err = alpha.AppendUnpack(nil, packed, c.fill, len(septets))
		require.NoError(t, err)
		assert.Equal(t, septets, got)
		assert.Zero(t, testing.AllocsPerRun(50, func() {
			_, _ = alpha.AppendPack(buffer, septets, c.fill)
			_, _ = alpha.AppendUnpack(buffer, packed, c.fill, len(septets))
			_, _ = alpha.AppendEncodeGSM(buffer, c.text)
			alpha.AppendDecodeGSM(buffer, septets)
		}))
	}
}

func TestPackErrors(t *testing.T) {
	_, err := alpha.AppendPack(nil, []byte{0x41, 0x80}, 0)
	require.EqualError(t, err, "byte 2: 80 is not a septet")
	_, err = alpha.AppendPack(nil, nil, 8)
	require.ErrorIs(t, err, fault.ErrInvalid)
	_, err = alpha.AppendUnpack(nil, nil, 0, -1)
	require.ErrorIs(t, err, fault.ErrInvalid)
	_, err = alpha.AppendUnpack(nil, []byte{0}, 2, 1)
	require.ErrorIs(t, err, fault.ErrShort)
	_, err = alpha.AppendUnpack(nil, []byte{0}, 7, int(^uint(0)>>1))
	require.ErrorIs(t, err, fault.ErrShort)
}

func FuzzSeptets(f *testing.F) {
	f.Add(unhex("41 1B65 1B1B 1B E9 1B"), uint8(3))
	f.Fuzz(func(t *testing.T, b []byte, n uint8) {
		streamed, err := io.ReadAll(alpha.GSMEncoding().NewDecoder().Reader(iotest.OneByteReader(bytes.NewReader(b))))
		require.NoError(t, err)
		require.Equal(t, string(alpha.AppendDecodeGSM(nil, b)), string(streamed))

		fill, septets := int(n%8), make([]byte, len(b))
		for i, c := range b {
			septets[i] = c & 0x7F
		}
		packed, err := alpha.AppendPack(nil, septets, fill)
		require.NoError(t, err)
		require.Len(t, packed, alpha.PackedLen(fill, len(b)))
		back, err := alpha.AppendUnpack([]byte{}, packed, fill, len(b))
		require.NoError(t, err)
		require.Equal(t, septets, back)
	})
}
