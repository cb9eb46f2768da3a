package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/schema/impl"
)

const (
	ownerSize = 2
	maxSFI    = 30
)

// Owner points from a record of a type 2 file back to its phonebook entry.
//
// Only EF PBR says whether a record of [SNE], [Email] or [PURI] ends in an Owner.
// Their UnmarshalBinary picks the likelier reading, and their UnmarshalLinked is
// told; a card always tells them. Either reading encodes to the bytes that it came
// from. A value without a size is padded so that it reads back as it was, but text that
// fills a record of a given size can be told from an Owner only by EF PBR.
//
//simef:part
type Owner struct {
	SFI uint8       `show:"hex"` // of the entry's EF ADN; cards hold 255 if it has none
	ADN schema.Link // the entry's record in that file
}

// SNE is a record of EF SNE, the second name of a phonebook entry (TS 31.102
// 4.4.2.10).
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=1.. clause="TS 31.102 4.4.2.10" access=PIN,PIN,ADM,ADM default=(FF) fill=FF
type SNE struct {
	Name  alpha.Text
	Owner *Owner `json:",omitempty"` // in a type 2 file only
	schema.Frame
}

// Email is a record of EF EMAIL, an e-mail address of a phonebook entry (TS 31.102
// 4.4.2.13).
//
//simef:file name=EMAIL path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=1.. clause="TS 31.102 4.4.2.13" access=PIN,PIN,ADM,ADM default=(FF) fill=FF
type Email struct {
	Address alpha.Text // in the GSM alphabet, where @ is 00
	Owner   *Owner     `json:",omitempty"` // in a type 2 file only
	schema.Frame
}

// PURI is a record of EF PURI, a URI of a phonebook entry (TS 31.102 4.4.2.15).
//
//simef:file path=USIM/5F3A/4FXX also=3F00/7F10/5F3A/4FXX,CSIM/5F3A/4FXX structure=linear_fixed sfi=issuer
//simef:file size=2.. clause="TS 31.102 4.4.2.15" access=PIN,PIN,ADM,ADM default=(FF) fill=FF
type PURI struct {
	URI   string
	Owner *Owner `json:",omitempty"` // in a type 2 file only
	schema.Frame
}

// UnmarshalLinked decodes a record of a file that EF PBR lists as type 1 or 2.
func (v *SNE) UnmarshalLinked(b []byte, t LinkType) error {
	return unmarshalLinked(&rulesSNE, &v.Frame, b, t, func() { *v = SNE{} }, v.decodeAs, v.encode)
}

// UnmarshalLinked decodes a record of a file that EF PBR lists as type 1 or 2.
func (v *Email) UnmarshalLinked(b []byte, t LinkType) error {
	return unmarshalLinked(&rulesEmail, &v.Frame, b, t, func() { *v = Email{} }, v.decodeAs, v.encode)
}

// UnmarshalLinked decodes a record of a file that EF PBR lists as type 1 or 2.
func (v *PURI) UnmarshalLinked(b []byte, t LinkType) error {
	return unmarshalLinked(&rulesPURI, &v.Frame, b, t, func() { *v = PURI{} }, v.decodeAs, v.encode)
}

// unmarshalLinked is UnmarshalBinary for a known link type.
func unmarshalLinked(r *impl.Rules, f *schema.Frame, b []byte, t LinkType,
	reset func(), decode func(b []byte, owned bool) ([]byte, error), encode impl.Fields,
) error {
	if t != LinkType1 && t != LinkType2 {
		reset()
		return codec.Error(r.File.Name, nil, fault.Invalid("link type %d, want 1 or 2", t))
	}
	return r.Decode(nil, f, b, reset, func(b []byte) ([]byte, error) { return decode(b, t == LinkType2) }, encode)
}

