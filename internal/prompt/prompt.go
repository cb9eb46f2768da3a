// Package prompt asks the user questions on a terminal.
package prompt

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"golang.org/x/term"
)

// A Terminal is where the user is. After a question was cancelled, ask no other.
type Terminal struct {
	in     *os.File
	out    io.Writer
	opened []*os.File
}

// Find returns the user's terminal, or nil if neither stream is one. The other stream
// may be redirected, as when standard input carries a card.
func Find(stdin io.Reader, stderr io.Writer) *Terminal {
	t := new(Terminal)
	in, out := terminalOf(stdin), terminalOf(stderr)
	switch {
	case in == nil && out != nil:
		in = t.open("CONIN$")
	case in != nil && out == nil:
		out = t.open("CONOUT$")
	}
	if in == nil {
		return nil
	}
	if t.in, t.out = in, stderr; out != nil {
		t.out = out
	}
	return t
}

func terminalOf(stream any) *os.File {
	if f, ok := stream.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return f
	}
	return nil
}

// open returns the process's own terminal, or nil.
func (t *Terminal) open(nameOnWindows string) *os.File {
	name := "/dev/tty"
	if runtime.GOOS == "windows" {
		name = nameOnWindows
	}
	f, err := os.OpenFile(name, os.O_RDWR, 0)
	if err != nil {
		return nil
	}
	t.opened = append(t.opened, f)
	return f
}

// Close closes what Find opened.
func (t *Terminal) Close() {
	for _, f := range t.opened {
		_ = f.Close()
	}
}

// Line asks a question, and returns the answer without its surrounding spaces. The end
// of input is an empty answer.
func (t *Terminal) Line(ctx context.Context, question string) (string, error) {
	return t.ask(ctx, question, func() ([]byte, error) {
		var line []byte
		for b := make([]byte, 1); ; line = append(line, b[0]) { // so as to take nothing of the next answer
			if _, err := t.in.Read(b); err != nil {
				return nil, err
			} else if b[0] == '\n' {
				return line, nil
			}
		}
	})
}

// Secret is Line for an answer that is not shown as it is typed.
func (t *Terminal) Secret(ctx context.Context, question string) (string, error) {
	fd := int(t.in.Fd())
	state, err := term.MakeRaw(fd) // before the question, so that not even a fast answer shows
	if err != nil {
		return "", err
	}
	defer func() {
		_ = term.Restore(fd, state)
		_, _ = fmt.Fprintln(t.out)
	}()
	return t.ask(ctx, question, t.readRaw)
}

// readRaw reads a line from a terminal that neither edits it nor makes signals.
func (t *Terminal) readRaw() (line []byte, err error) {
	const ctrlC, ctrlD, ctrlU, del = 0x03, 0x04, 0x15, 0x7F
	for b := make([]byte, 1); ; {
		if _, err := t.in.Read(b); err != nil {
			return nil, err
		}
		switch b[0] {
		case '\r', '\n':
			return line, nil
		case ctrlC:
			return nil, context.Canceled
		case ctrlD:
			return nil, io.EOF
		case ctrlU:
			line = nil
		case '\b', del:
			line = line[:max(len(line)-1, 0)]
		default:
			line = append(line, b[0])
		}
	}
}

func (t *Terminal) ask(ctx context.Context, question string, read func() ([]byte, error)) (string, error) {
	if err := ctx.Err(); err != nil {
		return "", err
	}
	if _, err := fmt.Fprint(t.out, question); err != nil {
		return "", err
	}
	var answer []byte
	done := make(chan error, 1)
	go func() {
		var err error
		answer, err = read()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case err := <-done:
		if errors.Is(err, io.EOF) {
			return "", nil
		}
		return strings.TrimSpace(string(answer)), err
	}
}
