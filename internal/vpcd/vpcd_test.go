package vpcd

import (
	"bytes"
	"io"
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
)

// replay is a connection on which the reader has already sent all its messages.
type replay struct {
	net.Conn
	in  io.Reader
	out bytes.Buffer
}

func (r *replay) Read(b []byte) (int, error)  { return r.in.Read(b) }
func (r *replay) Write(b []byte) (int, error) { return r.out.Write(b) }

// echo answers a command with itself and 9000.
type echo struct{ resets int }

func (e *echo) Transmit(command []byte) ([]byte, error) { return append(command, 0x90, 0), nil }
func (e *echo) Reset()                                  { e.resets++ }
func (e *echo) ATR() []byte                             { return []byte{0x3B, 0} }

func serve(messages string) (answers string, resets int, err error) {
	conn, card := &replay{in: bytes.NewBufferString(messages)}, new(echo)
	err = Serve(conn, card)
	return conn.out.String(), card.resets, err
}

func TestServe(t *testing.T) {
	long := string(make([]byte, 0x102))
	answers, resets, err := serve("\x00\x01\x01" + "\x00\x01\x04" + "\x00\x04ABCD" + "\x00\x01\x02" + "\x01\x02" + long + "\x00\x01\x00")
	assert.NoError(t, err)
	assert.Equal(t, 3, resets)
	assert.Equal(t, "\x00\x02\x3B\x00"+"\x00\x06ABCD\x90\x00"+"\x01\x04"+long+"\x90\x00", answers)

	answers, _, _ = serve("\xFF\xFF" + string(make([]byte, 0xFFFF)))
	assert.Equal(t, "\x00\x02\x67\x00", answers)
}

func TestBrokenMessages(t *testing.T) {
	for _, messages := range []string{"\x00", "\x00\x04", "\x00\x04AB"} {
		_, _, err := serve(messages)
		assert.ErrorIs(t, err, io.ErrUnexpectedEOF)
	}
	_, _, err := serve("\x00\x01\x07")
	assert.EqualError(t, err, "vpcd: unknown control message 07")
}

func FuzzServe(f *testing.F) {
	f.Add("\x00\x01\x04\x00\x04ABCD")
	f.Fuzz(func(t *testing.T, messages string) {
		answers, _, _ := serve(messages)
		for len(answers) > 0 { // only whole messages are written
			answers = answers[2+int(answers[0])<<8+int(answers[1]):]
		}
	})
}
