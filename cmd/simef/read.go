package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
)

func (a *app) readCommand() *cobra.Command {
	s := session{app: a, reading: true}
	var output string
	options := terminal.ReadOptions{Catalog: a.catalog}
	c := &cobra.Command{
		Use:   "read --reader NAME_OR_INDEX|--modem DEVICE -o CARD",
		Short: "Read a real card into a card file",
		Long: `Read a real card into a card file: its applications, the files of the catalogue, and those
that its tables name. A file that the card does not give is marked unreadable, with the
reason. Reading changes no file.

` + transportHelp,
		Example: `  simef read --reader 0 -o card.json
  simef read --modem /dev/ttyUSB2 -o card.json`,
		Args: needArguments(0, 0, "no arguments; name the card file with -o"),
		RunE: func(*cobra.Command, []string) error { return s.read(output, options) },
	}
	s.addFlags(c)
	c.Flags().StringVarP(&output, "output", "o", "", "write the card to this `file`, or with - to standard output")
	c.Flags().StringArrayVar(&options.Paths, "path", nil, "also look for the file at this `path`, such as 3F00/7F10/6F99; may be repeated")
	return c
}

func (s *session) read(output string, options terminal.ReadOptions) error {
	if err := s.checkUsage(); err != nil {
		return err
	}
	if output == "" {
		return usagef("give -o and the name of the card file to write")
	}
	for _, path := range options.Paths {
		if _, err := card.NewFile(card.Info{Path: path}); err != nil {
			return usagef("--path: %w", err)
		}
	}
	if _, err := os.Stat(filepath.Dir(output)); err != nil { // now, and not after a minute's reading
		return fmt.Errorf("cannot save %s: %w", output, err)
	}
	var c *card.Card
	err := s.withCard(func(ctx context.Context) (err error) {
		c, err = s.readSteadily(ctx, options)
		return err
	})
	if err != nil {
		return err
	}
	text, err := cardFile(c)
	if err == nil {
		err = s.saveFile(output, text)
	}
	if err == nil {
		s.summarise(c)
	}
	return err
}

// readSteadily reads the card. A modem that shares our channel may select a file of its
// own at any time, so the card is then read until two readings agree.
func (s *session) readSteadily(ctx context.Context, options terminal.ReadOptions) (*card.Card, error) {
	var previous *card.Card
	for range 4 {
		var notes []string
		options.Note = func(note string) { notes = append(notes, note) }
		c, err := s.terminal.Read(ctx, options)
		if s.progress.Clear(); err != nil {
			return nil, err
		}
		if s.modem == nil || !s.modem.SharesChannel() || previous != nil && len(card.Diff(previous, c, card.DiffOptions{})) == 0 {
			s.tell(notes)
			return c, nil
		}
		previous = c
	}
	return nil, errors.New("the readings of the card differ, since the modem is using it too; turn its radio off with AT+CFUN=4, or use a card reader")
}

// summarise tells what was read, and which keys would have given more.
func (s *session) summarise(c *card.Card) {
	read, unreadable := 0, 0
	for f := range c.Files() {
		if f.Info().Unreadable != "" {
			unreadable++
		} else if f.Structure() != "" {
			read++
		}
	}
	s.say("Read %s from the card with ICCID %s, in %s.", fault.Count(read, "file"), cmp.Or(iccidOf(c), "unknown"), fault.Count(s.terminal.CommandCount(), "command"))
	if unreadable > 0 {
		s.say("The card did not give %s; the card file says why.", fault.Count(unreadable, "more file"))
	}
	if unreadable > 0 && s.skipped != 0 {
		s.say("It asked for %s. To give a key, set SIMEF_PIN or SIMEF_ADM, or type it on a terminal.", s.skipped)
	}
}

// iccidOf returns a card's ICCID, or nothing if that is unknown.
func iccidOf(c *card.Card) string {
	iccid, _ := card.Get[ef.ICCID](c)
	return iccid.Digits.String()
}

func cardFile(c *card.Card) ([]byte, error) {
	var text bytes.Buffer
	_, err := c.WriteTo(&text)
	return text.Bytes(), err
}
