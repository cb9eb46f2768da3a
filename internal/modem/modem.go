// Package modem talks to the card in a modem, with AT+CSIM on a serial port
// (TS 27.007 8.17).
//
// The modem goes on using the card, and may select a file of its own between any two of
// our commands. So a [Modem] works on a logical channel of its own, which has its own
// current file (TS 102 221 8.7). Where there is none, as on a GSM SIM, it sends each
// update as an AT+CRSM that names the file, and refuses one that it cannot send so
// unless the user has accepted the risk.
package modem

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/internal/t0"
)

// Options adjusts a [Modem].
type Options struct {
	Baud  int
	Limit time.Duration // the time that each answer may take
}

// A Modem is an [apdu.Transmitter]. It is not safe for concurrent use.
type Modem struct {
	link    *link
	channel int // 0 is the basic one, which the modem uses too

	// These are for the basic channel.
	selection selection
	trusted   bool            // see TrustSelection
	nameable  map[string]bool // by path, whether AT+CRSM reaches that file; nil without that command
}

// Open opens a serial port, and prepares the modem that is on it.
func Open(ctx context.Context, device string, options Options) (*Modem, error) {
	port, err := openPort(device, options.Baud)
	if err != nil {
		return nil, err
	}
	m, err := start(ctx, port, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", device, err)
	}
	return m, nil
}

func start(ctx context.Context, port io.ReadWriteCloser, options Options) (*Modem, error) {
	m := &Modem{link: newLink(port, options.Limit)}
	err := m.link.synchronise(ctx)
	if errors.Is(err, errSilent) {
		err = fmt.Errorf("%w; check its speed, and that this is the port for AT commands, since a modem has several", err)
	} else if err == nil {
		err = m.takeChannel()
	}
	if err == nil && m.SharesChannel() {
		err = m.findCRSM()
	}
	if err != nil {
		_ = m.link.close()
		return nil, err
	}
	return m, nil
}

// SharesChannel reports whether the commands go on the modem's own logical channel.
func (m *Modem) SharesChannel() bool { return m.channel == 0 }

// takeChannel opens a logical channel, if the card and the modem really keep one apart.
// They do not if a command on a channel that is closed succeeds.
func (m *Modem) takeChannel() error {
	selectMF := apdu.Command{Instruction: apdu.InsSelect, P2: noResponseData, Data: []byte{0x3F, 0x00}}
	for _, whileOpen := range []bool{false, true} {
		r, err := m.try(apdu.Command{Instruction: apdu.InsManageChannel, Le: 1}) // TS 102 221 11.1.17
		if err != nil || !r.Status.OK() || len(r.Data) != 1 || r.Data[0] == 0 || r.Data[0] > apdu.MaxChannel {
			return err
		}
		m.channel = int(r.Data[0])
		selectMF.Class, _ = apdu.ClassISO.OnChannel(m.channel)
		if !whileOpen {
			if err := m.leaveChannel(); err != nil {
				return err
			}
		}
		if r, err = m.try(selectMF); err != nil || r.Status.OK() != whileOpen {
			return errors.Join(err, m.leaveChannel())
		}
	}
	return nil
}

func (m *Modem) leaveChannel() (err error) {
	const closeChannel = 0x80
	if m.channel != 0 {
		_, err = m.try(apdu.Command{Instruction: apdu.InsManageChannel, P1: closeChannel, P2: byte(m.channel)})
	}
	m.channel = 0
	return err
}

// try exchanges a command that the modem may refuse. The response is then zero.
func (m *Modem) try(c apdu.Command) (apdu.Response, error) {
	r, err := apdu.Exchange(context.Background(), apdu.TransmitterFunc(m.csim), c)
	if isDeclined(err) {
		return apdu.Response{}, nil
	}
	return r, err
}

// Close frees the logical channel, of which a card has few, and closes the port.
func (m *Modem) Close() error {
	if m.channel != 0 && m.link.broken != nil && !errors.Is(m.link.broken, errCardLost) {
		m.link.limit = min(m.link.limit, 2*time.Second)
		_ = m.link.synchronise(context.Background()) // after a failure the link stays broken
	}
	return errors.Join(m.leaveChannel(), m.link.close())
}

// Transmit sends a command, which is for the basic channel, and returns the response.
func (m *Modem) Transmit(command []byte) ([]byte, error) {
	c, err := apdu.ParseCommand(command)
	if err != nil {
		return nil, err
	}
	if m.SharesChannel() {
		return m.transmitShared(c)
	}
	var ok bool
	if c.Class, ok = c.Class.OnChannel(m.channel); !ok {
		return nil, fmt.Errorf("class %02X has no logical channel %d", command[0], m.channel)
	}
	if c.Instruction == apdu.InsSelect {
		return marshal(m.selectFile(c))
	}
	return m.send(c)
}

func marshal(r apdu.Response, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return r.MarshalBinary()
}

// selectFile exchanges a SELECT. A command of the modem's own can come before GET
// RESPONSE and make the card drop its data, so it then selects again.
func (m *Modem) selectFile(c apdu.Command) (apdu.Response, error) {
	for range 3 {
		announced, dropped := false, false
		r, err := apdu.Exchange(context.Background(), apdu.TransmitterFunc(func(command []byte) ([]byte, error) {
			b, err := m.csim(command)
			bare := len(b) == 2
			dropped = dropped || announced && bare && b[0] != 0x6C
			announced = bare && (b[0] == 0x61 || b[0] == 0x9F)
			return b, err
		}), c)
		if err != nil || !dropped {
			return r, withoutName(err)
		}
	}
	return apdu.Response{}, errDisturbed
}

// withoutName takes off the name that Exchange puts before an error, as its caller will.
func withoutName(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}

func (m *Modem) send(c apdu.Command) ([]byte, error) {
	b, err := c.MarshalBinary()
	if err != nil {
		return nil, err
	}
	return m.csim(b)
}

// csim sends one AT+CSIM. The lengths count hex digits.
func (m *Modem) csim(command []byte) ([]byte, error) {
	command = t0.Command(command) // TS 27.007 asks for the format of TS 51.011
	answer, err := m.link.ask(fmt.Sprintf(`AT+CSIM=%d,"%X"`, 2*len(command), command), "+CSIM:")
	if err != nil {
		return nil, err
	}
	return parseCSIM(answer)
}

// parseCSIM reads <length>,<response>.
func parseCSIM(answer string) ([]byte, error) {
	length, text, _ := strings.Cut(answer, ",")
	digits, _ := strconv.Atoi(strings.TrimSpace(length))
	response, err := parseHex(text)
	if err != nil || len(response) < 2 || digits != 2*len(response) {
		return nil, errGarbled
	}
	return response, nil
}

func parseHex(text string) ([]byte, error) { return hex.DecodeString(strings.Trim(text, ` "`)) }
