package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// SUME is EF SUME, the title of the SIM toolkit (STK) menu (TS 31.102 4.5.4). It is laid
// out as in TS 51.011 10.3.34. Whatever TS 102 222 adds after the icon is kept in Extra.
//
//simef:file path=3F00/7F10/6F54 structure=transparent size=2.. clause="TS 31.102 4.5.4"
//simef:file access=ADM,ADM,ADM,ADM
type SUME struct {
	// Ignorable clears the comprehension required flag: the tag is 05, not 85.
	Ignorable bool `json:",omitempty"`
	Title     alpha.Text
	Icon      *MenuIcon `json:",omitempty"`
	schema.Frame
}

// MenuIcon is the icon identifier data object of the toolkit (TS 102 223 8.31).
//
//simef:part
type MenuIcon struct {
	// Ignorable clears the comprehension required flag: the tag is 1E, not 9E.
	Ignorable bool     `ef:"b8,invert" json:",omitempty"`
	_         struct{} `ef:"b7-b1,const=1E"`
	_         struct{} `ef:"const=02"`
	// SelfExplanatory shows the icon in place of the title, not beside it.
	SelfExplanatory bool        `ef:"b1,invert"`
	RFU             uint8       `ef:"rfu"`
	Image           schema.Link // in EF IMG
}

// The COMPREHENSION-TLV tags of TS 101 220 7.2, and their flag.
const (
	menuTitleTag          = 0x05
	menuIconTag           = 0x1E
	comprehensionRequired = 0x80
)

func (v *SUME) decode(b []byte) ([]byte, error) {
	if len(b) == 0 || b[0]&^comprehensionRequired != menuTitleTag {
		return nil, codec.At(codec.Missing(menuTitleTag|comprehensionRequired), b, "title")
	}
	v.Ignorable = b[0] == menuTitleTag
	title, rest, err := tlv.CutLength(b[1:])
	if err != nil {
		return nil, codec.At(err, b[1:], "title")
	}
	if err := v.Title.UnmarshalBinary(title); err != nil {
		return nil, codec.At(err, title, "title")
	}
	if len(rest) == 0 || rest[0]&^comprehensionRequired != menuIconTag {
		v.Icon = nil
		return rest, nil
	}
	v.Icon = codec.Reuse(v.Icon)
	after, err := decodeMenuIcon(v.Icon, rest)
	if err != nil {
		return nil, codec.At(err, rest, "icon")
	}
	return after, nil
}

func (v *SUME) encode(b []byte) ([]byte, error) {
	tag := byte(menuTitleTag)
	if !v.Ignorable {
		tag |= comprehensionRequired
	}
	start := len(b) + 2
	b, err := v.Title.AppendBinary(append(b, tag, 0))
	if err != nil {
		return nil, codec.In(err, "title")
	}
	b = codec.EndBER(b, start)
	if v.Icon != nil {
		if b, err = appendMenuIcon(b, v.Icon); err != nil {
			return nil, codec.In(err, "icon")
		}
	}
	return b, nil
}

func (v *SUME) explain(t *schema.Trace, b []byte) {
	title, rest, _ := tlv.CutLength(b[1:])
	t.Before(schema.RoleHeader, b, title, "title")
	t.Value(title, "title")
	if v.Icon != nil {
		t.Enter("icon")
		_, _ = traceMenuIcon(t, v.Icon, rest)
		t.Leave()
	}
}

func (v *SUME) check(c *schema.Checker) {
	c.Error("title", v.Title.Validate())
	if v.Icon != nil {
		c.Reserved("icon.rfu", uint64(v.Icon.RFU), 0)
	}
}
