package paste

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/internal/input"
)

var (
	// A log may spell out a modem's line ends, and a shell may have turned them into spaces.
	modemTalk    = compile(`(?i)(?:AT)?\+C(?:RSM|SIM|MG[RL]|MT|ME ERROR)\s*[:=]`)
	spelledEnds  = compile(`(?i)\\[rn]|<CR>|<LF>|\^M|\s+OK\b`)
	wrappedReply = compile(`(?i)(\+C(?:RSM|SIM)\s*:)\s+`)
	// A reply may be a string of a shell or of Python, with more after it.
	quotedData   = compile(`^(\s*"[^"]*")'.*`)
	statusPrefix = compile(`^(6[1-9A-Fa-f]|9[01248Ff])([[:xdigit:]]{2}):(\s[^:]*|)$`)
	hexLine      = compile(`^[[:xdigit:]\s:"]+(?:\s:\s.*)?$`)
)

// lineForm is one kind of line in a log, and what to do with its groups.
type lineForm struct {
	pattern pattern
	read    func(l *log, groups []string)
}

var lineForms = []lineForm{
	// Modems: TS 27.007 clauses 8.17 and 8.18, and the PDU mode of short messages.
	// A command may stand in a shell's command line, which goes on after it.
	{compile(`(?i)^(?:AT)?\+CRSM\s*=\s*(\d[^|>;&]*)`), (*log).crsmCommand},
	{compile(`(?i)^\+CRSM\s*:([^,]*),?([^,]*),?(.*)`), func(l *log, m []string) { l.replyWith(m[1], m[2], 10, m[3]) }},
	{compile(`(?i)^(?:AT)?\+CSIM\s*=\s*\d+\s*,([^|>;&]*)`), func(l *log, m []string) { l.apduCommand(m[1]) }},
	{compile(`(?i)^\+CSIM\s*:\s*(\d+)\s*,(.*)`), (*log).csimReply},
	{compile(`(?i)^\+CM(?:G[RL]|T)\s*:`), func(l *log, _ []string) { l.open("", contents) }},
	{compile(`(?i)^\+CME ERROR`), func(l *log, _ []string) { l.add(Piece{Err: errNoReply}) }},
	// Android's radio log.
	{compile(`IccIoResult sw1:0x(\w+) sw2:0x(\w+)(?: Payload: (\w*))?`), func(l *log, m []string) { l.replyWith(m[1], m[2], 16, m[3]) }},
	// qmicli.
	{compile(`^SW([12]): '0x(\w+)'`), func(l *log, m []string) { l.status[m[1][0]-'1'] = m[2] }},
	{compile(`^Read result:(.*)`), func(l *log, m []string) { l.replyWith(l.status[0], l.status[1], 16, m[1]) }},
	// pySim-shell.
	{compile(`^(?:pySIM-shell \((?:[^)]*:)?([^)]*)\)[>#] *|\s*)(read_binary|read_record|update_binary|update_record)(?:\s+(.*))?$`), (*log).shellCommand},
	{compile(`^(?:<- |SW: )([[:xdigit:]]{2})([[:xdigit:]]{2})(?::|, RESP:|$)(.*)`), func(l *log, m []string) { l.replyWith(m[1], m[2], 16, m[3]) }},
	{statusPrefix, func(l *log, m []string) { l.replyWith(m[1], m[2], 16, m[3]) }},
	// scriptor, and most traces of APDUs.
	{compile(`^(?:>>?|->|=>)\s*([[:xdigit:]\s]+)$`), func(l *log, m []string) { l.apduCommand(m[1]) }},
	{compile(`^(?:<<?|<=)\s*([[:xdigit:]\s]+(?::\s.*)?)$`), func(l *log, m []string) { l.open(cutRemark(m[1]), reply) }},
}

var errNoReply = errors.New("the modem gave no reply from the card, so there is no data")

// log gathers the pieces of a dialogue with a card.
type log struct {
	pieces   []Piece
	isLog    bool      // some line had a known form
	selected string    // by the last SELECT
	request  *Piece    // what the last command says of its reply
	status   [2]string // from qmicli

	// The hex of the piece being read, which may go on over several lines.
	hex    strings.Builder
	finish func(data []byte) Piece
}

