package csim

import (
	"bytes"
	"strings"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// WAPBrowserCP is EF WAPBrowserCP, the connectivity parameters of the browser
// (C.S0065-B 5.2.102).
//
//simef:file path=CSIM/6F8A structure=transparent size=1.. clause="C.S0065-B 5.2.102"
//simef:file access=PIN,ADM,ADM,ADM service=37
type WAPBrowserCP struct {
	Entries []BrowserConnectivity `ef:"tag=AC,repeated"` // best first
	Unknown []schema.Object       `ef:"unknown"`
	schema.Frame
}

// BrowserConnectivity is an element of [WAPBrowserCP].
type BrowserConnectivity struct {
	Gateway *ef.MMSGateway  `ef:"tag=83,optional"`
	URI     string          `ef:"tag=80"` // of the home page
	Unknown []schema.Object `ef:"unknown"`
}

func (v *WAPBrowserCP) check(c *schema.Checker) {
	for _, e := range v.Entries {
		if e.Gateway != nil {
			return
		}
	}
	c.Errorf("entries", "none has a gateway")
}

// WAPBrowserBM is EF WAPBrowserBM, the bookmarks of the browser (C.S0065-B 5.2.103).
//
//simef:file path=CSIM/6F8B structure=transparent size=1.. clause="C.S0065-B 5.2.103"
//simef:file access=PIN,PIN,ADM,ADM service=37 default=(FF)
type WAPBrowserBM struct {
	Entries []Bookmark      `ef:"tag=AD,repeated"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Bookmark is an element of [WAPBrowserBM].
type Bookmark struct {
	URI     string          `ef:"tag=80"`
	Name    *string         `ef:"tag=81,optional"`
	Unknown []schema.Object `ef:"unknown"`
}

// JDL is EF JDL, the server from which Java applications are downloaded
// (C.S0065-B 5.2.105).
//
//simef:file path=CSIM/6F8D structure=transparent size=1.. clause="C.S0065-B 5.2.105"
//simef:file access=PIN,ADM,ADM,ADM service=38
type JDL struct {
	URI string
	schema.Frame
}

func (v *JDL) decode(b []byte) ([]byte, error) {
	n := bytes.IndexByte(b, 0)
	if n < 0 {
		return nil, codec.At(fault.Short("no 00 byte ends the URL"), b, "uri")
	}
	if string(b[:n]) != v.URI {
		v.URI = string(b[:n])
	}
	return b[n+1:], nil
}

func (v *JDL) encode(b []byte) ([]byte, error) {
	if strings.IndexByte(v.URI, 0) >= 0 {
		return b, fault.Invalid("a 00 byte would end the URL early").In("uri")
	}
	return append(append(b, v.URI...), 0), nil
}

func (v *JDL) check(c *schema.Checker) { c.Text("uri", v.URI) }

func (v *JDL) explain(t *schema.Trace, b []byte) {
	t.Value(b[:len(v.URI)], "uri")
	t.Bits(schema.RoleConstant, b, 8*len(v.URI), 8, "uri")
}
