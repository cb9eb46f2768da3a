package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// maxLine holds an update of 255 bytes with room to spare.
const maxLine = 1024

var errSyntax = errors.New("syntax error")

// failure is an error of the modem or its card (TS 27.007 9.2.1).
type failure struct {
	code int
	text string
}

func (f failure) Error() string { return f.text }

var (
	errSIMFailure   = failure{13, "SIM failure"}
	errInvalidIndex = failure{21, "invalid index"}
	errNotFound     = failure{22, "not found"}
)

type modem struct {
	sim      *uicc.Session
	settings map[string]string // those that were changed, by command
	echo     bool
	log      func(any) // for what a result code cannot say
}

func newModem(sim *uicc.Session, log func(any)) *modem {
	m := &modem{sim: sim, settings: map[string]string{}, log: log}
	m.selectPath(m.home()) // a modem starts the application before it takes commands
	return m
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
	var text string
	if m.echo {
		text = line + "\r"
	}
	lines, err := m.execute(line)
	if err == nil && len(lines) > 0 {
		text += "\r\n" + strings.Join(lines, "\r\n") + "\r\n"
	}
	return text + "\r\n" + m.resultCode(err) + "\r\n"
}

// resultCode returns the final result code in the form that +CMEE asks for (TS 27.007 9.1).
func (m *modem) resultCode(err error) string {
	f, known := errors.AsType[failure](err)
	switch {
	case err == nil:
		return "OK"
	case errors.Is(err, errSyntax):
		return "ERROR"
	case errors.Is(err, card.ErrNotFound):
		f = errNotFound
	case !known:
		m.log(err)
		f = errSIMFailure
	}
	switch m.setting("+CMEE") {
	case "1":
		return fmt.Sprint("+CME ERROR: ", f.code)
	case "2":
		return "+CME ERROR: " + f.text
	}
	return "ERROR"
}

// execute carries out the commands of a line, up to the first that fails.
func (m *modem) execute(line string) (lines []string, err error) {
	// No parameter is free text, so case and spaces never matter, and ; always separates.
	commands, ok := strings.CutPrefix(strings.ToUpper(strings.Join(strings.Fields(line), "")), "AT")
	if !ok || len(line) > maxLine {
		return nil, errSyntax
	}
	for command := range strings.SplitSeq(commands, ";") {
		more, err := m.command(m.basicCommands(command))
		if err != nil {
			return nil, err
		}
		lines = append(lines, more...)
	}
	return lines, nil
}

// basicCommands carries out the commands of V.250 that start text, and returns the rest.
func (m *modem) basicCommands(text string) string {
	for _, name := range []string{"E0", "E1", "E", "Z0", "Z", "Q0", "V1"} {
		if rest, ok := strings.CutPrefix(text, name); ok {
			if name[0] == 'Z' {
				clear(m.settings)
			}
			if name[0] == 'Z' || name[0] == 'E' {
				m.echo = name == "E1"
			}
			return m.basicCommands(rest)
		}
	}
	return text
}

func (m *modem) command(command string) ([]string, error) {
	switch command {
	case "", "+CGMI=?", "+CGMM=?", "+CGMR=?", "+CGSN=?", "+CPIN=?", "+CIMI=?", "+CNUM=?", "+CRSM=?", "+CSIM=?":
		return nil, nil
	case "+CGMI": // TS 27.007 5.1 to 5.4
		return []string{"simef"}, nil
	case "+CGMM":
		return []string{"example modem"}, nil
	case "+CGMR":
		return []string{"1"}, nil
	case "+CGSN":
		return []string{"000000000000000"}, nil
	case "+CPIN?": // 8.3
		return []string{"+CPIN: READY"}, nil
	case "+SIMSTATE?": // no standard has it, but oFono's driver for simulators waits for it
		return []string{"+SIMSTATE: 1"}, nil
	case "+CIMI":
		return m.imsi()
	case "+CNUM":
		return m.ownNumbers()
	case "+CPBR=?":
		return m.phonebookLimits()
	}
	switch name, parameters, _ := strings.Cut(command, "="); name {
	case "+CPBR":
		return m.readPhonebook(strings.Split(parameters, ","))
	case "+CRSM":
		return m.restrictedAccess(strings.Split(parameters, ","))
	case "+CSIM":
		return m.genericAccess(parameters)
	}
	return m.settingCommand(command)
}

// imsi answers +CIMI (TS 27.007 5.6). By name, a SIM's file in DF GSM is found too.
func (m *modem) imsi() ([]string, error) {
	imsi, err := card.GetAt[ef.IMSI](m.sim.Card(), "IMSI")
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
