package main

import (
	"cmp"
	"context"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/apdu"
)

// genericAccess answers +CSIM (TS 27.007 8.17), which passes a command on as it is.
func (m *modem) genericAccess(parameters string) ([]string, error) {
	length, text, _ := strings.Cut(parameters, ",")
	command, err := octets(text)
	if err != nil || length != strconv.Itoa(2*len(command)) {
		return nil, errSyntax
	}
	response, err := m.sim.Transmit(command)
	return []string{fmt.Sprintf(`+CSIM: %d,"%X"`, 2*len(response), response)}, err
}

// octets reads a string of hex digits. Android leaves the quotes out.
func octets(text string) ([]byte, error) {
	if len(text) >= 2 && strings.HasPrefix(text, `"`) && strings.HasSuffix(text, `"`) {
		text = text[1 : len(text)-1]
	}
	return hex.DecodeString(text)
}

// request is the parameters of +CRSM (TS 27.007 8.18). Those left out are zero.
type request struct {
	apdu.Command
	file, p3 int
	path     []byte // of the file's directory, from the MF
}

// restrictedAccess answers +CRSM. What the card refuses is still OK, with its status word.
func (m *modem) restrictedAccess(parameters []string) ([]string, error) {
	r, err := parseRequest(parameters)
	if err != nil {
		return nil, err
	}
	response := m.access(r)
	line := fmt.Sprintf("+CRSM: %d,%d", response.Status.SW1(), response.Status.SW2())
	if len(response.Data) > 0 {
		line += fmt.Sprintf(`,"%X"`, response.Data)
	}
	return []string{line}, nil
}

// mandatory gives the commands of +CRSM, and how many parameters each must have.
var mandatory = map[apdu.Instruction]int{
	apdu.InsReadBinary: 5, apdu.InsReadRecord: 5, apdu.InsRetrieveData: 5,
	apdu.InsUpdateBinary: 5, apdu.InsUpdateRecord: 5, apdu.InsSetData: 5,
	apdu.InsGetResponse: 2, apdu.InsStatus: 1,
}

func parseRequest(given []string) (request, error) {
	var p [7]string
	ok := copy(p[:], given) == len(given) && p[0] != ""
	number := func(text string, bits int) int {
		n, err := strconv.ParseUint(text, 10, bits)
		ok = ok && (err == nil || text == "")
		return int(n)
	}
	data, errData := octets(p[5])
	path, errPath := octets(p[6])
	r := request{file: number(p[1], 16), p3: number(p[4], 8), path: path, Command: apdu.Command{
		Instruction: apdu.Instruction(number(p[0], 8)), P1: byte(number(p[2], 8)), P2: byte(number(p[3], 8)), Data: data,
	}}
	if !ok || errData != nil || errPath != nil || len(path)%2 != 0 || slices.Contains(p[:mandatory[r.Instruction]], "") {
		return request{}, errSyntax
	}
	return r, nil
}

// access selects the file of a request, and sends the card its command.
func (m *modem) access(r request) apdu.Response {
	switch {
	case mandatory[r.Instruction] == 0:
		return apdu.Response{Status: apdu.StatusInstructionNotSupported}
	case len(r.Data) > 0 && r.p3 != len(r.Data):
		return apdu.Response{Status: apdu.StatusWrongLength}
	case r.Instruction == apdu.InsStatus:
		r.Le = apdu.MaxLe
		return m.send(r.Command)
	case r.Instruction == apdu.InsGetResponse && (r.P1 != 0 || r.P2 != 0):
		return apdu.Response{Status: apdu.StatusWrongParameters}
	case r.Instruction == apdu.InsGetResponse:
		return m.selectPath(m.pathOf(r)) // whole, whatever P3 says: a host cannot know its length
	}
	// The record pointer lasts from one command to the next, so a file is selected only once.
	if path := m.pathOf(r); path != m.sim.Current(0) {
		if selected := m.selectPath(path); len(selected.Data) == 0 {
			return selected
		}
	}
	if r.Le = apdu.MaxLe; len(r.Data) == 0 {
		// With extended lengths, the card reports a wrong P3 where T=0 would correct it.
		r.Le, r.Extended = cmp.Or(r.p3, apdu.MaxLe), r.p3 != 0
	}
	return m.send(r.Command)
}

// send gives a command the card's class, and returns its whole response.
func (m *modem) send(c apdu.Command) apdu.Response {
	if c.Class = c.Instruction.Class(); m.sim.Card().IsSIM() {
		c.Class, c.Extended = apdu.ClassGSM, false
	}
	response, err := apdu.Exchange(context.Background(), m.sim, c)
	if err != nil {
		m.log(err)
		return apdu.Response{Status: apdu.StatusTechnicalProblem}
	}
	return response
}
