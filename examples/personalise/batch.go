package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/plan"
)

// batch is one run: it turns rows into files, and reports on them.
type batch struct {
	format         string
	imsiDigits     int
	allowFaults    bool // of the template
	progressEvery  time.Duration
	stdout, stderr io.Writer

	template *template
	out      *os.Root       // no name can lead out of it
	lineOf   map[string]int // where each IMSI and ICCID was first seen
	warned   map[string]bool
}

func (b *batch) say(format string, args ...any) { _, _ = fmt.Fprintf(b.stderr, format+"\n", args...) }

func (b *batch) run(templateName, csvName, directory string) error {
	d, err := dump.Load(templateName, nil)
	if err != nil {
		return err
	}
	for _, note := range d.Notes {
		b.say("%s: note: %s", templateName, note)
	}
	if b.template, err = newTemplate(d); err != nil {
		return fmt.Errorf("%s: %w", templateName, err)
	}
	if len(b.template.faults) > 0 && !b.allowFaults {
		for _, fault := range b.template.faults {
			b.say("%s: %s", templateName, fault)
		}
		return errors.New("every card would have the template's errors; mend them, or give --allow-template-errors")
	}

	data, err := os.ReadFile(csvName)
	if err != nil {
		return err
	}
	rows, notes, err := readSheet(data)
	if err != nil {
		return fmt.Errorf("%s: %w", csvName, err)
	}
	for _, note := range notes {
		b.say("%s: note: %s", csvName, note)
	}

	// Cards may hold keys, so they are for their owner only.
	if err := os.MkdirAll(directory, 0o700); err != nil {
		return err
	}
	if b.out, err = os.OpenRoot(directory); err != nil {
		return err
	}
	defer func() { _ = b.out.Close() }()

	b.lineOf, b.warned = map[string]int{}, map[string]bool{}
	bad, reported := 0, time.Now()
	for i, r := range rows {
		if name, err := b.makeCard(r); err != nil {
			bad++
			b.say("%s:%d: %v", csvName, r.line, err)
		} else if _, err := fmt.Fprintln(b.stdout, filepath.Join(directory, name)); err != nil {
			return err
		}
		if time.Since(reported) >= b.progressEvery {
			b.say("%d of %d rows done, %d bad", i+1, len(rows), bad)
			reported = time.Now()
		}
	}
	if bad > 0 {
		return fmt.Errorf("%d of %d rows gave no card", bad, len(rows))
	}
	return nil
}

// makeCard writes the card of one row, and returns the name of its file.
func (b *batch) makeCard(r row) (string, error) {
	s, err := parseSubscriber(r, b.imsiDigits)
	if err != nil {
		return "", err
	}
	identities := []string{"IMSI " + s.imsi, "ICCID " + s.iccid.String()}
	for _, id := range identities {
		if line, ok := b.lineOf[id]; ok {
			return "", fmt.Errorf("%s is also on line %d", id, line)
		}
	}
	for _, id := range identities {
		b.lineOf[id] = r.line
	}

	c, warnings, err := b.template.personalise(s)
	if err != nil {
		return "", err
	}
	for _, w := range warnings {
		if !b.warned[w] { // most come from the template, and are the same for every row
			b.warned[w] = true
			b.say("from line %d: %s", r.line, w)
		}
	}
	name := s.iccid.String() + "." + b.format
	return name, b.create(name, c)
}

// create writes a new file. Unlike [card.Card.Save], it replaces none.
func (b *batch) create(name string, c *card.Card) (err error) {
	var text bytes.Buffer
	if b.format == "script" {
		err = writePlan(&text, b.template.card, c)
	} else {
		_, err = c.WriteTo(&text)
	}
	if err != nil {
		return err
	}
	f, err := b.out.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists; remove it, or use another directory", filepath.Join(b.out.Name(), name))
	} else if err != nil {
		return err
	}
	_, err = text.WriteTo(f)
	if err = errors.Join(err, f.Close()); err != nil {
		return errors.Join(err, b.out.Remove(name)) // half a script would make half a card
	}
	return nil
}

// writePlan writes a pySim-shell script that updates only what the row changes.
func writePlan(w io.Writer, template, c *card.Card) error {
	p := plan.New(template, c)
	if err := p.Err(); err != nil {
		return err
	}
	return p.WriteScript(w)
}
