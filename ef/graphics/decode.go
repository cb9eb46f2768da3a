package graphics

import (
	"encoding/binary"
	"image"
	"image/color"

	"github.com/simef/simef/internal/fault"
)

// The sizes in bytes of the headers, and of an entry of the colour table.
const (
	basicHeader  = 2
	colourHeader = 6
	colourSize   = 3
)

const (
	mostColours = 256
	mostBits    = 8
)

// Decode returns the image that an instance describes in file, which is the whole
// of its EF IIDF. The image has at most 255 by 255 points, and is allocated only
// if file holds them all.
//
// The basic scheme knows no colours. As in oFono, a point that is set has index 1
// and is white, and any other is black: change the palette for another look.
//
// An error matches [schema.ErrShort] or [schema.ErrInvalid].
func Decode(in Instance, file []byte) (*image.Paletted, error) {
	header, err := headerSize(in.Scheme)
	if err != nil {
		return nil, err
	}
	start, end := int(in.Offset), int(in.Offset)+int(in.Length)
	if end > len(file) {
		return nil, fault.Short("the instance ends at byte %d of a file of %d", end, len(file))
	}
	data := file[start:end]
	if len(data) < header {
		return nil, fault.Short("the instance has %s, and its header needs %d", fault.Count(len(data), "byte"), header)
	}
	if data[0] != in.Width || data[1] != in.Height {
		return nil, fault.Invalid("the image is %dx%d, and its descriptor says %dx%d", data[0], data[1], in.Width, in.Height).At(start)
	}
	bits, palette := 1, basicPalette()
	if in.Scheme != SchemeBasic {
		if bits, palette, err = decodeColours(file, start, in.Scheme); err != nil {
			return nil, err
		}
	}
	points, body := int(in.Width)*int(in.Height), data[header:]
	if need := bodySize(points, bits); len(body) < need {
		return nil, fault.Short("the body has %s, and %d points need %d", fault.Count(len(body), "byte"), points, need)
	}
	img := image.NewPaletted(image.Rect(0, 0, int(in.Width), int(in.Height)), palette)
	for i := range img.Pix {
		for at := i * bits; at < (i+1)*bits; at++ {
			img.Pix[i] = img.Pix[i]<<1 | body[at/8]>>(7-at%8)&1
		}
		if int(img.Pix[i]) >= len(palette) {
			return nil, fault.Invalid("point %d has colour %d, and the table ends at %d", i+1, img.Pix[i], len(palette)-1).
				At(start + header + i*bits/8)
		}
	}
	return img, nil
}

func headerSize(s Scheme) (int, error) {
	switch s {
	case SchemeBasic:
		return basicHeader, nil
	case SchemeColour, SchemeTransparent:
		return colourHeader, nil
	}
	return 0, fault.Invalid("coding scheme %02X is reserved", uint8(s))
}

func bodySize(points, bits int) int { return (points*bits + 7) / 8 }

func basicPalette() color.Palette {
	return color.Palette{color.NRGBA{A: 0xFF}, color.NRGBA{R: 0xFF, G: 0xFF, B: 0xFF, A: 0xFF}}
}

// decodeColours reads the header at start, and its colour table (TS 31.102 B.2).
func decodeColours(file []byte, start int, s Scheme) (bits int, palette color.Palette, err error) {
	bits, count, table := int(file[start+2]), int(file[start+3]), int(binary.BigEndian.Uint16(file[start+4:]))
	if count == 0 {
		count = mostColours
	}
	switch end := table + colourSize*count; {
	case bits < 1 || bits > mostBits:
		return 0, nil, fault.Invalid("%d bits to a point, want 1 to 8", bits).At(start + 2)
	case end > len(file):
		return 0, nil, fault.Short("the colour table ends at byte %d of a file of %d", end, len(file)).At(start + 4)
	}
	palette = make(color.Palette, count)
	for i := range palette {
		rgb := file[table+colourSize*i:]
		c := color.NRGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: 0xFF}
		if s == SchemeTransparent && i == count-1 {
			c.A = 0
		}
		palette[i] = c
	}
	return bits, palette, nil
}
