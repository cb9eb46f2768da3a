package v2x

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/schema"
)

func TestDocumentTellsXMLFromBinary(t *testing.T) {
	for in, want := range map[string]Document{
		"\uFEFF\n<a/>": {XML: "\uFEFF\n<a/>"},
		"<\xC8":        {Binary: schema.Bytes{0x3C, 0xC8}},
		"\x01<":        {Binary: schema.Bytes{0x01, 0x3C}},
	} {
		var got Document
		require.NoError(t, got.UnmarshalBinary([]byte(in)))
		assert.Equal(t, want, got)
	}
}

func TestDocumentRefuses(t *testing.T) {
	for _, d := range []Document{{XML: "a"}, {XML: "<a/>", Binary: schema.Bytes{1}}} {
		b, err := d.AppendBinary([]byte{1})
		require.ErrorIs(t, err, schema.ErrInvalid)
		assert.Equal(t, []byte{1}, b)
	}
}
