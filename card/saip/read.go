package saip

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
)

// Load reads the named file, as [Parse] does.
func Load(name string, catalog *card.Catalog) (*Package, error) {
	r, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	p, err := Read(r, catalog)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return p, nil
}

// Read reads all of r, as [Parse] does.
func Read(r io.Reader, catalog *card.Catalog) (*Package, error) {
	data, err := io.ReadAll(io.LimitReader(r, input.MaxDump+1))
	if err != nil {
		return nil, err
	}
	return Parse(data, catalog)
}

// Parse reads a package of up to 16 MiB in DER, hex or base64. A nil catalog means the
// standard one. It does not keep data.
//
// The error for a damaged package names the element, counted from 1, and the offset in
// the DER, counted from 0. It matches ErrShort, ErrInvalid or ErrTooLong of package schema.
func Parse(data []byte, catalog *card.Catalog) (*Package, error) {
	der, err := decode(data)
	if err != nil {
		return nil, err
	}
	s, err := readSource(der, catalog)
	if err != nil {
		return nil, err
	}
	return newPackage(s), nil
}

// Detect reports whether data starts as a package does, in any form. It needs the first
// kilobyte at most. It is also true for ASN.1 value notation, which [Parse] explains that
// it cannot read.
func Detect(data []byte) bool { return formOf(data) != unknownForm }

type form int

const (
	unknownForm form = iota
	derForm
	hexForm
	base64Form
	notationForm
)

const detectSize = 1024

func formOf(data []byte) form {
	// No text in UTF-8 starts with the first byte of an element.
	if len(data) > 0 && data[0]&^longTag == constructed {
		return derForm
	}
	// What cannot be converted, such as half a character at the end, is left off.
	text, _ := io.ReadAll(input.NewReader(bytes.NewReader(data[:min(len(data), detectSize)])))
	const enough = 12 // characters for the tag, a length of five bytes, and the next tag
	digits := strings.NewReplacer("0x", "", "0X", "", ":", "", ",", "").Replace(string(compact(text)))
	if b, err := input.Hex(digits[:min(len(digits), enough+2)&^1]); err == nil && startsHeader(b) {
		return hexForm
	}
	if b, err := decodeBase64(compact(text)[:min(len(compact(text)), enough)&^3]); err == nil && startsHeader(b) {
		return base64Form
	}
	if words := bytes.Fields(text); len(words) > 2 && string(words[1]) == "ProfileElement" && bytes.HasPrefix(words[2], []byte("::=")) {
		return notationForm
	}
	return unknownForm
}

// startsHeader reports whether b starts with a header and its first member.
func startsHeader(b []byte) bool {
	if len(b) < 3 || b[0] != constructed {
		return false
	}
	at := 2
	if b[1] > 0x80 {
		at += int(b[1] - 0x80)
	}
	return at < len(b) && b[at] == tagMajor
}

// compact returns text without white space and quotes.
func compact(text []byte) []byte {
	return bytes.Map(func(r rune) rune {
		if strings.ContainsRune(" \t\r\n\"'", r) {
			return -1
		}
		return r
	}, text)
}

func decodeBase64(text []byte) ([]byte, error) {
	encoding := base64.RawStdEncoding
	if bytes.ContainsAny(text, "-_") {
		encoding = base64.RawURLEncoding
	}
	return encoding.AppendDecode(nil, bytes.TrimRight(text, "="))
}

// decode returns a package in DER, in memory of its own.
func decode(data []byte) ([]byte, error) {
	if len(data) > input.MaxDump {
		return nil, fault.TooLong("the package exceeds the limit of %d bytes", input.MaxDump)
	}
	form := formOf(data)
	switch form {
	case derForm:
		return bytes.Clone(data), nil
	case unknownForm:
		return nil, fault.Invalid("not a profile package in DER, hex or base64")
	case notationForm:
		return nil, fault.Invalid("this is ASN.1 value notation, the source of a profile package; encode it as DER first")
	}
	text, err := input.ReadDump(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	if form == hexForm {
		// Lines may be wrapped within a byte.
		if der, err := input.Hex(string(compact(text))); err == nil {
			return der, nil
		}
		return input.Hex(string(text))
	}
	der, err := decodeBase64(compact(text))
	if err != nil {
		return nil, fault.Invalid("the base64 is malformed after %s of the package", fault.Count(len(der), "byte"))
	}
	return der, nil
}
