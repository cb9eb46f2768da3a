package saip

import (
	"fmt"
	"io"
	"log/slog"
	"slices"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
)

// Package is an eSIM profile package and the changes made to it since it was read. Only
// [Parse], [Read] and [Load] make one.
//
// Any number of goroutines may read, clone, check or save a package while none changes
// it. Packages fmt and slog show neither its keys nor its files.
type Package struct {
	// Card has the files that the package creates. They may be changed, resized, added
	// and removed.
	Card   *card.Card
	Header Header
	// These have an item for each one that the package defines, in its order. Items may be
	// changed, but not added, removed or moved.
	AKA  []AKA
	PINs []PIN
	PUKs []PUK

	// source is behind a function so that fmt cannot print its bytes.
	source func() *source
}

func newPackage(s *source) *Package {
	return &Package{s.card.Clone(), s.header.clone(), values(s.aka), values(s.pins), values(s.puks), func() *source { return s }}
}

// Clone returns an independent copy. Its cost does not depend on the number of files.
func (p *Package) Clone() *Package {
	q := &Package{nil, p.Header.clone(), slices.Clone(p.AKA), slices.Clone(p.PINs), slices.Clone(p.PUKs), p.source}
	if p.Card != nil {
		q.Card = p.Card.Clone()
	}
	return q
}

// asRead returns what was read, which for the zero value is nothing.
func (p *Package) asRead() *source {
	if p.source == nil {
		return new(source)
	}
	return p.source()
}

func errNotRead() error { return fault.Invalid("a package must be read, and keep its card") }

// Notes tell a person what the package holds that [Package.Card] does not show, such as
// an element with an unknown template. Saving keeps all of it.
func (p *Package) Notes() []string { return slices.Clone(p.asRead().notes) }

// IsPartial reports whether an unknown template makes files that [Package.Card] lacks.
// Files can then be changed, but neither added nor removed.
func (p *Package) IsPartial() bool { return p.asRead().uncertain }

// SetICCID puts an ICCID of up to 20 decimal digits in the header and in EF ICCID. It
// does not compute the check digit.
func (p *Package) SetICCID(iccid string) error {
	digits, err := bcd.Parse(iccid)
	if err != nil || digits.IsZero() || !digits.IsDecimal() || digits.Len() > 2*iccidSize {
		return fault.Invalid("an ICCID has 1 to %d decimal digits", 2*iccidSize).In("header.iccid")
	}
	return p.putICCID(digits)
}

func (p *Package) putICCID(digits bcd.Digits) error {
	if p.Card == nil {
		return errNotRead()
	}
	b, err := iccidBytes(digits)
	if _, has := p.Card.Child(mfPath, iccidID); has && err == nil {
		err = p.Card.SetBytes(iccidPath, 0, b)
	}
	if err == nil {
		p.Header.ICCID = digits
	}
	return err
}

// fileICCID returns the digits in EF ICCID, and whether they are known.
func fileICCID(c *card.Card) (digits bcd.Digits, ok bool) {
	if f, has := c.Child(mfPath, iccidID); has {
		b, err := f.Bytes(0)
		ok = err == nil && digits.UnmarshalPadded(b) == nil
	}
	return digits, ok
}

// settled returns a copy of p in which a change of one ICCID has reached the other.
func (p *Package) settled() (*Package, error) {
	if p.source == nil || p.Card == nil {
		return nil, errNotRead()
	}
	s, next := p.source(), *p
	next.Card = p.Card.Clone()
	was, _ := fileICCID(s.card)
	inFile, known := fileICCID(p.Card)
	switch fileChanged, headerChanged := known && inFile != was, p.Header.ICCID != s.header.ICCID; {
	case inFile == p.Header.ICCID:
	case fileChanged && headerChanged:
		return nil, fault.Invalid("the ICCID was changed to %s in the header, but to %s in EF.ICCID", p.Header.ICCID, inFile)
	case fileChanged:
		next.Header.ICCID = inFile
	case headerChanged:
		if err := next.putICCID(p.Header.ICCID); err != nil {
			return nil, err
		}
	}
	return &next, nil
}

// String returns the package's name and ICCID.
func (p Package) String() string {
	return fmt.Sprintf("profile package %q, ICCID %s", p.Header.Name, p.Header.ICCID)
}

// Format implements [fmt.Formatter]: every verb gives [Package.String].
func (p Package) Format(s fmt.State, _ rune) { _, _ = io.WriteString(s, p.String()) }

// LogValue implements [slog.LogValuer], and gives [Package.String].
func (p Package) LogValue() slog.Value { return slog.StringValue(p.String()) }
