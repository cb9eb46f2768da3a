package graphics_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/ef/graphics"
	"github.com/simef/simef/schema"
)

var (
	black = color.NRGBA{A: 0xFF}
	white = color.NRGBA{R: 0xFF, G: 0xFF, B: 0xFF, A: 0xFF}
	red   = color.NRGBA{R: 0xFF, A: 0xFF}
	slate = color.NRGBA{R: 1, G: 2, B: 3, A: 0xFF}
)

// Each file has a byte of other data, and then the image.
var images = []struct {
	file    string
	in      graphics.Instance
	palette color.Palette
	points  []uint8
}{
	{
		"\x77\x05\x02\xC2\x7F", // 11000 01001, and six unused bits
		graphics.Instance{Width: 5, Height: 2, Scheme: graphics.SchemeBasic, Offset: 1, Length: 4},
		color.Palette{black, white},
		[]uint8{1, 1, 0, 0, 0, 0, 1, 0, 0, 1},
	},
	{
		"\x77\x03\x01\x03\x05\x00\x09\x85\xFF" + "\xFF\x00\x00\x01\x02\x03\x00\x00\x00\xFF\xFF\xFF\x00\x09\x00", // 100 001 011
		graphics.Instance{Width: 3, Height: 1, Scheme: graphics.SchemeColour, Offset: 1, Length: 8},
		color.Palette{red, slate, black, white, color.NRGBA{G: 9, A: 0xFF}},
		[]uint8{4, 1, 3},
	},
	{
		"\x77\x01\x03\x02\x03\x00\x08\x87" + "\xFF\x00\x00\x01\x02\x03\x00\x00\x09", // 10 00 01
		graphics.Instance{Width: 1, Height: 3, Scheme: graphics.SchemeTransparent, Offset: 1, Length: 7},
		color.Palette{red, slate, color.NRGBA{B: 9}},
		[]uint8{2, 0, 1},
	},
}

func TestSchemes(t *testing.T) {
	for _, c := range images {
		want := image.NewPaletted(image.Rect(0, 0, int(c.in.Width), int(c.in.Height)), c.palette)
		want.Pix = c.points
		got, err := graphics.Decode(c.in, []byte(c.file))
		require.NoError(t, err)
		assert.Equal(t, want, got)

		file, in, err := graphics.Append([]byte{0x77}, want, c.in.Scheme)
		require.NoError(t, err)
		assert.Equal(t, []byte(c.file), file)
		assert.Equal(t, c.in, in)

		for n := range len(c.file) {
			_, err := graphics.Decode(c.in, []byte(c.file[:n]))
			require.ErrorIs(t, err, schema.ErrShort)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	c := images[2]
	for want, edit := range map[string]func(*graphics.Instance, []byte){
		"reserved":             func(in *graphics.Instance, _ []byte) { in.Scheme = 0x12 },
		"descriptor says 2x3":  func(in *graphics.Instance, _ []byte) { in.Width = 2 },
		"header needs 6":       func(in *graphics.Instance, _ []byte) { in.Length = 5 },
		"765 points need 192":  func(in *graphics.Instance, b []byte) { in.Width, b[1] = 255, 255 },
		"9 bits":               func(_ *graphics.Instance, b []byte) { b[3] = 9 },
		"ends at byte 776":     func(_ *graphics.Instance, b []byte) { b[4] = 0 },
		"point 2 has colour 3": func(_ *graphics.Instance, b []byte) { b[7] = 0x30 },
	} {
		in, file := c.in, []byte(c.file)
		edit(&in, file)
		_, err := graphics.Decode(in, file)
		require.ErrorContains(t, err, want)
	}
}

func greys() *image.Gray {
	img := image.NewGray(image.Rect(0, 0, 16, 16))
	for i := range img.Pix {
		img.Pix[i] = uint8(i)
	}
	return img
}

func TestAppendLimits(t *testing.T) {
	file, _, err := graphics.Append(nil, greys(), graphics.SchemeColour)
	require.NoError(t, err)
	assert.Equal(t, []byte{16, 16, 8, 0, 0x01, 0x06, 0, 1, 2}, file[:9])

	for _, c := range []struct {
		want   string
		size   int
		img    image.Image
		scheme graphics.Scheme
	}{
		{"256 colours", 1, greys(), graphics.SchemeTransparent},
		{"neither black nor white", 1, greys(), graphics.SchemeBasic},
		{"alpha 0", 1, image.NewNRGBA(image.Rect(0, 0, 1, 1)), graphics.SchemeColour},
		{"width", 1, image.White, graphics.SchemeBasic},
		{"height", 1, image.NewGray(image.Rect(0, 0, 1, 256)), graphics.SchemeBasic},
		{"offset", 65300, greys(), graphics.SchemeColour},
	} {
		file, _, err := graphics.Append(make([]byte, c.size), c.img, c.scheme)
		require.ErrorContains(t, err, c.want)
		assert.Len(t, file, c.size)
	}
}

func TestAnyImageComesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(0, 12)
		img := image.NewNRGBA(image.Rect(-2, 3, side.Draw(t, "width")-2, side.Draw(t, "height")+3))
		for i := 0; i < len(img.Pix); i += 4 {
			if n := rapid.Byte().Draw(t, "colour"); n != 0 {
				copy(img.Pix[i:], []byte{n, ^n, 7, 0xFF})
			}
		}
		file, in, err := graphics.Append(nil, img, graphics.SchemeTransparent)
		require.NoError(t, err)
		got, err := graphics.Decode(in, file)
		require.NoError(t, err)
		for y := range img.Rect.Dy() {
			for x := range img.Rect.Dx() {
				require.Equal(t, img.At(x-2, y+3), got.At(x, y))
			}
		}
	})
}
