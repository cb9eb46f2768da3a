package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/fcp"
)

// keysFromEnvironment returns the keys that SIMEF_PIN and SIMEF_ADM give.
func keysFromEnvironment() (map[fcp.KeyReference]apdu.Key, error) {
	keys := map[fcp.KeyReference]apdu.Key{}
	for reference, variable := range map[fcp.KeyReference]string{fcp.KeyPINApp1: "SIMEF_PIN", fcp.KeyADM1: "SIMEF_ADM"} {
		if text := os.Getenv(variable); text != "" {
			key, err := apdu.ParseKey(text)
			if err != nil {
				return nil, usagef("%s: %w", variable, err)
			}
			keys[reference] = key
		}
	}
	return keys, nil
}

// key returns a key that the user wants presented, with the tries that it has left. A
// zero key means to go on without.
func (s *session) key(ctx context.Context, r terminal.KeyRequest) (key apdu.Key, err error) {
	s.progress.Clear()
	if key = s.keys[r.Reference]; key.IsZero() && s.user != nil {
		key, err = s.askForKey(ctx, r)
	}
	if err != nil || key.IsZero() {
		s.skipped |= fcp.Keys(r.Reference)
		return apdu.Key{}, err
	}
	if may, err := s.mayPresent(ctx, r); may || err != nil {
		s.agreed = r
		return key, err
	}
	if s.reading && r.TriesLeft == terminal.TriesUnknown { // a SIM's ADM, which few files need for reading
		s.say("simef: note: %s was not presented, since %s; add --last-try to present it", r.Reference.Name(), triesOf(r))
		return apdu.Key{}, nil
	}
	return apdu.Key{}, fmt.Errorf("not presented, since %s and %w", triesOf(r), terminal.ErrLastTry)
}

// hasAgreed reports whether the user accepts the risk of a try. The word given in key is
// for one try, and not for a key that the terminal wants to present again.
func (s *session) hasAgreed(_ context.Context, r terminal.KeyRequest) bool {
	agreed := s.agreed == r
	s.agreed = terminal.KeyRequest{}
	return agreed || s.lastTry
}

// mayPresent reports whether a wrong key cannot block the card, or the user accepts that.
func (s *session) mayPresent(ctx context.Context, r terminal.KeyRequest) (bool, error) {
	switch {
	case r.TriesLeft > 1, s.lastTry, s.yesToUnknown && r.TriesLeft == terminal.TriesUnknown:
		return true, nil
	case s.user == nil:
		return false, nil
	}
	answer, err := s.user.Line(ctx, fmt.Sprintf("%s: %s, so a wrong key can block it. Type yes to present it: ", r.Reference.Name(), triesOf(r)))
	return strings.EqualFold(answer, "yes"), err
}

func (s *session) askForKey(ctx context.Context, r terminal.KeyRequest) (apdu.Key, error) {
	for range 3 {
		text, err := s.user.Secret(ctx, fmt.Sprintf("%s (%s; press Enter to go on without): ", r.Reference.Name(), triesOf(r)))
		if err != nil || text == "" {
			return apdu.Key{}, err
		}
		key, err := apdu.ParseKey(text)
		if err == nil {
			return key, nil
		}
		s.say("Nothing was sent to the card: %v", err)
	}
	return apdu.Key{}, errors.New("no key was typed in a form that a card takes")
}

func triesOf(r terminal.KeyRequest) string {
	switch r.TriesLeft {
	case terminal.TriesUnknown:
		return "the card does not tell the tries left"
	case 1:
		return "only one try is left"
	}
	return fmt.Sprintf("%d tries are left", r.TriesLeft)
}
