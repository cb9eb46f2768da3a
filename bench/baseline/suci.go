package baseline

import (
	"slices"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// header returns the tag and the bounds of the value at b[at], if tag and length
// take one byte each. Otherwise end is 0, and longHeader does the work.
func header(b []byte, at int) (tag tlv.Tag, start, end int) {
	if at+1 < len(b) && b[at]&0x1F != 0x1F && b[at+1] < 0x80 && at+2+int(b[at+1]) <= len(b) {
		return tlv.Tag(b[at]), at + 2, at + 2 + int(b[at+1])
	}
	return 0, 0, 0
}

func longHeader(b []byte, at int) (tag tlv.Tag, start, end int, err error) {
	tag, value, rest, err := tlv.Cut(b[at:])
	return tag, len(b) - len(rest) - len(value), len(b) - len(rest), err
}

// keepObject adds an unknown object, which is the count'th among its siblings.
func keepObject(list []schema.Object, tag tlv.Tag, value []byte, count int) []schema.Object {
	list = slices.Grow(list, 1)[:len(list)+1]
	o := &list[len(list)-1]
	o.Tag, o.Value, o.Position = tag, append(o.Value[:0], value...), count
	return list
}

func endObjects(list []schema.Object, count int) {
	for i := len(list) - 1; i >= 0 && list[i].Position == count; i, count = i-1, count-1 {
		list[i].Position = 0
	}
}

// DecodeSUCI decodes EF SUCI_Calc_Info.
func DecodeSUCI(v *fivegs.SUCICalcInfo, b []byte) error {
	if len(b) == 0 || len(b) > schema.MaxSize {
		return badSize(b)
	}
	v.Unknown = v.Unknown[:0]
	at, count, hasSchemes, hasKeys := 0, 0, false, false
	for at < len(b) && b[at]+1 > 1 {
		tag, start, end := header(b, at)
		if end == 0 {
			var err error
			if tag, start, end, err = longHeader(b, at); err != nil {
				return err
			}
		}
		value := b[start:end]
		at, count = end, count+1
		switch {
		case tag == 0xA0 && !hasSchemes:
			if hasSchemes = true; len(value)%2 != 0 {
				return schema.ErrShort
			}
			schemes := slices.Grow(v.Schemes[:0], len(value)/2)[:len(value)/2]
			for i := range schemes {
				schemes[i] = fivegs.Protection{Scheme: fivegs.Scheme(value[2*i] & 0x0F), RFU: value[2*i] & 0xF0, KeyIndex: value[2*i+1]}
			}
			v.Schemes = schemes
		case tag == 0xA1 && !hasKeys:
			hasKeys = true
			if err := decodeKeys(v, value); err != nil {
				return err
			}
		case tag == 0xA0 || tag == 0xA1:
			return schema.ErrInvalid
		default:
			v.Unknown = keepObject(v.Unknown, tag, value, count)
		}
	}
	if !hasSchemes {
		*v = fivegs.SUCICalcInfo{}
		return refuse(&v.Frame, b, schema.ErrInvalid)
	}
	if !hasKeys {
		v.Keys = nil
	}
	endObjects(v.Unknown, count)
	if at == len(b) {
		v.Frame = schema.Frame{Size: len(b)}
	} else {
		keepRest(&v.Frame, len(b), b[at:], schema.FillFF)
	}
	return nil
}

func decodeKeys(v *fivegs.SUCICalcInfo, b []byte) error {
	keys := v.Keys[:0]
	if keys == nil {
		keys = []fivegs.PublicKey{}
	}
	for at := 0; at < len(b); {
		keys = slices.Grow(keys, 1)[:len(keys)+1]
		key := &keys[len(keys)-1]
		key.Unknown = key.Unknown[:0]
		count, hasID, hasKey := 0, false, false
		for at < len(b) && b[at]+1 > 1 {
			tag, start, end := header(b, at)
			if end == 0 {
				var err error
				if tag, start, end, err = longHeader(b, at); err != nil {
					return err
				}
			}
			if tag == 0x80 && hasID {
				break
			}
			at, count = end, count+1
			switch {
			case tag == 0x80 && end-start == 1:
				key.ID, hasID = b[start], true
			case tag == 0x80 && end == start:
				return schema.ErrShort
			case tag == 0x81 && !hasKey:
				key.Key, hasKey = append(key.Key[:0], b[start:end]...), true
			case tag == 0x80 || tag == 0x81:
				return schema.ErrInvalid
			default:
				key.Unknown = keepObject(key.Unknown, tag, b[start:end], count)
			}
		}
		if !hasID || !hasKey {
			return schema.ErrInvalid
		}
		endObjects(key.Unknown, count)
	}
	v.Keys = keys
	return nil
}

// AppendSUCI encodes EF SUCI_Calc_Info.
func AppendSUCI(b []byte, v *fivegs.SUCICalcInfo) (_ []byte, err error) {
	if v.Unused {
		return appendUnused(b, &v.Frame, len(v.Schemes) > 0 || v.Keys != nil || len(v.Unknown) > 0, 2, 1)
	}
	out := tlv.AppendLength(append(b, 0xA0), 2*len(v.Schemes))
	for _, p := range v.Schemes {
		if p.Scheme > 0x0F {
			return b, schema.ErrTooLong
		}
		if p.RFU&0x0F != 0 {
			return b, schema.ErrInvalid
		}
		out = append(out, byte(p.Scheme)|p.RFU, p.KeyIndex)
	}
	if v.Keys != nil {
		out = append(out, 0xA1, 0)
		start := len(out)
		for i := range v.Keys {
			key, first := &v.Keys[i], len(out)
			out = append(tlv.AppendLength(append(out, 0x80, 1, key.ID, 0x81), len(key.Key)), key.Key...)
			if len(key.Unknown) > 0 {
				if out, err = insertObjects(out, first, key.Unknown, 0x80); err != nil {
					return b, err
				}
			}
		}
		if n := len(out) - start; n < 0x80 {
			out[start-1] = byte(n)
		} else {
			out = slices.Replace(out, start-1, start, tlv.AppendLength(make([]byte, 0, 5), n)...)
		}
	}
	if len(v.Unknown) > 0 {
		if out, err = insertObjects(out, len(b), v.Unknown, 0xA0); err != nil {
			return b, err
		}
	}
	if len(out)-len(b) == v.Size && v.Size <= schema.MaxSize && len(v.Extra) == 0 && v.Fill == schema.FillUsual {
		return out, nil
	}
	return finish(b, out, &v.Frame, 2, schema.MaxSize, fillOf(&v.Frame, "\xFF"), func(b []byte) ([]byte, error) {
		var back fivegs.SUCICalcInfo
		err := DecodeSUCI(&back, b)
		return back.Extra, err
	})
}

// insertObjects puts unknown objects among those from b[start], whose tags are
// known and known+1.
func insertObjects(b []byte, start int, list []schema.Object, known tlv.Tag) ([]byte, error) {
	placed := 0
	for i, o := range list {
		misplaced := o.Position < 0 || o.Position > 0 && i > 0 && (list[i-1].Position == 0 || list[i-1].Position >= o.Position)
		if misplaced || o.Tag&^1 == known || !o.Tag.IsValid() {
			return nil, schema.ErrInvalid
		}
		for ; start < len(b) && (o.Position == 0 || placed+1 < o.Position); placed++ {
			_, _, start, _ = longHeader(b, start)
		}
		object := tlv.Append(nil, o.Tag, o.Value)
		b, start, placed = slices.Insert(b, start, object...), start+len(object), placed+1
	}
	return b, nil
}
