package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// lineCodec decodes and encodes the lines of one stream.
type lineCodec struct {
	app    *app
	known  map[lineFile]card.Entry
	listed map[string]string // from a path to the name that EF PBR gives it
}

// lineFile is how a line names its file.
type lineFile struct{ path, name string }

// maxKnown keeps the memory of a stream constant.
const maxKnown = 4096

func (a *app) newLineCodec() *lineCodec {
	return &lineCodec{a, map[lineFile]card.Entry{}, map[string]string{}}
}

// identify finds the file that a line's path and name mean.
func (c *lineCodec) identify(l *line) (card.Entry, error) {
	var f lineFile
	var err error
	if f.path, err = l.text("path", true); err != nil {
		return card.Entry{}, err
	}
	// A name of another type is the user's own, and only passes through.
	if f.name, _ = l.text("name", true); f == (lineFile{}) {
		return card.Entry{}, errMissing("path")
	}
	if e, ok := c.known[f]; ok {
		return e, nil
	}
	e, err := c.app.catalog.Identify(f.path, f.name)
	if err == nil && len(c.known) < maxKnown {
		c.known[lineFile{strings.Clone(f.path), strings.Clone(f.name)}] = e
	}
	if err == nil {
		return e, nil
	}
	if clean, _ := card.CleanPath(f.path); c.listed[clean] != "" {
		return c.app.catalog.Identify(f.path, c.listed[clean])
	}
	if errors.Is(err, card.ErrAmbiguousFile) {
		return e, fmt.Errorf(`the path alone does not tell the file's type; add "name", such as "name": "ADN", or put the line of EF PBR first: %w`, err)
	}
	return e, err
}

// learn notes the files that a record of EF PBR lists.
func (c *lineCodec) learn(e card.Entry, raw []byte) {
	var pbr ef.PBR
	if e.Name != "PBR" || pbr.UnmarshalBinary(raw) != nil {
		return
	}
	for _, f := range slices.Concat(pbr.Type1, pbr.Type2, pbr.Type3) {
		c.listed[fmt.Sprintf("%s/%04X", path.Dir(e.Path), uint16(f.ID))] = f.Kind.String()
	}
}

func errMissing(key string) error { return fmt.Errorf("the line has no %q", key) }

// decode sets the line's value from its hex.
func (c *lineCodec) decode(l *line) error {
	l.remove("value")
	if l.failedEarlier("hex") {
		return errReported
	}
	e, err := c.identify(l)
	if err != nil {
		return err
	}
	if _, ok := l.object.Get("hex"); !ok {
		return errMissing("hex")
	}
	text, err := l.text("hex", false)
	if err != nil {
		return err
	}
	raw, err := parseHex(text)
	if err != nil {
		return err
	}
	content := e.New()
	if err := content.UnmarshalBinary(raw); err != nil {
		return err
	}
	c.learn(e, raw)
	value, err := jsonOf(content)
	if err != nil {
		return err
	}
	l.setJSON("value", value)
	return nil
}

// encode sets the line's hex from its value.
func (c *lineCodec) encode(l *line) error {
	if l.failedEarlier("value") {
		return errReported
	}
	raw, err := c.bytesOf(l)
	if err != nil {
		l.remove("hex")
		return err
	}
	l.set("hex", jsonx.NewString(schema.Bytes(raw).String()))
	return nil
}

func (c *lineCodec) bytesOf(l *line) ([]byte, error) {
	e, err := c.identify(l)
	if err != nil {
		return nil, err
	}
	value, ok := l.object.Get("value")
	if !ok {
		return nil, errMissing("value")
	}
	raw, findings, err := encodeValue(e, value, 0)
	c.learn(e, raw)
	if len(findings) > 0 {
		_ = c.app.report(fmt.Sprintf("line %d: ", l.number), e, findings) // only "error" fails a line
	}
	return raw, err
}

// jsonOf returns the compact JSON of contents.
func jsonOf(content schema.Content) ([]byte, error) {
	if m, ok := content.(json.Marshaler); ok {
		return m.MarshalJSON()
	}
	return jsonx.Marshal(content)
}
