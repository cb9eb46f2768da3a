// Package modemtest is a modem for tests, with the bad habits of real ones.
package modemtest

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/uicc"
)

// A Modem answers AT+CSIM and AT+CRSM from a software card. Set its fields before Serve.
type Modem struct {
	Session *uicc.Session

	Noisy          bool   // it echoes, and sends unsolicited lines
	NoChannels     bool   // it refuses MANAGE CHANNEL
	MergesChannels bool   // it sends every command on the basic channel
	NoCRSM         bool   // it lacks AT+CRSM
	NoCMEE         bool   // it lacks AT+CMEE
	OnlyDirectory  string // AT+CRSM looks here, whatever path it is given

	// Meddle is commands in hex that the modem sends to the card before each of ours.
	Meddle []string
	// Intercept may answer a command line in place of the modem, or change its answer.
	Intercept func(line string, usual func() string) string

	mu    sync.Mutex
	lines []string
}

// Serve answers the commands that come from a port, until that fails.
func (m *Modem) Serve(port io.ReadWriter) {
	for r := bufio.NewReader(port); ; {
		line, err := r.ReadString('\r')
		if err != nil {
			return
		}
		line = strings.TrimSpace(line)
		usual := func() string { return m.answer(line) }
		var answer string
		if m.Intercept != nil {
			answer = m.Intercept(line, usual)
		} else {
			answer = usual()
		}
		if m.Noisy {
			answer = line + "\r\r\n+CREG: 1\r\n\r\n+CMT: \"+1555\",,\"26/01/01\"\r\nOK\r\n" + answer + "\r\nRING\r\n"
		}
		if _, err := io.WriteString(port, answer); err != nil {
			return
		}
	}
}

// Lines returns the command lines so far that the modem has answered in its usual way.
func (m *Modem) Lines() []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Clone(m.lines)
}

// Card returns the card as it is now.
func (m *Modem) Card() *card.Card {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.Session.Card().Clone()
}

const ok, failed = "\r\nOK\r\n", "\r\nERROR\r\n"

func (m *Modem) answer(line string) string {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.lines = append(m.lines, line)
	name, rest, _ := strings.Cut(line, "=")
	args := strings.Split(strings.ReplaceAll(rest, `"`, ""), ",")
	switch {
	case name == "ATQ0V1" || name == "AT+CMEE" && !m.NoCMEE:
		return ok
	case name == "AT+CMEE?" && !m.NoCMEE:
		return "\r\n+CMEE: 1\r\n" + ok
	case name == "AT+CSIM" && len(args) == 2 && args[0] == strconv.Itoa(len(args[1])):
		return m.csim(args[1])
	case name == "AT+CRSM" && len(args) == 7 && !m.NoCRSM:
		return m.crsm(args)
	}
	return failed
}

func (m *Modem) transmit(command string) []byte {
	b, _ := hex.DecodeString(command)
	response, _ := m.Session.Transmit(b)
	return response
}

func (m *Modem) csim(command string) string {
	if m.NoChannels && command[2:4] == "70" {
		return "\r\n+CME ERROR: 3\r\n"
	}
	if m.MergesChannels {
		command = command[:1] + "0" + command[2:]
	}
	if command[2:4] != "C0" {
		for _, own := range m.Meddle {
			m.transmit(own)
		}
	}
	response := m.transmit(command)
	return fmt.Sprintf("\r\n+CSIM: %d,\"%X\"\r\n%s", 2*len(response), response, ok)
}

func (m *Modem) crsm(args []string) string {
	var n [5]int
	for i := range n {
		n[i], _ = strconv.Atoi(args[i])
	}
	class, p2, directory := "00", "0C", args[6]
	if m.Session.Card().IsSIM() {
		class, p2 = "A0", "00"
	} else if m.transmit("00A4000C027FFF")[0] != 0x90 {
		m.transmit("00A4040C07A0000000871002")
	}
	if m.OnlyDirectory != "" {
		directory = m.OnlyDirectory
	}
	var response []byte
	for id := range slices.Chunk(fmt.Appendf(nil, "3F00%s%04X", strings.TrimPrefix(directory, "3F00"), n[1]), 4) {
		if response = m.transmit(class + "A400" + p2 + "02" + string(id)); response[0] != 0x90 && response[0] != 0x9F {
			return fmt.Sprintf("\r\n+CRSM: %d,%d\r\n%s", response[0], response[1], ok)
		}
	}
	if response = []byte{0x90, 0}; apdu.Instruction(n[0]) != apdu.InsGetResponse {
		response = m.transmit(fmt.Sprintf("%s%02X%02X%02X%02X%s", class, n[0], n[2], n[3], n[4], args[5]))
	}
	r, _ := apdu.ParseResponse(response)
	return fmt.Sprintf("\r\n+CRSM: %d,%d,\"%X\"\r\n%s", r.Status.SW1(), r.Status.SW2(), r.Data, ok)
}