// textHasOwner guesses whether the last two bytes of b are an Owner, not text.
func textHasOwner(b []byte) bool {
	n := len(b) - ownerSize
	if n < 1 || b[n+1] == 0x00 || b[n+1] == 0xFF {
		return false
	}
	const escape = 0x1B
	likelySFI := b[n] >= 1 && b[n] <= maxSFI
	switch b[0] {
	case 0x80:
		// An SFI looks like the high byte of a character, but seldom of the same script.
		return n%2 == 0 || n > 2 && (b[n-2] == 0xFF && b[n-1] == 0xFF || likelySFI && b[n] != b[n-2])
	case 0x81:
		return 3+int(b[1]) <= n
	case 0x82:
		return 4+int(b[1]) <= n
	}
	// The GSM alphabet has its accented letters where SFIs are, so "Andrés" is text.
	isLetter := b[n] > 0x03 && b[n] != '\n' && b[n] != '\r'
	endsWord := isLetter && b[n+1] >= ' ' && b[n+1] < 0x80
	return b[n-1] == 0xFF || b[n] == 0xFF || likelySFI && b[n] != escape && !endsWord
}

// cutOwner sets *owner from the end of b if owned, or else to nil, and returns the
// bytes before it.
func cutOwner(owner **Owner, b []byte, owned bool) ([]byte, error) {
	if !owned {
		*owner = nil
		return b, nil
	}
	if len(b) < ownerSize {
		return nil, codec.At(codec.Need(b, ownerSize), b, "owner")
	}
	*owner = codec.Reuse(*owner)
	_, err := decodeOwner(*owner, b[len(b)-ownerSize:])
	return b[:len(b)-ownerSize], err
}

// roomBeforeOwner returns how many of size bytes are left for the other field.
func roomBeforeOwner(size int, owner *Owner) int {
	if owner != nil {
		size -= ownerSize
	}
	return max(size, 0)
}

func appendAnyOwner(b []byte, owner *Owner) ([]byte, error) {
	if owner == nil {
		return b, nil
	}
	return appendOwner(b, owner)
}

func explainOwner(t *schema.Trace, b []byte, owner *Owner) {
	if owner != nil {
		t.Value(b[len(b)-2:len(b)-1], "owner.sfi")
		t.Value(b[len(b)-1:], "owner.adn")
	}
}

func checkOwner(c *schema.Checker, owner *Owner) {
	if owner == nil {
		return
	}
	if _, ok := owner.ADN.Record(); !ok {
		c.Errorf("owner.adn", "the record belongs to no entry")
	}
	if owner.SFI != 0xFF {
		c.Range("owner.sfi", "the SFI", int64(owner.SFI), 1, maxSFI)
	}
}

func decodeOwnedText(text *alpha.Text, owner **Owner, field string, b []byte, owned bool) ([]byte, error) {
	head, err := cutOwner(owner, b, owned)
	if err != nil {
		return nil, err
	}
	if err := text.UnmarshalPadded(head); err != nil {
		return nil, codec.At(err, head, field)
	}
	return b[len(b):], nil
}

// appendFittedText appends text in exactly room bytes if the frame has a size, or else
// in as few as it needs.
func appendFittedText(b []byte, text alpha.Text, f *schema.Frame, room int) ([]byte, error) {
	if f.Size > 0 && f.Size <= schema.MaxSize {
		return text.AppendPadded(b, max(room, 0))
	}
	return text.AppendBinary(b)
}

// appendOwnedText appends text and its owner. Where the size is free, it adds the
// padding that lets textHasOwner tell whether there is an owner.
func appendOwnedText(b []byte, text alpha.Text, owner *Owner, field string, f *schema.Frame) ([]byte, error) {
	start := len(b)
	b, err := appendTextAndOwner(b, text, owner, field, f)
	if err != nil || f.Size != 0 || textHasOwner(b[start:]) == (owner != nil) {
		return b, err
	}
	for padding := 1; padding <= ownerSize+1; padding++ {
		padded, err := appendTextAndOwner(nil, text, owner, field, &schema.Frame{Size: len(b) - start + padding})
		if err == nil && textHasOwner(padded) == (owner != nil) {
			return append(b[:start], padded...), nil
		}
	}
	return b, nil
}

