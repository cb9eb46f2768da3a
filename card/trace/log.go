package trace

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/internal/input"
)

// MaxExchanges is the most exchanges that [ReadLog] returns.
const MaxExchanges = 200_000

// maxBytes bounds the data that is kept. So many short exchanges have less.
const maxBytes = 64 << 20

// ReadLog reads the exchanges in a text log, in UTF-8 or UTF-16. The log may hold
//
//   - APDUs in hex: a command and its response on a line each, or both on one line,
//     perhaps after a time and a marker such as ">", "<-", "TX:" or "APDU:";
//   - AT+CSIM and AT+CRSM commands, and the modem's replies.
//
// What it cannot read, it leaves out and counts in the notes, which never quote the log.
// If r fails, the exchanges so far come with the error.
func ReadLog(r io.Reader) (exchanges []Exchange, notes []string, err error) {
	l := newLogReader()
	lines := input.NewScanner(r)
	for len(l.exchanges) <= MaxExchanges && l.kept <= maxBytes && lines.Scan() {
		line, _ := lines.Line() // one that is too long is empty, and so skipped
		l.number = lines.Number()
		l.readLine(string(line))
	}
	l.flush()
	if len(l.exchanges) > MaxExchanges {
		l.exchanges = l.exchanges[:MaxExchanges]
		notes = append(notes, fmt.Sprintf("only the first %d exchanges are read", MaxExchanges))
	} else if l.kept > maxBytes {
		notes = append(notes, fmt.Sprintf("only the first %d MiB of data are read, up to line %d", maxBytes>>20, l.number))
	}
	notes = l.damaged.note(notes, "damaged command or response left out", "damaged commands or responses left out", "line")
	notes = l.skipped.note(notes, "line without an exchange skipped", "lines without an exchange skipped", "line")
	return l.exchanges, notes, lines.Err()
}

// tally counts like faults, and remembers where the first was.
type tally struct{ count, first int }

func (t *tally) add(number int) {
	if t.count++; t.count == 1 {
		t.first = number
	}
}

func (t tally) note(notes []string, one, many, unit string) []string {
	switch t.count {
	case 0:
		return notes
	case 1:
		return append(notes, fmt.Sprintf("1 %s, at %s %d", one, unit, t.first))
	}
	return append(notes, fmt.Sprintf("%d %s, the first at %s %d", t.count, many, unit, t.first))
}

// marker is what a log says of the bytes that follow. Logs written on the card's side
// use the arrows the other way round, so it is only a hint.
type marker uint8

const (
	unmarked marker = iota
	toCard
	fromCard
	ofReset
)

// message is a command or a response, which may go on in the next line.
type message struct {
	bytes  []byte
	marker marker
	number int
	ended  bool
}

type logReader struct {
	markers, time, statusFirst, at, rootPrompt *regexp.Regexp

	number    int
	open      *message
	waiting   bool   // the last exchange may yet get its response
	asked     marker // of that exchange's command
	echo      string // and its text, if it is an AT command
	gap       bool
	exchanges []Exchange
	kept      int // the bytes of data in them

	damaged, skipped tally
}

func newLogReader() *logReader {
	const label = `\s*[:=]`
	const hexdump = `(?: - hexdump\(len=\d+\))?` // after send and recv, as eapol_test writes them
	return &logReader{
		markers: regexp.MustCompile(`(?i)(\batr` + label + `|^\s*<\s*ok:|(?:^|>)\s*reset\s*$)` +
			`|([-=]*>+|\b(?:c|tx|cmd|command|c-?apdu|apdu|send` + hexdump + `|sent|sending)` + label + `)` +
			`|(<+[-=]*|\b(?:r|rx|rsp|resp|response|r-?apdu|sw|recv` + hexdump + `|received)` + label + `)`),
		time:        regexp.MustCompile(`^(?:\[[^]]*\]\s*|\d{4}-\d\d-\d\d[T ]|\d\d?:\d\d:\d\d(?:[.,]\d+)?Z?\s+|\d+\.\d+\s+)+`),
		rootPrompt:  regexp.MustCompile(`^\s*(?:\[?[\w.-]+@[^#]*|[/~]\S* ?)# `),       // whose # starts no comment
		statusFirst: regexp.MustCompile(`^([69][[:xdigit:]]{3}):\s*([[:xdigit:]]*)$`), // as pySim writes a response
		at:          regexp.MustCompile(`(?i)\+(CRSM|CSIM)\s*([=:])([^\\+|>;&]*)`),
	}
}

