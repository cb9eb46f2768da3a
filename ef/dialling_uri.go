package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// FDNURI is a record of EF FDNURI, a fixed dialling number in the form of a URI
// (TS 31.102 4.2.97). It may exist when services 2 and 99 are available.
//
//simef:file path=USIM/6FED structure=linear_fixed size=2.. clause="TS 31.102 4.2.97"
//simef:file access=PIN,PIN2,ADM,ADM default=(FF) fill=FF
type FDNURI struct {
	URI string
	// NameOffset is where Name starts, from 0, if the card pads the URI with FF.
	// Zero means straight after the URI.
	NameOffset int `json:",omitempty"`
	Name       alpha.Text
	schema.Frame
}

// BDNURI is a record of EF BDNURI, a barred dialling number in the form of a URI
// (TS 31.102 4.2.98). It may exist when services 6 and 99 are available. It has the fields
// of [FDNURI].
//
//simef:file path=USIM/6FEE structure=linear_fixed size=2.. clause="TS 31.102 4.2.98"
//simef:file access=PIN,PIN2,ADM,ADM default=(FF)
type BDNURI FDNURI

// SDNURI is a record of EF SDNURI, a service dialling number in the form of a URI
// (TS 31.102 4.2.99). It may exist when services 4 and 99 are available. It has the fields
// of [FDNURI].
//
//simef:file path=USIM/6FEF structure=linear_fixed size=2.. clause="TS 31.102 4.2.99"
//simef:file access=PIN,ADM,ADM,ADM default=(FF)
type SDNURI FDNURI

func (v *FDNURI) decode(b []byte) ([]byte, error) {
	uri, name, err := cutURIObject(b)
	if err != nil {
		return nil, err
	}
	if v.URI != string(uri) {
		v.URI = string(uri)
	}
	v.NameOffset = 0
	if len(codec.Trim(name, 0xFF)) > 0 {
		for name[0] == 0xFF {
			name = name[1:]
			v.NameOffset = len(b) - len(name)
		}
	}
	if err := v.Name.UnmarshalPadded(name); err != nil {
		return nil, codec.At(err, name, "name")
	}
	return b[len(b):], nil
}

func (v *FDNURI) encode(b []byte) (_ []byte, err error) {
	if v.NameOffset < 0 || v.NameOffset > schema.MaxSize {
		return nil, codec.In(codec.Range(int64(v.NameOffset), schema.MaxSize), "name_offset")
	}
	start := len(b)
	if b, err = codec.Stretch(appendURIObject(b, v.URI), start, v.NameOffset, v.NameOffset != 0, 0xFF); err != nil {
		return nil, codec.In(err, "uri")
	}
	if b, err = appendFittedText(b, v.Name, &v.Frame, v.Size-(len(b)-start)); err != nil {
		return nil, codec.In(err, "name")
	}
	return b, nil
}

func (v *FDNURI) explain(t *schema.Trace, b []byte) {
	name := explainURIObject(t, b)
	if v.NameOffset != 0 {
		name = b[v.NameOffset:]
	}
	t.Value(name, "name")
}

func (v *FDNURI) check(c *schema.Checker) {
	c.Text("uri", v.URI)
	c.Error("name", v.Name.Validate())
}

// uriObjectTag marks a URI in UTF-8, as in EF IMPU of TS 31.103.
const uriObjectTag = 0x80

// cutURIObject splits off the URI data object that starts b.
func cutURIObject(b []byte) (uri, rest []byte, err error) {
	if len(b) > 0 && b[0] != uriObjectTag {
		return nil, nil, codec.At(codec.Missing(uriObjectTag), b, "uri")
	}
	if _, uri, rest, err = tlv.Cut(b); err != nil {
		return nil, nil, codec.At(err, b, "uri")
	}
	return uri, rest, nil
}

func appendURIObject(b []byte, uri string) []byte {
	return append(tlv.AppendLength(append(b, uriObjectTag), len(uri)), uri...)
}

// explainURIObject traces the URI data object that starts b, and returns the rest.
func explainURIObject(t *schema.Trace, b []byte) []byte {
	uri, rest, _ := cutURIObject(b)
	t.Before(schema.RoleHeader, b, uri, "uri")
	t.Value(uri, "uri")
	return rest
}