func appendTextAndOwner(b []byte, text alpha.Text, owner *Owner, field string, f *schema.Frame) ([]byte, error) {
	start := len(b)
	b, err := appendFittedText(b, text, f, roomBeforeOwner(f.Size, owner))
	if err != nil {
		return nil, codec.In(err, field)
	}
	if owner != nil && len(b) == start && isUCS2([]byte{owner.SFI}) {
		return nil, fault.Invalid("%d is no SFI, and would be read as the start of UCS2 text", owner.SFI).In("owner.sfi")
	}
	return appendAnyOwner(b, owner)
}

func (v *SNE) decode(b []byte) ([]byte, error) { return v.decodeAs(b, textHasOwner(b)) }

func (v *SNE) decodeAs(b []byte, owned bool) ([]byte, error) {
	return decodeOwnedText(&v.Name, &v.Owner, "name", b, owned)
}

func (v *SNE) encode(b []byte) ([]byte, error) {
	return appendOwnedText(b, v.Name, v.Owner, "name", &v.Frame)
}

func (v *SNE) explain(t *schema.Trace, b []byte) {
	t.Value(b[:roomBeforeOwner(len(b), v.Owner)], "name")
	explainOwner(t, b, v.Owner)
}

func (v *SNE) check(c *schema.Checker) {
	c.Error("name", v.Name.Validate())
	checkOwner(c, v.Owner)
}

func (v *Email) decode(b []byte) ([]byte, error) { return v.decodeAs(b, textHasOwner(b)) }

func (v *Email) decodeAs(b []byte, owned bool) ([]byte, error) {
	return decodeOwnedText(&v.Address, &v.Owner, "address", b, owned)
}

func (v *Email) encode(b []byte) ([]byte, error) {
	return appendOwnedText(b, v.Address, v.Owner, "address", &v.Frame)
}

func (v *Email) explain(t *schema.Trace, b []byte) {
	t.Value(b[:roomBeforeOwner(len(b), v.Owner)], "address")
	explainOwner(t, b, v.Owner)
}

func (v *Email) check(c *schema.Checker) {
	c.Error("address", v.Address.Validate())
	if coded, _ := v.Address.MarshalBinary(); isUCS2(coded) {
		c.Errorf("address", "coded in UCS2, want the GSM alphabet")
	}
	checkOwner(c, v.Owner)
}

// isUCS2 reports whether an alpha field has one of the UCS2 forms.
func isUCS2(coded []byte) bool { return len(coded) > 0 && coded[0] >= 0x80 && coded[0] <= 0x82 }

func (v *PURI) decode(b []byte) ([]byte, error) {
	_, rest, err := cutURIObject(b)
	if err != nil {
		return nil, err
	}
	return v.decodeAs(b, len(rest) >= ownerSize && !codec.All(rest, 0xFF))
}

func (v *PURI) decodeAs(b []byte, owned bool) ([]byte, error) {
	head, err := cutOwner(&v.Owner, b, owned)
	if err != nil {
		return nil, err
	}
	uri, rest, err := cutURIObject(head)
	if err != nil {
		return nil, err
	}
	if v.URI != string(uri) {
		v.URI = string(uri)
	}
	if !codec.All(rest, 0xFF) {
		return nil, codec.At(fault.Invalid("the bytes after the URI are not padding"), rest, "uri")
	}
	return b[len(b):], nil
}

func (v *PURI) encode(b []byte) ([]byte, error) {
	start := len(b)
	b, err := codec.Stretch(appendURIObject(b, v.URI), start, roomBeforeOwner(rulesPURI.Target(&v.Frame), v.Owner), v.Size != 0, 0xFF)
	if err != nil {
		return nil, codec.In(err, "uri")
	}
	return appendAnyOwner(b, v.Owner)
}

func (v *PURI) explain(t *schema.Trace, b []byte) {
	explainURIObject(t, b)
	explainOwner(t, b, v.Owner)
}

func (v *PURI) check(c *schema.Checker) {
	c.Text("uri", v.URI)
	checkOwner(c, v.Owner)
}
