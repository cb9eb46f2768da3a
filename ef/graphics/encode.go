package graphics

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"math/bits"
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
)

// Append appends img, and then its colour table, to the contents of an EF IIDF. It
// returns the descriptor too, in which the caller sets File. On failure it returns
// file as it was.
//
// Colours are taken at 8 bits to a channel, and are otherwise never approximated:
// reduce an image with package image/draw first. The basic scheme takes black and
// white, which is a point that is set. The others take 256 colours, all opaque but
// for the wholly transparent one of SchemeTransparent. The table of an
// [image.Paletted] keeps the order of its palette.
func Append(file []byte, img image.Image, scheme Scheme) ([]byte, Instance, error) {
	header, err := headerSize(scheme)
	if err != nil {
		return file, Instance{}, err
	}
	size := img.Bounds().Size()
	switch {
	case size.X < 0 || size.Y < 0:
		return file, Instance{}, fault.Invalid("the bounds %v are not well formed", img.Bounds())
	case size.X > math.MaxUint8:
		return file, Instance{}, codec.In(codec.Overflow(size.X, math.MaxUint8, "point"), "width")
	case size.Y > math.MaxUint8:
		return file, Instance{}, codec.In(codec.Overflow(size.Y, math.MaxUint8, "point"), "height")
	}
	points := pointsOf(img)
	table, err := newTable(img, points, scheme)
	if err != nil {
		return file, Instance{}, err
	}
	depth := max(1, bits.Len(uint(len(table.colours)-1)))
	length := header + bodySize(len(points), depth)
	last := len(file) // the greatest offset that two bytes must state
	if scheme != SchemeBasic {
		last += length
	}
	if last > math.MaxUint16 {
		return file, Instance{}, codec.In(codec.Overflow(last, math.MaxUint16, "byte"), "offset")
	}
	in := Instance{Width: uint8(size.X), Height: uint8(size.Y), Scheme: scheme, Offset: uint16(len(file)), Length: uint16(length)}
	file = append(file, in.Width, in.Height)
	if scheme == SchemeBasic {
		return table.appendBody(file, points, depth), in, nil
	}
	file = binary.BigEndian.AppendUint16(append(file, byte(depth), byte(len(table.colours))), uint16(last))
	file = table.appendBody(file, points, depth)
	for _, c := range table.colours {
		file = append(file, c.R, c.G, c.B)
	}
	return file, in, nil
}

func toNRGBA(c color.Color) color.NRGBA {
	n, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	return n
}

// pointsOf returns the colours of img, line by line from the upper left corner.
func pointsOf(img image.Image) []color.NRGBA {
	r := img.Bounds()
	points := make([]color.NRGBA, 0, r.Dx()*r.Dy())
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			points = append(points, toNRGBA(img.At(x, y)))
		}
	}
	return points
}

// table is a colour look-up table. A transparent colour is its last.
type table struct {
	colours []color.NRGBA
	index   map[color.NRGBA]int // of the opaque colours
}

func (t *table) add(c color.NRGBA) {
	if _, ok := t.index[c]; !ok {
		t.index[c] = len(t.colours)
		t.colours = append(t.colours, c)
	}
}

func newTable(img image.Image, points []color.NRGBA, scheme Scheme) (*table, error) {
	t, room := &table{index: map[color.NRGBA]int{}}, mostColours
	palette, _ := img.ColorModel().(color.Palette)
	switch scheme {
	case SchemeBasic:
		palette = basicPalette()
	case SchemeTransparent:
		room--
	default:
	}
	var transparent color.NRGBA
	for _, entry := range palette {
		if c := toNRGBA(entry); c.A == 0xFF {
			t.add(c)
		} else if c.A == 0 {
			transparent = c
		}
	}
	if len(t.colours) > room { // the points may use fewer
		t.colours = nil
		clear(t.index)
	}
	for i, c := range points {
		_, known := t.index[c]
		switch {
		case known, c.A == 0 && scheme == SchemeTransparent:
		case c.A != 0xFF:
			return nil, fault.Invalid("point %d has alpha %d, which scheme %s lacks", i+1, c.A, scheme)
		case scheme == SchemeBasic:
			return nil, fault.Invalid("point %d is neither black nor white", i+1)
		default:
			t.add(c)
		}
	}
	if len(t.colours) > room {
		return nil, codec.Overflow(len(t.colours), room, "colour")
	}
	if scheme == SchemeTransparent || len(t.colours) == 0 { // a table has one entry at least
		t.colours = append(t.colours, transparent)
	}
	return t, nil
}

// appendBody appends the index of each point in depth bits. Unused bits are 1.
func (t *table) appendBody(b []byte, points []color.NRGBA, depth int) []byte {
	body := slices.Repeat([]byte{0xFF}, bodySize(len(points), depth))
	for i, c := range points {
		index, opaque := t.index[c]
		if !opaque {
			index = len(t.colours) - 1
		}
		for n := range depth {
			if at := i*depth + n; index>>(depth-1-n)&1 == 0 {
				body[at/8] &^= 0x80 >> (at % 8)
			}
		}
	}
	return append(b, body...)
}
