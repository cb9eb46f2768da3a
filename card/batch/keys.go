package batch

import (
	"encoding/hex"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/aka"
)

// isKey reports whether a usual name is that of K, OPc, a PIN, a PUK or an administrative key.
func isKey(name string) bool {
	return isAKA(name) || slices.Contains([]string{"PIN", "PUK", "ADM"}, strings.TrimRight(name, "12345"))
}

func isAKA(key string) bool { return key == "K" || key == "OPc" }

// keyName returns the name of a key in one application, or for "" in all.
func keyName(application, key string) string { return strings.TrimPrefix(application+"/"+key, "/") }

// keyColumn sets a key in every application that has it, or in that of one directory.
func (j *job) keyColumn(directory, key string) (c column, err error) {
	application, ok := card.CleanPath(directory)
	if !ok && directory != "" {
		return column{}, unused{": its directory is unknown", true}
	}
	name := keyName(application, key)
	switch has := j.hasKey(application, key); {
	case has && j.template.Package != nil:
		c, err = j.settingColumn(name)
	case has:
		c, err = j.keyFileColumn(application, key)
	case j.template.Package != nil:
		err = unused{": the package has no " + name, true}
	default:
		err = unused{": the template has no file that holds " + name + ", so the cards keep their own", true}
	}
	switch c.name, c.parse = name, parseKey; {
	case strings.HasPrefix(key, "PIN"):
		c.parse = func(cell string) (string, error) { return parseCode(cell, 4) }
	case !isAKA(key):
		c.parse = func(cell string) (string, error) { return parseCode(cell, 8) }
	}
	if application != "" {
		c.stage = specific
	}
	return c, err
}

// hasKey reports whether the template has a place for a key in one application, or for "" in any.
func (j *job) hasKey(application, key string) bool {
	if j.template.Package != nil {
		return j.template.Package(j.base).Has(keyName(application, key))
	}
	return isAKA(key) && len(aka.Files(j.base, application)) > 0
}

// settingColumn sets a setting of a package.
func (j *job) settingColumn(name string) (column, error) {
	if j.options.Form != SAIP {
		return column{}, unused{": it is in no file, so only results in the form saip can hold it", true}
	}
	j.hasKeys = true
	return column{name: name, parse: parseText, set: func(d *draft, value string) error { return d.pkg.Set(name, value) }}, nil
}

// keyFileColumn sets K or OPc in the files where the card's maker keeps them.
func (j *job) keyFileColumn(application, key string) (column, error) {
	setKey := aka.SetK
	if key == "OPc" {
		setKey = aka.SetOPc
	}
	// If the files take a key of neither length, every row would fail.
	try := func(size int) error { return setKey(j.base.Clone(), application, slices.Repeat([]byte{1}, size)) }
	if err := try(16); err != nil && try(32) != nil {
		return column{}, err
	}
	return column{set: func(d *draft, value string) error {
		b, _ := hex.DecodeString(value) // parseKey made it
		return setKey(d.card, application, b)
	}}, nil
}

// noteSharedKeys says which of the template's keys every result would hold. A plan holds none.
func (j *job) noteSharedKeys() {
	if j.options.Form != SAIP && (j.options.Form != JSON || j.template.Package != nil) {
		return
	}
	shared := func(keys ...string) string {
		return strings.Join(slices.DeleteFunc(keys, func(key string) bool { return !j.sharesKey(key) }), ", ")
	}
	if keys := shared("K", "OPc"); keys != "" {
		j.note(Note{Warning: true, Text: "all cards would share the template's key (" + keys + "); give each its own in a column of that name"})
	}
	if codes := shared("PIN1", "PIN2", "PUK1", "PUK2", "ADM1"); codes != "" {
		j.note(Note{Text: "every card keeps the template's " + codes})
	}
}

// sharesKey reports whether the template has a key that no column sets.
func (j *job) sharesKey(key string) bool {
	if j.column(key) != nil || !j.hasKey("", key) {
		return false
	}
	// It may be set for each application in turn.
	applications := slices.DeleteFunc([]string{"USIM", "ISIM", "CSIM"}, func(a string) bool { return !j.hasKey(a, key) })
	return len(applications) == 0 || slices.ContainsFunc(applications, func(a string) bool { return j.column(keyName(a, key)) == nil })
}
