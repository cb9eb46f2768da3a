package schema_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/schema"
)

func TestCutFrameAndAppendFrame(t *testing.T) {
	file := schema.File{Name: "X", Size: schema.SizeRule{Min: 2}}
	for raw, want := range map[string]struct {
		fields string
		frame  schema.Frame
	}{
		"\x01\xFF":             {"\x01\xFF", schema.Frame{}},
		"\x01\x02\xFF":         {"\x01\x02", schema.Frame{Size: 3}},
		"\x01\x02\xFF\x80\xFF": {"\x01\x02", schema.Frame{Size: 5, Extra: schema.Bytes{0xFF, 0x80}}},
		"\xFF\xFF\x00":         {"\xFF\xFF", schema.Frame{Size: 3, Extra: schema.Bytes{0}}},
		"\xFF\xFF\xFF":         {"\x00\x00", schema.Frame{Size: 3, Unused: true}},
	} {
		fields, frame, err := file.CutFrame([]byte(raw), 2)
		require.NoError(t, err)
		assert.Equal(t, want.fields, string(fields))
		assert.Equal(t, want.frame, frame)
		b, err := file.AppendFrame([]byte("before"), fields, frame)
		require.NoError(t, err)
		assert.Equal(t, "before"+raw, string(b))
	}

	b, err := file.AppendFrame(nil, []byte{7}, schema.Frame{Fill: schema.Fill00})
	require.NoError(t, err)
	assert.Equal(t, []byte{7, 0}, b)

	_, _, err = file.CutFrame([]byte{1}, 2)
	assert.ErrorIs(t, err, schema.ErrShort)
	assert.EqualError(t, err, "EF.X: 1 byte, need at least 2")
}

func TestAppendFrameRefuses(t *testing.T) {
	for want, frame := range map[string]schema.Frame{
		"EF.X: 2 bytes, 1 more than the 1 that fit":     {Size: 1},
		"EF.X: size: -1 is outside 0 to 131072":         {Size: -1},
		"EF.X: unused: set, but a field has a value":    {Unused: true},
		`EF.X: fill: these contents have no fill "00"`:  {Unused: true, Fill: schema.Fill00},
		"EF.X: the value is all FF, which means unused": {},
	} {
		b, err := schema.File{Name: "X"}.AppendFrame([]byte{9}, []byte{0xFF, 0xFF}, frame)
		assert.EqualError(t, err, want)
		assert.Equal(t, []byte{9}, b)
	}
}
