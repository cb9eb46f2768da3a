// Package pcsc talks to a card in a reader through the system's PC/SC library, which it
// loads when it is first needed. It needs no cgo.
package pcsc

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/simef/simef/internal/t0"
)

// The protocols. Like the other constants of this package, every system has the same.
const (
	protocolT0 = 1
	protocolT1 = 2
)

// A service is the system's PC/SC service, with at most one card connected.
type service interface {
	establish() error
	readers() ([]string, error)
	connect(reader string) (protocol uint32, err error)
	transmit(protocol uint32, command []byte) ([]byte, error)
	release() error // resets the card, if there is one
}

// A Card is a card that no other program can use until it is closed. It is an
// apdu.Transmitter, and is not safe for concurrent use.
type Card struct {
	Reader string // the name of its reader

	service  service
	protocol uint32
	limit    time.Duration
	stuck    error // a call has not returned, so no other may be made
}

// A ConnectError says why there is no card to talk to, and which readers there are.
type ConnectError struct {
	Readers []string
	Err     error
}

func (e *ConnectError) Error() string { return e.Err.Error() }
func (e *ConnectError) Unwrap() error { return e.Err }

// Open connects to the card in a reader, given by its name, its index from 0, or a part
// of its name. The limit is the time that each call of the library may take.
func Open(ctx context.Context, reader string, limit time.Duration) (*Card, error) {
	s, err := load()
	if err != nil {
		return nil, err
	}
	return open(ctx, s, reader, limit)
}

func open(ctx context.Context, s service, reader string, limit time.Duration) (*Card, error) {
	c := &Card{service: s, limit: limit}
	if err := c.do(ctx, s.establish); err != nil {
		return nil, err
	}
	readers, err := within(ctx, c, s.readers)
	if err == nil {
		c.Reader, err = choose(readers, reader)
	}
	if err == nil {
		err = c.connect(ctx)
	}
	if err != nil {
		_ = c.Close()
		return nil, &ConnectError{readers, err}
	}
	return c, nil
}

// choose returns the one reader that an argument means.
func choose(readers []string, wanted string) (string, error) {
	if len(readers) == 0 {
		return "", errNoReaders
	}
	if slices.Contains(readers, wanted) {
		return wanted, nil
	}
	if i, err := strconv.Atoi(wanted); err == nil {
		if i < 0 || i >= len(readers) {
			return "", fmt.Errorf("there is no reader %d; give one of the numbers or names below", i)
		}
		return readers[i], nil
	}
	matches := slices.DeleteFunc(slices.Clone(readers), func(name string) bool {
		return !strings.Contains(strings.ToLower(name), strings.ToLower(wanted))
	})
	switch len(matches) {
	case 0:
		return "", fmt.Errorf("no reader has %q in its name; give one of the numbers or names below", wanted)
	case 1:
		return matches[0], nil
	}
	return "", fmt.Errorf("%d readers have %q in their names; give one of the numbers or names below", len(matches), wanted)
}

// connect waits a little for a card that is in use, since desktops probe each new card.
func (c *Card) connect(ctx context.Context) (err error) {
	const tries = 20
	for range tries {
		c.protocol, err = within(ctx, c, func() (uint32, error) { return c.service.connect(c.Reader) })
		if !errors.Is(err, errSharing) {
			break
		}
		time.Sleep(min(c.limit/tries, 150*time.Millisecond))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", c.Reader, err)
	}
	return nil
}

// Transmit sends a command once, and returns the card's response.
func (c *Card) Transmit(command []byte) ([]byte, error) {
	command = slices.Clone(command) // a call that is stuck may still read it
	if c.protocol == protocolT0 {
		command = t0.Command(command)
	}
	return within(context.Background(), c, func() ([]byte, error) { return c.service.transmit(c.protocol, command) })
}

// Close resets the card, so that it forgets the keys that were verified, and frees it.
func (c *Card) Close() error { return c.do(context.Background(), c.service.release) }

func (c *Card) do(ctx context.Context, call func() error) error {
	_, err := within(ctx, c, func() (struct{}, error) { return struct{}{}, call() })
	return err
}

// within makes a call of the library, and gives it up after the card's time limit.
// PC/SC cannot cancel such a call, so the card is then of no further use.
func within[T any](ctx context.Context, c *Card, call func() (T, error)) (none T, _ error) {
	if c.stuck != nil {
		return none, c.stuck
	}
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = call()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		c.stuck = ctx.Err()
	case <-time.After(c.limit):
		c.stuck = fmt.Errorf("%w in %v; unplug it and plug it in again", errSilent, c.limit)
	}
	return none, c.stuck
}