func (l *logReader) readLine(line string) {
	if strings.Contains(line, "#") {
		line, _, _ = strings.Cut(l.rootPrompt.ReplaceAllString(line, ""), "#")
	}
	if line = strings.TrimSpace(line); line == "" {
		return
	}
	if found := l.at.FindAllStringSubmatch(strings.ReplaceAll(line, `\"`, `"`), -1); found != nil {
		l.flush()
		for _, m := range found {
			l.readAT(strings.ToUpper(m[1]), m[2] == "=", m[3])
		}
		return
	}
	if !l.readHexLine(l.time.ReplaceAllString(line, "")) && !strings.EqualFold(line, "OK") {
		l.flush()
		l.skipped.add(l.number)
	}
}

// readHexLine reads the messages of a line, and reports whether it has any.
func (l *logReader) readHexLine(line string) (read bool) {
	found := l.markers.FindAllStringSubmatchIndex(line, -1)
	if len(found) == 0 {
		return l.readUnmarked(line)
	}
	// An arrow after a command leads to its response.
	if b, err := input.Hex(line[:found[0][0]]); err == nil && isCommand(b) && strings.ContainsAny(line[found[0][0]:found[0][1]], "<>") {
		read = l.start(b, toCard, true)
	}
	for i, m := range found {
		text := line[m[1]:]
		if i+1 < len(found) {
			text = line[m[1]:found[i+1][0]]
		}
		kind := toCard
		if m[2] >= 0 {
			kind = ofReset
		} else if m[6] >= 0 || read {
			kind = fromCard
		}
		text, _, explained := strings.Cut(text, " : ") // scriptor explains the status word
		text = l.statusFirst.ReplaceAllString(strings.Trim(text, " \t:"), "$2$1")
		switch b, err := input.Hex(text); {
		case kind == ofReset:
			read = l.start(b, kind, false)
		case err == nil && len(b) > 0 && read && l.open != nil && l.open.marker == fromCard:
			l.open.bytes = append(l.open.bytes, b...) // "R: data SW: 9000"
		case err == nil && len(b) > 0:
			read = l.start(b, kind, explained)
		case startsWithHex(text):
			l.flush()
			l.lose(l.number, kind == toCard)
			read = true
		}
	}
	return read
}

func startsWithHex(text string) bool {
	digits := strings.ReplaceAll(text, " ", "")
	return len(digits)-len(strings.TrimLeft(digits, "0123456789ABCDEFabcdef")) >= 4
}

// readUnmarked reads a line that is only hex.
func (l *logReader) readUnmarked(line string) bool {
	const wrapsAt = 16 // bytes, where scriptor and others start a new line
	line, _, explained := strings.Cut(line, " : ")
	b, err := input.Hex(line)
	switch open := l.open; {
	case err != nil && strings.HasPrefix(strings.ToUpper(strings.ReplaceAll(line, " ", "") + "    ")[2:], "A4"):
		l.flush()
		l.lose(l.number, true)
		return true
	case err != nil || len(b) == 0:
		return false
	case open != nil && open.marker != unmarked && !open.ended && len(open.bytes)%wrapsAt == 0 &&
		len(open.bytes) <= apdu.MaxExtendedLe && !isCommand(open.bytes):
		open.bytes, open.ended = append(open.bytes, b...), explained
		return true
	}
	if first, second, two := strings.Cut(strings.Join(strings.Fields(line), " "), " "); two && !isCommand(b) && !strings.Contains(second, " ") {
		if command, err := input.Hex(first); err == nil && isCommand(command) && endsInStatus(b[len(command):]) {
			return l.start(slices.Clip(command), toCard, true) && l.start(b[len(command):], fromCard, true)
		}
	}
	return l.start(b, unmarked, true)
}

// start ends the open message, and opens another. It returns true.
func (l *logReader) start(b []byte, kind marker, ended bool) bool {
	l.flush()
	l.open = &message{b, kind, l.number, ended}
	return true
}

