package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/atomicfile/interrupt"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
)

const cardHelp = `A card is a card file, a pySim-shell export script or fsdump, JSON Lines, or an eSIM
profile package in DER, hex or base64. The format is detected, and "-" reads standard input.`

// source is a card, with the text that it was read from.
type source struct {
	*dump.Dump
	name string // the argument
	text []byte
	pkg  *saip.Package // if it is an eSIM profile package
}

// loadCard reads the card that an argument names, and tells what it left out.
func (a *app) loadCard(arg string) (*source, error) {
	s, err := a.readCard(arg)
	if err != nil {
		return nil, err
	}
	a.tell(s.Notes)
	return s, nil
}

// readCard reads the card that an argument names.
func (a *app) readCard(arg string) (*source, error) {
	r := a.stdin
	if arg != "-" {
		f, err := os.Open(arg)
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }()
		r = f
	}
	s, err := a.parseCard(r, arg)
	if err != nil && arg != "-" {
		return nil, fmt.Errorf("%s: %w", arg, err)
	}
	return s, err
}

func (a *app) parseCard(r io.Reader, name string) (_ *source, err error) {
	s := &source{name: name}
	// UTF-16 may take two bytes for each one that counts towards the readers' limits.
	if s.text, err = io.ReadAll(io.LimitReader(r, 2*input.MaxDump+4)); err != nil {
		return nil, err
	}
	if saip.Detect(s.text) {
		return s, a.readPackage(s)
	}
	s.Dump, err = dump.Read(bytes.NewReader(s.text), a.catalog)
	return s, err
}

func (a *app) tell(notes []string) {
	for _, note := range notes {
		a.say("simef: note: %s", note)
	}
}

// fileError makes a name that means no file, or several, bad usage.
func fileError(err error) error {
	if errors.As(err, new(*card.LookupError)) || errors.Is(err, card.ErrAmbiguousFile) || errors.Is(err, assignment.ErrTarget) {
		return usageError{err}
	}
	return err
}

func addOutputFlags(c *cobra.Command, output, format *string) {
	c.Flags().StringVarP(output, "output", "o", "", "write to this `file`, or with - to standard output")
	c.Flags().StringVar(format, "to", "", "the `format` to write: json, script, lines or saip")
	_ = c.RegisterFlagCompletionFunc("to", cobra.FixedCompletions([]string{"json", "script", "lines", "saip"}, cobra.ShellCompDirectiveNoFileComp))
}

// parseFormat returns the format that --to names.
func parseFormat(flag string) (dump.Format, error) {
	switch f := dump.Format(flag); f {
	case dump.JSON, dump.Script, dump.Lines, formatSAIP:
		return f, nil
	case "lines":
		return dump.Lines, nil
	default:
		return "", usagef("--to must be json, script, lines or saip")
	}
}

// formatOfName returns the format that the ending of a file's name asks for, or "".
func formatOfName(name string) dump.Format {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".json":
		return dump.JSON
	case ".script":
		return dump.Script
	case ".der":
		return formatSAIP
	}
	return ""
}

// render returns a card in a format, and what its user should know about the result.
func render(c *card.Card, format dump.Format) (text []byte, notes []string, err error) {
	var b bytes.Buffer
	switch format {
	case formatSAIP:
		err = usagef("only an eSIM profile package can be saved as one, since a package needs keys and security domains that a card does not hold")
	case dump.Script:
		err, notes = dump.WriteScript(&b, c), dump.ScriptNotes(c)
	case dump.Lines:
		err, notes = dump.WriteLines(&b, c), linesNotes(c)
	default:
		_, err = c.WriteTo(&b)
	}
	return b.Bytes(), notes, err
}

func linesNotes(c *card.Card) []string {
	unknown := 0
	for f := range c.Files() {
		if f.Info().Unreadable != "" {
			unknown++
		}
	}
	if unknown == 0 {
		return nil
	}
	return []string{"the lines leave out the unknown contents of " + fault.Count(unknown, "file")}
}

// writeCard writes the card of s. It replaces the input only if both are card files or
// both are DER, since another tool's format has comments, commands or keys that a card does not keep.
// The error is then [atomicfile.ErrChanged] if another program has saved it meanwhile.
func (a *app) writeCard(s *source, output string, format dump.Format) (notes []string, err error) {
	// A pipe hides where its text came from.
	isInput := a.isInput(output, s.name) || s.name == "-" && output != "-" && atomicfile.Holds(output, s.text)
	if isInput && (format != s.Format || format != dump.JSON && !s.isDER()) {
		return nil, usagef("the output is the input, which is in the format %s, and writing over it would lose what only that holds; give -o and another name", s.Format)
	}
	text, notes, err := s.render(format)
	if err != nil {
		return nil, err
	}
	if isInput && !a.isStdout(output) {
		defer interrupt.Guard()()
		return notes, atomicfile.Replace(output, s.text, text)
	}
	return notes, a.saveFile(output, text, s.name)
}

// placeOf returns a file and perhaps a record as the commands show them.
func placeOf(path, name string, record int) string {
	if name != "" {
		path += " " + name
	}
	if record != 0 {
		path += fmt.Sprintf("[%d]", record)
	}
	return path
}

// needArguments checks the number of a command's arguments. A most of -1 is no limit.
func needArguments(least, most int, what string) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return usagef("%s takes %s", c.Name(), what)
		}
		return nil
	}
}
