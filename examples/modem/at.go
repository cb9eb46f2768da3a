package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// maxLine holds an update of 255 bytes with room to spare.
const maxLine = 1024

// result is a final result code (TS 27.007 9.2) other than OK.
type result string

const (
	errSyntax       result = "ERROR"
	errSIMFailure   result = "+CME ERROR: 13"
	errInvalidIndex result = "+CME ERROR: 21"
	errNotFound     result = "+CME ERROR: 22"
)

func (r result) Error() string { return string(r) }

type modem struct {
	card    *card.Card
	current selection
	saveAs  string
	log     func(any) // for what a result code cannot say
}

// serve answers each command as soon as its line ends.
func (m *modem) serve(in io.Reader, out io.Writer) error {
	for r := bufio.NewReader(in); ; {
		line, err := readLine(r)
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if strings.TrimSpace(line) != "" {
			if _, err := io.WriteString(out, m.reply(line)); err != nil {
				return err
			}
		}
		if err != nil {
			return nil
		}
	}
}

// readLine reads up to CR or LF, and keeps at most one byte more than maxLine.
func readLine(r io.ByteReader) (string, error) {
	var line []byte
	for {
		c, err := r.ReadByte()
		if err != nil || c == '\r' || c == '\n' {
			return string(line), err
		}
		if len(line) <= maxLine {
			line = append(line, c)
		}
	}
}

// reply frames the answer to a command in the verbose form of ITU-T V.250.
func (m *modem) reply(line string) string {
	lines, err := m.execute(line)
	final, known := errors.AsType[result](err)
	switch {
	case err == nil && len(lines) > 0:
		return "\r\n" + strings.Join(lines, "\r\n") + "\r\n\r\nOK\r\n"
	case err == nil:
		final = "OK"
	case errors.Is(err, card.ErrNotFound):
		final = errNotFound
	case !known:
		m.log(err)
		final = errSIMFailure
	}
	return "\r\n" + string(final) + "\r\n"
}

func (m *modem) execute(line string) ([]string, error) {
	if len(line) > maxLine {
		return nil, errSyntax
	}
	// No parameter is text, so case and spaces never matter.
	command := strings.ToUpper(strings.Join(strings.Fields(line), ""))
	name, parameters, _ := strings.Cut(command, "=")
	switch command {
	case "AT", "ATE0", "AT+CIMI=?", "AT+CNUM=?", "AT+CRSM=?":
		return nil, nil
	case "AT+CIMI":
		return m.imsi()
	case "AT+CNUM":
		return m.ownNumbers()
	case "AT+CPBR=?":
		return m.phonebookLimits()
	}
	switch name {
	case "AT+CPBR":
		return m.readPhonebook(strings.Split(parameters, ","))
	case "AT+CRSM":
		return m.restrictedAccess(strings.Split(parameters, ","))
	}
	return nil, errSyntax
}

// imsi answers +CIMI (TS 27.007 5.6). By name, a SIM's file in DF GSM is found too.
func (m *modem) imsi() ([]string, error) {
	imsi, err := card.GetAt[ef.IMSI](m.card, "IMSI")
	if err != nil {
		return nil, err
	}
	if imsi.Digits.IsZero() {
		return nil, imsi.File().Errorf(schema.ErrInvalid, "", "the card has no IMSI yet")
	}
	return []string{imsi.Digits.String()}, nil
}

// quote returns a string constant of V.250, where \ and two hex digits stand for a
// byte. Text on a card can then end neither its string nor its line.
func quote(text string) string {
	b := []byte{'"'}
	for _, r := range text {
		if r != '"' && r != '\\' && !unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) {
			b = append(b, string(r)...)
			continue
		}
		for _, c := range []byte(string(r)) {
			b = fmt.Appendf(b, `\%02X`, c)
		}
	}
	return string(b) + `"`
}
