package main

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/aka"
	"github.com/simef/simef/internal/assignment"
)

// setKey is a function of package aka that changes a key.
type setKey func(c *card.Card, application string, key []byte) error

// keySetter returns the function for a change such as aka.k or ISIM/aka.opc on a card that
// is not an eSIM package. For any other change it returns nil.
func (e *edit) keySetter(change assignment.Assignment) (application string, set setKey) {
	application, name := path.Split(change.String())
	if _, err := e.source.Card.File(change.File); err == nil || e.source.pkg != nil {
		return "", nil
	}
	switch strings.TrimPrefix(strings.ToLower(name), "aka.") {
	case "k", "ki":
		set = aka.SetK
	case "opc", "topc":
		set = aka.SetOPc
	case "op", "top":
		set = aka.SetOP
	}
	return strings.TrimSuffix(application, "/"), set
}

func (e *edit) assignKey(c *card.Card, change assignment.Assignment, application string, set setKey) error {
	if len(aka.Files(c, application)) == 0 {
		return usagef("%w, nor has it sysmocom's file for that key; if it is sysmocom's but lacks DF SYSTEM, add --vendor sysmocom",
			noPackage(change.String()))
	}
	text, err := e.readSecret(change)
	if err != nil {
		return err
	}
	key, err := parseHex(text)
	if err != nil {
		return fmt.Errorf("%s: the key is not in hex", change.Target) // the cause would quote a part of it
	}
	return set(c, application, key)
}

// readSecret returns the text of a value that must come from @NAME.
func (e *edit) readSecret(change assignment.Assignment) (string, error) {
	file, marked := strings.CutPrefix(change.Value, "@")
	if !marked {
		return "", secretInArgument(change)
	}
	if file == "-" && slices.ContainsFunc(e.assignments, func(other assignment.Assignment) bool {
		return other.Value == change.Value && other.Target != change.Target
	}) {
		return "", usagef("standard input can hold only one value; give the others as @FILE")
	}
	data, err := e.readValue(file)
	text, _ := toUTF8(data) // what is not text fails later, in words that quote none of it
	return string(text), err
}

func secretInArgument(change assignment.Assignment) error {
	return usagef("%s is secret, so give it as %[1]s=@FILE, or as %[1]s=@- on standard input; nothing was changed, "+
		"but other users may have seen this argument, and your shell's history may keep it", change.Target)
}

// setsVendorSecret reports whether a change to a field of a maker's file holds a key. Every key
// there is hex for eight bytes or more, and no other field of a file with keys takes that much.
func setsVendorSecret(c *card.Card, change assignment.Assignment) bool {
	f, err := change.Find(c)
	if err != nil || change.Field == assignment.Hex {
		return false
	}
	entry, _ := f.Entry()
	return entry.Vendor != "" && entry.Secret && regexp.MustCompile(`([[:xdigit:]][ :]?){16}`).MatchString(change.Value)
}

// noteOtherCopies warns that a change to a key in one file leaves the card's other copies.
func (e *edit) noteOtherCopies(c *card.Card, f *card.File, field string) {
	if files := aka.Files(c, ""); (field == "k" || field == "op_opc") && len(files) > 1 && slices.Contains(files, f.Path()) {
		e.notes = append(e.notes, fmt.Sprintf("only %s gets this key; aka.k, aka.opc and aka.op change every copy", f))
	}
}