// readLog returns the data of the commands and replies in text, and passes over its
// other lines. It returns none if the text is not a log.
func readLog(text string) []Piece {
	if modemTalk.MatchString(text) {
		text = spelledEnds().ReplaceAllString(strings.ReplaceAll(text, `\"`, `"`), "\n")
		text = modemTalk().ReplaceAllString(wrappedReply().ReplaceAllString(text, "$1"), "\n$0")
	}
	var l log
	for _, line := range splitLines(text) {
		l.readLine(strings.TrimSpace(line))
	}
	if l.close(); len(l.pieces) == 0 && l.isLog {
		return []Piece{{Err: errors.New("no command or reply in the text carries a file's contents, so there is no data")}}
	}
	return l.pieces
}

func (l *log) readLine(line string) {
	for _, form := range lineForms {
		if m := form.pattern.groups(line); m != nil {
			l.close()
			l.isLog = true
			form.read(l, m)
			return
		}
	}
	if l.goesOnIn(line) {
		l.hex.WriteString("\n" + cutRemark(line))
		return
	}
	l.close()
}

// goesOnIn reports whether a line is more of the piece being read. No bare hex follows a
// closing quote, and colons after hex that has none are those of a time.
func (l *log) goesOnIn(line string) bool {
	if l.finish == nil || !hexLine.MatchString(line) {
		return false
	}
	hex := strings.TrimSpace(l.hex.String())
	last := hex[strings.LastIndexByte(hex, '\n')+1:]
	isTime := last != "" && !strings.Contains(last, ":") && strings.Contains(cutRemark(line), ":")
	isClosed := len(hex) > 1 && strings.HasSuffix(hex, `"`) && line[0] != '"'
	return !isTime && !isClosed
}

// cutRemark drops the meaning that scriptor writes after a status word.
func cutRemark(line string) string {
	hex, _, _ := strings.Cut(line, " : ")
	return hex
}

// open starts a piece, which finish makes once all its hex has been seen.
func (l *log) open(hex string, finish func(data []byte) Piece) {
	l.hex.Reset()
	l.hex.WriteString(quotedData().ReplaceAllString(hex, "$1"))
	l.finish = finish
}

func (l *log) close() {
	if l.finish == nil {
		return
	}
	hex, finish := l.hex.String(), l.finish
	l.finish = nil
	switch data, err := input.Hex(hex); {
	case err != nil:
		l.add(Piece{Err: fmt.Errorf("in the data of the reply, %w", err)})
	case strings.Count(hex, `"`) == 1:
		l.add(Piece{Err: errors.New("the reply is cut off: its closing quote is missing")})
	default:
		l.add(finish(data))
	}
}

// add completes a piece with what its command said. A success without data is no piece.
func (l *log) add(p Piece) {
	if r := l.request; r != nil {
		if l.request = nil; r.Data != nil { // an update, whose data are the point
			return
		}
		p.File, p.Offset, p.Description = r.File, r.Offset, r.Description
	}
	if p.Framed = true; p.Err != nil || len(p.Data) > 0 {
		l.pieces = append(l.pieces, p)
	}
}

func contents(data []byte) Piece { return Piece{Data: data} }

// reply returns the data of a response that ends in its status word.
func reply(response []byte) Piece {
	r, err := apdu.ParseResponse(response)
	switch {
	case err != nil:
		return Piece{Err: errors.New("the reply is too short to have a status word")}
	case r.Status.OK():
		return Piece{Data: r.Data, Framed: true}
	case r.Status == apdu.StatusEndReached && len(r.Data) > 0:
		return Piece{Data: r.Data, Framed: true, Note: "the card said that the file ended before the length that was asked for"}
	case len(r.Data) > 0 && !r.Status.Warning():
		return Piece{Err: errors.New("the reply does not end in a status word of success; it may be cut off")}
	}
	return Piece{Err: fmt.Errorf("the card answered %v (%d,%d): %s", r.Status, r.Status.SW1(), r.Status.SW2(), r.Status.Meaning())}
}

// replyWith starts a reply whose status bytes stand apart from its data.
func (l *log) replyWith(first, second string, base int, hex string) {
	sw1, err1 := strconv.ParseUint(strings.Trim(first, ` '`), base, 8)
	sw2, err2 := strconv.ParseUint(strings.Trim(second, ` '`), base, 8)
	switch {
	case first == "" && base == 16: // qmicli's last lines alone
		l.open(hex, contents)
	case err1 != nil || err2 != nil:
		l.add(Piece{Err: errors.New("a reply must start with its two status bytes, such as +CRSM: 144,0")})
	default:
		l.open(hex, func(data []byte) Piece { return reply(append(data, byte(sw1), byte(sw2))) })
	}
}

