package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/internal/assignment"
)

// assign makes one change, whose value may be @NAME.
func (e *edit) assign(c *card.Card, change assignment.Assignment) error {
	name, marked := strings.CutPrefix(change.Value, "@")
	if !marked {
		if setsVendorSecret(c, change) {
			return secretInArgument(change)
		}
		return change.Set(c, change.Value)
	}
	f, err := change.Find(c)
	if err != nil {
		return err
	}
	_, err = os.Stat(name)
	exists := name == "-" || !errors.Is(err, fs.ErrNotExist)
	// Text may start with @, and a name that someone else chose must never read a file.
	if (change.Field != "" || !exists) && takesText(c, change) {
		if exists || change.Field == "" {
			e.notes = append(e.notes, fmt.Sprintf("%s takes text, so the @ is part of its value and no file is read", change.Target))
		}
		return change.Set(c, change.Value)
	}
	e.noteOtherCopies(c, f, change.Field)
	data, err := e.readValue(name)
	if err != nil {
		return err
	}
	return setFromFile(c, f, change.Target, name, data)
}

// takesText reports whether the value suits the target as text, or would if it were shorter.
func takesText(c *card.Card, change assignment.Assignment) bool {
	return change.Set(c.Clone(), change.Value) == nil || change.Set(c.Clone(), "@") == nil
}

func (e *edit) readValue(name string) ([]byte, error) {
	if data, ok := e.files[name]; ok {
		return data, nil
	}
	if name == "-" && e.input == "-" {
		return nil, usagef("standard input cannot hold both the card and a value")
	}
	if err := e.protect(e.output, name); err != nil {
		return nil, err
	}
	arg := name
	if name != "-" {
		arg = "@" + name
	}
	data, err := e.readSource(arg)
	if err == nil && len(data) == 0 {
		err = fmt.Errorf("@%s is empty", name)
	}
	e.files[name] = data
	return data, err
}

// setFromFile gives a target in f the value that the named file held.
func setFromFile(c *card.Card, f *card.File, t assignment.Target, name string, data []byte) error {
	entry, _ := f.Entry()
	isList := (entry.Name == "PRL" || entry.Name == "EPRL") && (t.Field == "" || t.Field == "list")
	utf8, notText := toUTF8(data)
	text := strings.TrimRight(string(utf8), "\r\n")
	raw, notHex := parseHex(text)
	isJSON := strings.HasPrefix(strings.TrimSpace(text), "{")
	binary := (notText != nil || notHex != nil && !isJSON) && looksBinary(data, utf8)

	switch extension := strings.ToLower(filepath.Ext(name)); {
	case binary && (isList || extension == ".prl" && t.Field == assignment.Hex && strings.HasSuffix(entry.Name, "PRL")):
		return setRoamingList(c, f, entry.Name, data)
	case binary && extension == ".bin" && (t.Field == assignment.Hex || t.Field == "" && len(data) == f.Info().Size):
		return t.SetBytes(c, data)
	case binary:
		// The fault in the text would quote a byte, which may be part of a key.
		return fmt.Errorf("@%s is not text; to write its bytes, give it a name that ends in .bin and set %s", name, hexTarget(t))
	case notText != nil:
		return fmt.Errorf("@%s: %w", name, notText)
	case isList && !isJSON && notHex == nil:
		return setRoamingList(c, f, entry.Name, raw)
	case t.Field == assignment.Hex && notHex == nil:
		return t.SetBytes(c, raw)
	}
	err := t.Set(c, text)
	if err != nil && t.Field == "" && notHex == nil {
		return fmt.Errorf("%w; if @%s holds the bytes in hex, set %s", err, name, hexTarget(t))
	}
	return err
}

func hexTarget(t assignment.Target) assignment.Target {
	t.Field = assignment.Hex
	return t
}

// setRoamingList puts a bare list in EF PRL or EF EPRL, and clears the rest of the file.
func setRoamingList(c *card.Card, f *card.File, name string, raw []byte) error {
	list, err := prl.Parse(raw)
	home := name
	switch list.(type) {
	case *prl.List:
		home = "PRL"
	case *prl.Extended:
		home = "EPRL"
	}
	switch size := f.Info().Size; {
	case err != nil && !errors.Is(err, prl.ErrAmbiguous):
		return fmt.Errorf("the roaming list: %w", err)
	case home != name:
		return fmt.Errorf("a roaming list of this revision belongs in EF %s, not in EF %s; set %[1]s instead", home, name)
	case len(raw) > size:
		return fmt.Errorf("the roaming list has %d bytes, but %s holds only %d", len(raw), f, size)
	default:
		return c.UpdateBinary(f.Path(), 0, append(raw[:len(raw):len(raw)], make([]byte, size-len(raw))...))
	}
}
