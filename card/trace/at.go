package trace

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
)

// parameters reads those of an AT command or reply, and remembers whether all were sound.
type parameters struct {
	texts []string
	bad   bool
}

func (p *parameters) text(i int) string {
	if i >= len(p.texts) {
		return ""
	}
	text := strings.TrimSpace(p.texts[i])
	if quoted, ok := strings.CutPrefix(text, `"`); ok {
		text, _, ok = strings.Cut(quoted, `"`)
		p.bad = p.bad || !ok
		return text
	}
	if end := strings.IndexAny(text, " \t<\"'"); end >= 0 { // before OK, <CR> or a shell's closing quote
		text = text[:end]
	}
	return text
}

// number returns a decimal parameter, or 0 if it is left out.
func (p *parameters) number(i, bits int) int {
	text := p.text(i)
	n, err := strconv.ParseUint(text, 10, bits)
	p.bad = p.bad || err != nil && text != ""
	return int(n)
}

func (p *parameters) bytes(i int) []byte {
	b, err := hex.DecodeString(p.text(i))
	p.bad = p.bad || err != nil
	return b
}

// readAT reads +CSIM or +CRSM (TS 27.007 8.17, 8.18), as a command or as its reply.
func (l *logReader) readAT(name string, isCommand bool, text string) {
	p := parameters{texts: strings.Split(text, ",")}
	restricted, text := name == "CRSM", strings.TrimRight(text, ` "'`)
	switch {
	case p.text(0) == "?":
	case isCommand:
		e := p.command(restricted)
		switch {
		case p.bad:
			l.lose(l.number, !restricted)
		case l.waiting && l.echo == name+text: // the modem's echo of the same command
		default:
			l.ask(e, l.number, toCard)
			l.echo = name + text
		}
	default:
		response := p.response(restricted)
		if p.bad || !l.waiting || restricted != (l.last().Target != nil) {
			l.lose(l.number, !restricted && !l.waiting)
		} else {
			l.answer(response)
		}
	}
}

func (p *parameters) command(restricted bool) (e Exchange) {
	if !restricted {
		var err error
		e.Command, err = apdu.ParseCommand(p.bytes(1))
		p.bad = p.bad || err != nil
		return e
	}
	instruction, path := apdu.Instruction(p.number(0, 8)), p.bytes(6)
	e.Target = &Target{File: fcp.FileID(p.number(1, 16)), Directory: identifiers(path)}
	e.Command = apdu.Command{
		Class: instruction.Class(), Instruction: instruction,
		P1: byte(p.number(2, 8)), P2: byte(p.number(3, 8)), Data: p.bytes(5),
	}
	if p3 := p.number(4, 8); len(e.Command.Data) > 0 {
		p.bad = p.bad || p3 != len(e.Command.Data)
	} else if e.Command.Le = p3; p3 == 0 {
		e.Command.Le = apdu.MaxLe
	}
	p.bad = p.bad || len(path)%2 != 0 || p.text(0) == ""
	return e
}

func (p *parameters) response(restricted bool) (b []byte) {
	if restricted {
		b = slices.Concat(p.bytes(2), []byte{byte(p.number(0, 8)), byte(p.number(1, 8))})
		p.bad = p.bad || p.text(1) == ""
	} else {
		b = p.bytes(1)
		p.bad = p.bad || p.number(0, 20) != 2*len(b)
	}
	p.bad = p.bad || !endsInStatus(b)
	return b
}

// identifiers reads a path. An odd byte at its end is ignored.
func identifiers(path []byte) (ids []fcp.FileID) {
	for ; len(path) >= 2; path = path[2:] {
		ids = append(ids, fcp.FileID(path[0])<<8|fcp.FileID(path[1]))
	}
	return ids
}