func (l *log) csimReply(m []string) {
	l.open(m[2], func(data []byte) Piece {
		if m[1] != strconv.Itoa(2*len(data)) {
			return Piece{Err: fmt.Errorf("the +CSIM reply has %d hex digits, not as many as it announces", 2*len(data))}
		}
		return reply(data)
	})
}

// crsmCommand reads <command>,<fileid>,<P1>,<P2>,<P3>,<data>,<pathid>.
func (l *log) crsmCommand(m []string) {
	fields := append(strings.Split(m[1], ","), make([]string, 6)...)
	number := func(i int) int {
		n, _ := strconv.ParseUint(strings.Trim(fields[i], " \t\"'"), 10, 16)
		return int(n)
	}
	file := ""
	if number(1) != 0 {
		directory, _ := input.Hex(fields[6])
		file = fileAt(append(directory, byte(number(1)>>8), byte(number(1))))
	}
	data, err := input.Hex(fields[5])
	if err != nil {
		l.pieces = append(l.pieces, Piece{File: file, Err: fmt.Errorf("in the data of the command, %w", err)})
		return
	}
	l.command(file, apdu.Command{Instruction: apdu.Instruction(number(0)), P1: byte(number(2)), P2: byte(number(3)), Data: data})
}

func (l *log) apduCommand(hex string) {
	b, _ := input.Hex(hex)
	c, err := apdu.ParseCommand(b)
	if err != nil {
		l.request = &Piece{}
		return
	}
	const byName = 0x04
	if c.Instruction == apdu.InsSelect {
		if l.selected = fileAt(c.Data); c.P1 == byName {
			l.selected = ""
		}
	}
	// A short identifier selects another file (TS 102 221 clauses 11.1.3 to 11.1.6).
	if isBinary(c) && c.P1 >= 0x80 {
		l.selected, c.P1 = "", 0
	} else if (c.Instruction == apdu.InsReadRecord || c.Instruction == apdu.InsUpdateRecord) && c.P2>>3 != 0 {
		l.selected = ""
	}
	l.command(l.selected, c)
}

func isBinary(c apdu.Command) bool {
	return c.Instruction == apdu.InsReadBinary || c.Instruction == apdu.InsUpdateBinary
}

// command notes what a command says of its reply, and keeps the data of an update.
func (l *log) command(file string, c apdu.Command) {
	r := Piece{File: file, Framed: true}
	if isBinary(c) {
		r.Offset = int(c.P1)<<8 | int(c.P2)
	}
	switch c.Instruction {
	case apdu.InsSelect, apdu.InsGetResponse, apdu.InsStatus:
		r.Description = true
	case apdu.InsUpdateBinary, apdu.InsUpdateRecord, apdu.InsSetData:
		r.Data = c.Data
		l.pieces = append(l.pieces, r)
	case apdu.InsReadBinary, apdu.InsReadRecord, apdu.InsRetrieveData:
	default:
		r.Data = []byte{} // its reply is no part of a file
	}
	l.request = &r
}

// shellCommand reads a command of pySim-shell, whose prompt may name the file.
func (l *log) shellCommand(m []string) {
	words := strings.Fields(m[3])
	l.request = &Piece{File: m[1]}
	if i := slices.Index(words, "--offset"); i >= 0 && i+1 < len(words) {
		l.request.Offset, _ = strconv.Atoi(words[i+1])
		words = slices.Delete(words, i, i+2)
	}
	hex := ""
	if strings.HasPrefix(m[2], "update") && len(words) > 0 {
		hex = words[len(words)-1]
	}
	l.open(hex, contents)
}

// fileAt returns the path of a run of identifiers, or "" if it is none.
func fileAt(identifiers []byte) string {
	var path []string
	for id := range slices.Chunk(identifiers, 2) {
		path = append(path, fmt.Sprintf("%X", id))
	}
	if len(path) > 1 && path[0] != "3F00" {
		path = slices.Insert(path, 0, "3F00")
	}
	return strings.Join(path, "/")
}
