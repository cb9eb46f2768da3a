package modem

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"
)

// maxLine bounds a line. The longest answer has 516 hex digits.
const maxLine = 4096

// A link sends AT commands and finds their answers (TS 27.007 4.1 and 4.2).
//
// An answer does not say which command it is for. So once one is overdue or is not
// asked for, the link is broken, and sends nothing more until it is synchronised.
type link struct {
	port   io.ReadWriteCloser
	limit  time.Duration // for each answer
	lines  chan string   // closed when the port fails
	closed chan struct{}
	broken error
	unsure bool // the last answer was a bare result code, which may have been another's
}

func newLink(port io.ReadWriteCloser, limit time.Duration) *link {
	l := &link{port: port, limit: limit, lines: make(chan string, 64), closed: make(chan struct{})}
	go l.receive()
	return l
}

func (l *link) close() error {
	close(l.closed)
	return l.port.Close()
}

// receive passes on each line, except the one that carries an incoming message, whose
// text may look like a result code.
func (l *link) receive() {
	defer close(l.lines)
	r := bufio.NewReader(l.port)
	for {
		line, err := readLine(r, "\r\n")
		if strings.HasPrefix(line, "+CMT:") || strings.HasPrefix(line, "+CBM:") {
			_, _ = readLine(r, "\n") // the end of the header
			_, err = readLine(r, "\n")
		}
		if err != nil {
			return
		} else if line == "" {
			continue
		}
		select {
		case l.lines <- line:
		case <-l.closed:
			return
		}
	}
}

// readLine reads up to one of the ends. It cuts off a line that is too long.
func readLine(r io.ByteReader, ends string) (string, error) {
	var line []byte
	for {
		b, err := r.ReadByte()
		if err != nil || strings.IndexByte(ends, b) >= 0 {
			return strings.Trim(string(line), " \t\r\x00"), err
		}
		if len(line) < maxLine {
			line = append(line, b)
		}
	}
}

// synchronise gets past the answers to whatever was sent before, even by another run,
// and asks for result codes in words and errors by number (TS 27.007 9.1).
func (l *link) synchronise(ctx context.Context) error {
	const quiet = 300 * time.Millisecond
	var last string
	for _, command := range []string{"ATQ0V1", "AT+CMEE=1", "AT+CMEE?"} {
		// A modem may drop the first command, if it is asleep or finds the speed by it.
		err := l.await(ctx, command, l.limit/2, &last)
		if errors.Is(err, errSilent) {
			err = l.await(ctx, command, l.limit/2, &last)
		}
		if err != nil {
			return err
		}
	}
	// The answer to the last command is known by its prefix. A modem that lacks the
	// command has nothing left to say once it has been quiet for a while.
	for start, settled := time.Now(), time.After(quiet); !strings.HasPrefix(last, "+CMEE:"); {
		line, err := l.next(ctx, settled)
		if errors.Is(err, errSilent) {
			break
		} else if err != nil {
			return err
		}
		if time.Since(start) > l.limit {
			return errOutOfStep
		}
		if isFinal(line) || isCardAnswer(line) {
			settled = time.After(quiet)
		} else if strings.HasPrefix(line, "+CMEE:") {
			last = line
			if err := l.await(ctx, "", l.limit, &last); err != nil {
				return err
			}
		}
	}
	l.broken, l.unsure = nil, false
	return nil
}

// await sends a command, unless it is empty, and reads up to a final result code that
// cannot belong to a command for the card. It keeps any +CMEE line in last.
func (l *link) await(ctx context.Context, command string, limit time.Duration, last *string) error {
	deadline := time.After(limit)
	if command != "" {
		*last = ""
		if err := l.send(command, deadline); err != nil {
			return err
		}
	}
	for stale := false; ; {
		switch line, err := l.next(ctx, deadline); {
		case err != nil:
			return err
		case strings.HasPrefix(line, "+CMEE:"):
			*last = line
		case isFinal(line) && !stale:
			return nil
		case isFinal(line) || isCardAnswer(line):
			stale = !isFinal(line)
		}
	}
}

// ask sends a command for the card, and returns the text after the prefix of its answer.
// A *refusal is the modem's own answer; any other error breaks the link.
func (l *link) ask(command, prefix string) (answer string, err error) {
	if l.broken != nil {
		return "", l.broken
	}
	ctx := context.Background() // an answer that is not awaited would come late
	defer func() {
		if l.unsure = isRefusal(err); !l.unsure {
			l.broken = err
		}
	}()
	if l.unsure {
		if err := l.synchronise(ctx); err != nil {
			return "", err
		}
	}
	for range len(l.lines) {
		if line := <-l.lines; isFinal(line) || isCardAnswer(line) {
			return "", errOutOfStep
		} else if saysCardLost(line) {
			return "", errCardLost
		}
	}
	deadline := time.After(l.limit)
	if err := l.send(command, deadline); err != nil {
		return "", err
	}
	for answered := false; ; {
		switch line, err := l.next(ctx, deadline); {
		case err != nil:
			return "", err
		case saysCardLost(line):
			return "", errCardLost
		case isCardAnswer(line) && (answered || !strings.HasPrefix(line, prefix)):
			return "", errOutOfStep
		case isCardAnswer(line):
			answer, answered = strings.TrimSpace(line[len(prefix):]), true
		case line == "OK" && answered:
			return answer, nil
		case isFinal(line):
			return "", &refusal{line}
		} // Any other line is the echo, or is unsolicited.
	}
}

// send writes a command line. A port that takes no more counts as a silent modem.
func (l *link) send(command string, deadline <-chan time.Time) error {
	done := make(chan error, 1)
	go func() {
		var err error
		for rest, n := []byte(command+"\r"), 0; len(rest) > 0 && err == nil; rest = rest[n:] {
			n, err = l.port.Write(rest)
		}
		done <- err
	}()
	select {
	case err := <-done:
		if err != nil {
			return fmt.Errorf("%w: %w", errUnplugged, err)
		}
		return nil
	case <-deadline:
		return l.silence()
	}
}

func (l *link) next(ctx context.Context, deadline <-chan time.Time) (string, error) {
	select {
	case line, ok := <-l.lines:
		if !ok {
			return "", errUnplugged
		}
		return line, nil
	case <-deadline:
		return "", l.silence()
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func (l *link) silence() error { return fmt.Errorf("%w in %v", errSilent, l.limit) }

func isFinal(line string) bool {
	return line == "OK" || line == "ERROR" || strings.HasPrefix(line, "+CME ERROR:") || strings.HasPrefix(line, "+CMS ERROR:")
}

func isCardAnswer(line string) bool {
	return strings.HasPrefix(line, "+CSIM:") || strings.HasPrefix(line, "+CRSM:")
}

// saysCardLost knows the lines, such as "+CPIN: NOT READY", that many modems send
// unasked. TS 27.007 does not define them.
func saysCardLost(line string) bool {
	return strings.HasPrefix(line, "+CPIN: NOT ") || line == "+CPIN: SIM REMOVED"
}
