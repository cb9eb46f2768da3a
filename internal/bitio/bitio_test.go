package bitio_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/internal/bitio"
)

// 101 1 00000010011 'h' 'i' 0, then EE.
var stream = []byte{0xB0, 0x26, 0xD0, 0xD2, 0xEE}

func TestReader(t *testing.T) {
	r := bitio.NewReader(stream)
	assert.EqualValues(t, 5, r.Uint(3))
	assert.True(t, r.Bool())
	assert.Zero(t, r.Uint(0))
	assert.EqualValues(t, 19, r.Uint(11))
	assert.Equal(t, ">hi", string(r.AppendBytes([]byte(">"), 2)))
	assert.Equal(t, 31, r.Pos())
	assert.Equal(t, 9, r.Left())
	rest := r.Rest()
	assert.Equal(t, []byte{0xEE}, rest)
	assert.Equal(t, 4, cap(stream)-cap(rest))
	assert.False(t, r.Short())
}

func TestShortIsSticky(t *testing.T) {
	for name, overrun := range map[string]func(*bitio.Reader){
		"Uint":        func(r *bitio.Reader) { assert.Zero(t, r.Uint(39)) },
		"Skip":        func(r *bitio.Reader) { assert.False(t, r.Skip(39)) },
		"AppendBytes": func(r *bitio.Reader) { assert.Empty(t, r.AppendBytes(nil, 5)) },
		"negative":    func(r *bitio.Reader) { assert.Empty(t, r.AppendBytes(nil, -1)) },
	} {
		r := bitio.NewReader(stream)
		r.Uint(2)
		overrun(&r)
		assert.False(t, r.Bool(), name)
		assert.Zero(t, r.Uint(4), name)
		assert.Zero(t, r.Peek(), name)
		assert.Empty(t, r.Rest(), name)
		assert.Zero(t, r.Left(), name)
		assert.Equal(t, 2, r.Pos(), name)
		assert.True(t, r.Short(), name)
	}
}

func TestWriterStaysWithinItsResult(t *testing.T) {
	buf := bytes.Repeat([]byte{0xEE}, 16)
	w := bitio.NewWriter(buf[:1])
	w.Uint(5, 3)
	w.Bool(true)
	w.Uint(19, 11)
	w.String("hi")
	assert.Equal(t, 39, w.Pos())
	assert.Equal(t, append([]byte{0xEE}, stream[:4]...), w.Finish())
	assert.Equal(t, bytes.Repeat([]byte{0xEE}, 11), buf[5:])
}

func TestAgainstOneBitAtATime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var want []byte
		pos := 0
		put := func(v uint64, n int) {
			for i := n - 1; i >= 0; i-- {
				if pos%8 == 0 {
					want = append(want, 0)
				}
				want[pos/8] |= byte(v>>i&1) << (7 - pos%8)
				pos++
			}
		}
		widths := rapid.SliceOf(rapid.IntRange(0, 64)).Draw(t, "widths")
		values, blobs := make([]uint64, len(widths)), make([][]byte, len(widths))
		w := bitio.NewWriter(nil)
		for i, n := range widths {
			values[i] = rapid.Uint64().Draw(t, "value") * 0x9E3779B97F4A7C15 >> (64 - n)
			blobs[i] = rapid.SliceOfN(rapid.Byte(), 0, 18).Draw(t, "bytes")
			w.Uint(values[i], n)
			w.Bytes(blobs[i])
			put(values[i], n)
			for _, c := range blobs[i] {
				put(uint64(c), 8)
			}
		}
		require.Equal(t, want, w.Finish())

		r := bitio.NewReader(want)
		for i, n := range widths {
			require.Equal(t, values[i], r.Uint(n))
			require.Equal(t, string(blobs[i]), string(r.AppendBytes(nil, len(blobs[i]))))
		}
		require.Equal(t, pos, r.Pos())
		require.False(t, r.Short())
	})
}

func TestNoAllocation(t *testing.T) {
	buf, text := make([]byte, 0, 32), make([]byte, 0, 2)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		r, w := bitio.NewReader(stream), bitio.NewWriter(buf)
		w.Uint(r.Uint(15), 64)
		w.Bool(r.Bool())
		w.Bytes(r.AppendBytes(text, 2))
		w.Finish()
	}))
}

func TestPeekAt(t *testing.T) {
	r := bitio.NewReader([]byte{0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xDE, 0xF0, 0x0F, 0xA5})
	assert.Equal(t, uint64(0x23456789ABCDEF), r.PeekAt(4)>>8)
	assert.Equal(t, uint64(0x6789ABCDEF00FA50), r.PeekAt(20))
	assert.Equal(t, uint64(0x5000000000000000), r.PeekAt(76))
	assert.Zero(t, r.PeekAt(80))
	assert.Zero(t, r.Pos())
}
