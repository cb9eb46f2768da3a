// Package vpcd puts a software card into the virtual PC/SC reader of the vsmartcard
// project. Each message, in either direction, is a two-byte length and a body.
package vpcd

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"net"

	"github.com/simef/simef/apdu"
)

// A message of one byte controls the card. Only askForATR is answered.
const (
	powerOff  = 0
	powerOn   = 1
	reset     = 2
	askForATR = 4
)

// Card is what goes into the reader.
type Card interface {
	apdu.Transmitter
	Reset()
	ATR() []byte
}

// Serve answers the reader at the other end of conn, and returns nil when that hangs up.
func Serve(conn net.Conn, card Card) error {
	for {
		message, err := receive(conn)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("vpcd: %w", err)
		}
		var answer []byte
		switch {
		case len(message) != 1:
			if answer, err = card.Transmit(message); err != nil {
				return err
			}
		case message[0] == askForATR:
			answer = card.ATR()
		case message[0] == powerOff || message[0] == powerOn || message[0] == reset:
			card.Reset()
			continue
		default:
			return fmt.Errorf("vpcd: unknown control message %02X", message[0])
		}
		if len(answer) > math.MaxUint16 { // only an extended READ of a huge file
			answer, _ = apdu.Response{Status: apdu.StatusWrongLength}.MarshalBinary()
		}
		if _, err := conn.Write(append(binary.BigEndian.AppendUint16(nil, uint16(len(answer))), answer...)); err != nil {
			return fmt.Errorf("vpcd: %w", err)
		}
	}
}

// receive reads one message. The error is io.EOF only between messages.
func receive(conn net.Conn) ([]byte, error) {
	var length [2]byte
	if _, err := io.ReadFull(conn, length[:]); err != nil {
		return nil, err
	}
	acknowledgeNow(conn)
	message := make([]byte, binary.BigEndian.Uint16(length[:]))
	_, err := io.ReadFull(conn, message)
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return message, err
}
