package main

import (
	"bytes"
	"fmt"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/internal/jsonx"
)

// formatSAIP is an eSIM profile package. It is read in several forms, and written as DER.
const formatSAIP dump.Format = "saip"

// readPackage makes the source of an eSIM profile package.
func (a *app) readPackage(s *source) (err error) {
	if s.pkg, err = saip.Parse(s.text, a.catalog); err == nil {
		s.Dump = &dump.Dump{Card: s.pkg.Card, Format: formatSAIP, Partial: s.pkg.IsPartial(), Notes: s.pkg.Notes()}
	}
	return err
}

// clone returns a copy of s that later changes leave alone.
func (s *source) clone() *source {
	c := &source{new(*s.Dump), s.name, s.text, nil}
	if c.Card = s.Card.Clone(); s.pkg != nil {
		c.pkg = s.pkg.Clone()
		c.Card = c.pkg.Card
	}
	return c
}

// isDER reports whether s is a package in the form that simef writes.
func (s *source) isDER() bool { return s.pkg != nil && s.text[0] == 0xA0 }

// render returns the card, or the whole package, in a format.
func (s *source) render(format dump.Format) (text []byte, notes []string, err error) {
	if s.pkg != nil && format == formatSAIP {
		text, err = s.pkg.MarshalBinary()
		return text, nil, err
	}
	if text, notes, err = render(s.Card, format); s.pkg != nil {
		notes = append(notes, "the result has only the files of the package, not its header, keys or security domains")
	}
	return text, notes, err
}

// findings returns the faults of the card, after those that it has as a package.
func (s *source) findings(options check.Options) []check.Finding {
	if s.pkg == nil {
		return check.Card(s.Card, options)
	}
	return append(s.pkg.Check(), check.Card(s.Card, options)...)
}

// diffSettings returns how two packages differ outside their files. If only one source is a
// package, it says that they cannot be compared.
func (a *app) diffSettings(before, after *source, options card.DiffOptions) []card.Change {
	switch {
	case before.pkg != nil && after.pkg != nil:
		return saip.Diff(before.pkg, after.pkg, options)
	case before.pkg != nil || after.pkg != nil:
		a.say("simef: note: only one card is an eSIM profile package, so its header and keys are not compared")
	}
	return nil
}

// noteCoding says so if two packages in which no difference was found are not the same.
func (a *app) noteCoding(before, after *source) {
	x, _, errBefore := before.render(formatSAIP)
	y, _, errAfter := after.render(formatSAIP)
	if errBefore == nil && errAfter == nil && !bytes.Equal(x, y) {
		a.say("simef: note: the packages make the same files and keys, but their bytes differ")
	}
}

// settingObstacles returns an obstacle for each setting that differs.
func (a *app) settingObstacles(before, after *source) (obstacles []plan.Obstacle) {
	for _, c := range a.diffSettings(before, after, card.DiffOptions{}) {
		obstacles = append(obstacles, plan.Obstacle{
			Path: c.Path + "." + c.Field, Cause: plan.Setting,
			Reason: "it differs, but is in no file; only installing the new package changes it",
		})
	}
	return obstacles
}

// settings returns the settings of a package as a tree: all of them, or those of the groups
// that a name means, such as "pin2" or "USIM/aka".
func (s *source) settings(name string, showSecrets bool) jsonx.Node {
	tree := jsonx.NewObject()
	for _, setting := range s.pkg.Settings(saip.SettingsOptions{ShowSecrets: showSecrets}) {
		if name != "" && !setting.Matches(name) {
			continue
		}
		group, ok := tree.Get(setting.Group)
		if !ok {
			group = jsonx.NewObject()
		}
		value, _ := jsonx.Parse([]byte(setting.Value)) // it is JSON
		group.Set(setting.Field, value)
		tree.Set(setting.Group, group)
	}
	return tree
}

// namedSettings is settings for a name that a user gave, which must mean some.
func (s *source) namedSettings(name string, showSecrets bool) (jsonx.Node, error) {
	if s.pkg == nil {
		return jsonx.Node{}, noPackage(name)
	}
	tree := s.settings(name, showSecrets)
	if len(tree.Members) == 0 {
		return tree, fmt.Errorf("%.80s: %w", name, saip.ErrNoSetting)
	}
	return tree, nil
}

// isSetting reports whether a target is a setting of a package, not a file. A card that is
// no package may have a file of such a name.
func (s *source) isSetting(name, file string) bool {
	if !saip.IsSetting(name) {
		return false
	}
	_, err := s.Card.File(file)
	return s.pkg != nil || err != nil
}

func noPackage(name string) error {
	return usagef("%s is a setting of an eSIM profile package, and this card is not one", name)
}

// assignSetting changes a setting of a package. A key must come from @NAME.
func (e *edit) assignSetting(s *source, change assignment.Assignment) error {
	name, value := change.String(), change.Value
	if s.pkg == nil {
		return noPackage(name)
	}
	if saip.IsSecret(name) {
		var err error
		if value, err = e.readSecret(change); err != nil {
			return err
		}
	}
	return s.pkg.Set(name, value)
}

// checkSettingsKept refuses a format that would drop the settings that an edit changed.
func checkSettingsKept(before, after *source, format dump.Format) error {
	if after.pkg == nil || format == formatSAIP {
		return nil
	}
	for _, c := range saip.Diff(before.pkg, after.pkg, card.DiffOptions{}) {
		if name := fmt.Sprint(c.Path, ".", c.Field); name != "header.iccid" {
			return usagef("the format %s cannot hold %s; give an output that ends in .der", format, name)
		}
	}
	return nil
}