// isCommand reports whether b is one command, with no status word after it.
func isCommand(b []byte) bool {
	c, err := apdu.ParseCommand(b)
	headerAndStatus := len(b) == 7 && b[4] == 0 && endsInStatus(b)
	return err == nil && c.Class.IsValid() && !headerAndStatus && (len(c.Data) == 0 || !onlyReceives(c))
}

// startsAsCommand reports whether b starts with a class and an instruction that has a name.
func startsAsCommand(b []byte) bool {
	return len(b) >= 2 && apdu.Class(b[0]).IsValid() && !strings.HasPrefix(apdu.Instruction(b[1]).String(), "INS ")
}

// flush decides by its bytes and its marker what the open message is.
func (l *logReader) flush() {
	if l.open == nil {
		return
	}
	m := *l.open
	l.open = nil
	command, _ := apdu.ParseCommand(m.bytes)
	whole, isWhole := splitExchange(m.bytes)
	switch {
	case m.marker == ofReset && len(l.exchanges) > 0 && l.last().Reset && len(l.last().ATR) == 0:
		l.last().ATR = m.bytes
	case m.marker == ofReset:
		l.add(Exchange{Reset: true, ATR: m.bytes}, m.number)
	case l.isResponse(m):
		l.answer(m.bytes)
	case isCommand(m.bytes) && (m.marker == toCard || startsAsCommand(m.bytes) || !endsInStatus(m.bytes) && m.marker == fromCard):
		if l.isEchoed(m) {
			l.exchanges, l.gap = l.exchanges[:len(l.exchanges)-1], l.last().AfterGap
		}
		l.ask(Exchange{Command: command}, m.number, m.marker)
	case isWhole && m.marker != fromCard:
		l.add(whole, m.number)
	case isCommand(m.bytes) && m.marker == unmarked && command.Class.Base() == apdu.ClassUICC:
		l.ask(Exchange{Command: command}, m.number, m.marker) // of GlobalPlatform, or the card's maker
	case isATR(m.bytes) && !endsInStatus(m.bytes) && len(l.exchanges) > 0 && l.last().Reset:
		l.last().ATR = m.bytes
	case m.marker == unmarked && !endsInStatus(m.bytes) && !startsAsCommand(m.bytes):
		l.skipped.add(m.number)
	default: // a cut response, a damaged command, or a response whose command is missing
		l.lose(m.number, !l.waiting || m.marker != fromCard)
	}
}

func (l *logReader) last() *Exchange { return &l.exchanges[len(l.exchanges)-1] }

// isResponse reports whether a message answers the command that waits.
func (l *logReader) isResponse(m message) bool {
	if !l.waiting || !endsInStatus(m.bytes) || l.last().Target != nil {
		return false
	}
	if m.marker != unmarked {
		return m.marker != l.asked && (l.asked != unmarked || m.marker == fromCard)
	}
	r, _ := apdu.ParseResponse(m.bytes)
	if len(r.Data) == l.last().Command.Le && r.Status.OK() {
		return true
	}
	// A status word alone is too short to be a command, and data comes only with success.
	return len(r.Data) == 0 || r.Status.OK() && !isCommand(m.bytes) ||
		!startsAsCommand(m.bytes) && (r.Status.OK() || r.Status.Warning() || r.Status.SW1() == 0x61)
}

// isEchoed reports whether a marked command repeats the bare line before it, as in the
// output of scriptor.
func (l *logReader) isEchoed(m message) bool {
	if !l.waiting || l.asked != unmarked || m.marker != toCard {
		return false
	}
	before, _ := l.last().Command.MarshalBinary()
	return bytes.Equal(before, m.bytes)
}

func (l *logReader) add(e Exchange, number int) {
	e.Number, e.AfterGap = number, l.gap
	l.kept += len(e.Command.Data) + len(e.Response.Data) + len(e.ATR)
	l.exchanges, l.waiting, l.gap = append(l.exchanges, e), false, false
}

func (l *logReader) ask(e Exchange, number int, kind marker) {
	l.add(e, number)
	l.waiting, l.asked = true, kind
}

func (l *logReader) answer(response []byte) {
	l.last().Response, _ = apdu.ParseResponse(response)
	l.waiting, l.kept = false, l.kept+len(response)
}

// lose counts a damaged message. If it may have selected a file, it leaves a gap.
func (l *logReader) lose(number int, maySelect bool) {
	l.damaged.add(number)
	l.waiting, l.gap = false, l.gap || maySelect
}
