package terminal_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// widePlan has every kind of step, and needs every key.
func widePlan(t testing.TB, c *card.Card) *plan.Plan {
	t.Helper()
	next := edited(t, c, "SPN", "name", "Test", "IMSI", "digits", "001019999999999")
	require.NoError(t, next.SetLifeCycle("SPN", fcp.LifeCycleDeactivated))
	require.NoError(t, next.UpdateCyclic("ACM", []byte{0, 0, 7}))
	require.NoError(t, next.UpdateCyclic("ACM", []byte{0, 0, 8}))
	if c.IsSIM() {
		return plan.New(c, edited(t, next, "ADN", "name", "Cy"))
	}
	next = edited(t, next, "EHPLMN", "plmns[1]", "999-70", "FDN", "name", "Cy", "ISIM/6F07", "hex", "0300")
	require.NoError(t, next.UpdateBinary(imagePath, 100, cardtest.Counting(0, 300)))
	require.NoError(t, next.SetBytes(objectsPath, 0, tlv.Append(cardtest.Hex("8002 0102 8201 07"), 0x9F20, cardtest.Counting(5, 520))))
	// From now on only PIN2 may update EF IMSI.
	require.NoError(t, next.UpdateRecord("USIM/6F06", 3, cardtest.Padded("800101"+cardtest.PIN1+"800102"+cardtest.PIN2+"800118"+cardtest.ADM1, cardtest.RuleSize)))
	return plan.New(c, next)
}

func TestRule1OnlyWhatDiffersIsWritten(t *testing.T) {
	c := cardtest.UICC(t)
	// Since it was read, the card has been in a phone.
	used := edited(t, c, "LOCI", "tmsi", "AABBCCDD", "USIM/6F08", "ksi", "5")
	require.NoError(t, used.UpdateCyclic("ACM", []byte{0, 0, 9}))
	b := newBench(used)
	changes := []string{"SPN", "name", "Test", "LOCI", "status", "not_updated"}
	result, err := b.terminal().Apply(t.Context(), planOf(t, c, changes...), terminal.ApplyOptions{})
	require.NoError(t, err)
	assert.Len(t, result.Written, 2)
	assert.Len(t, b.changes(), 2)
	requireHolds(t, edited(t, used, changes...), b.Card())
}

func TestRule2RefusedBeforehand(t *testing.T) {
	c := cardtest.UICC(t)
	with := func(change func(*card.Card) error) *card.Card {
		other := c.Clone()
		require.NoError(t, change(other))
		return other
	}
	// The last step of p is the one that cannot succeed.
	p := planOf(t, c, "3F00/2F05", "hex", "6465FFFF", "ACM", "units", "9", "SPN", "name", "Test")
	noICCID := with(func(c *card.Card) error { return c.Remove("ICCID") })
	for name, test := range map[string]struct {
		onCard *card.Card
		plan   *plan.Plan
		want   error
	}{
		"another card":        {edited(t, c, "ICCID", "digits", "8900101123456780023"), p, terminal.ErrOtherCard},
		"a card without one":  {noICCID, p, terminal.ErrOtherCard},
		"a plan without one":  {c, planOf(t, noICCID, "SPN", "name", "Test"), terminal.ErrOtherCard},
		"another size":        {with(func(c *card.Card) error { return c.Resize("SPN", 18, 0) }), p, terminal.ErrMismatch},
		"a missing file":      {with(func(c *card.Card) error { return c.Remove("SPN") }), p, terminal.ErrMismatch},
		"no application":      {with(func(c *card.Card) error { return c.Remove("USIM") }), p, card.ErrNotFound},
		"a deactivated file":  {with(func(c *card.Card) error { return c.SetLifeCycle("SPN", fcp.LifeCycleDeactivated) }), p, terminal.ErrMismatch},
		"other contents":      {edited(t, c, "SPN", "name", "Other"), p, terminal.ErrChanged},
		"a counter moved on":  {with(func(c *card.Card) error { return c.UpdateCyclic("ACM", []byte{0, 0, 5}) }), p, terminal.ErrChanged},
		"never, in the plan":  {c, planOf(t, c, "SPN", "name", "Test", "ICCID", "digits", "8900101123456780023"), plan.ErrImpossible},
		"a new error finding": {c, planOf(t, c, "IMSI", "hex", "090910101032547698"), terminal.ErrNewErrors},
		"never, on the card": {
			with(func(c *card.Card) error {
				return c.UpdateRecord("USIM/6F06", 2, cardtest.Padded("800101 9000", cardtest.RuleSize))
			}), p, terminal.ErrForbidden,
		},
	} {
		b := newBench(test.onCard)
		_, err := b.terminal().Apply(t.Context(), test.plan, terminal.ApplyOptions{})
		require.ErrorIs(t, err, test.want, name)
		assert.Empty(t, b.changes(), name)
		assert.NotContains(t, b.presented(), adm1, name)
	}
}

func TestRule3AKeyIsPresentedOnce(t *testing.T) {
	for _, c := range []*card.Card{cardtest.UICC(t), cardtest.SIM(t)} {
		b, p := newBench(c), widePlan(t, c)
		_, err := b.terminal().Apply(t.Context(), p, unchecked())
		require.NoError(t, err)
		assert.Len(t, b.presented(), 3)
		assert.Len(t, slices.Compact(slices.Sorted(slices.Values(b.presented()))), 3)
		for i, command := range b.sent {
			if command.HasKey() && !c.IsSIM() {
				assert.Equal(t, fmt.Sprintf("VERIFY PIN 002000%02X", command.P2), b.sent[i-1].String(), "the tries are asked for first")
			}
		}

		// Three runs with a wrong PIN spend two tries, however often each is repeated.
		b = newBench(c)
		for run, want := range []error{terminal.ErrWrongKey, terminal.ErrWrongKey, terminal.ErrLastTry} {
			term := terminal.New(b, keys{pin1: "9753"}.options())
			_, err := term.Apply(t.Context(), p, unchecked())
			require.ErrorIs(t, err, want)
			assert.NotContains(t, err.Error(), "9753")
			_, err = term.Read(t.Context(), terminal.ReadOptions{})
			require.ErrorIs(t, err, want)
			assert.Len(t, b.presented(), min(run+1, 2))
		}

		// The user allows the last try, and it is wrong too.
		options := keys{pin1: "9753"}.options()
		options.LastTry = func(_ context.Context, r terminal.KeyRequest) bool {
			return r == terminal.KeyRequest{Reference: pin1, TriesLeft: 1}
		}
		_, err = terminal.New(b, options).Apply(t.Context(), p, unchecked())
		require.ErrorIs(t, err, terminal.ErrKeyBlocked)
		_, err = b.terminal().Apply(t.Context(), p, unchecked())
		require.ErrorIs(t, err, terminal.ErrKeyBlocked)
		assert.Contains(t, infoOf(t, read(t, b.terminal()), "IMSI").Unreadable, "PIN1: the key is blocked")
		assert.Len(t, b.presented(), 3)
		assert.Empty(t, b.changes())
	}
}

func TestUnknownTriesNeedPermission(t *testing.T) {
	c := cardtest.SIM(t)
	b, options := newBench(c), rightKeys().options()
	options.LastTry = nil
	_, err := terminal.New(b, options).Apply(t.Context(), planOf(t, c, "SPN", "name", "Test"), unchecked())
	require.ErrorIs(t, err, terminal.ErrLastTry)
	assert.Empty(t, b.presented())
}

func TestAKeyWhoseAnswerIsLostIsNotSentAgain(t *testing.T) {
	c := cardtest.UICC(t)
	b := newBench(c)
	b.tamper = func(c apdu.Command, send func() []byte) ([]byte, error) {
		if r := send(); !c.HasKey() {
			return r, nil
		}
		return nil, io.EOF
	}
	term := terminal.New(b, keys{adm1: "11111111"}.options())
	for range 2 {
		_, err := term.Apply(t.Context(), planOf(t, c, "SPN", "name", "Test"), unchecked())
		require.ErrorIs(t, err, io.EOF)
	}
	assert.Len(t, b.presented(), 1)
}

func TestAWrongOrMissingKeyLeavesTheCardAsItWas(t *testing.T) {
	c := cardtest.UICC(t)
	p := planOf(t, c, "3F00/2F05", "hex", "6465FFFF", "SPN", "name", "Test")
	for want, given := range map[error]keys{terminal.ErrWrongKey: {pin1: "1234", adm1: "11111111"}, terminal.ErrKeyNeeded: {pin1: "1234"}} {
		b := newBench(c)
		_, err := terminal.New(b, given.options()).Apply(t.Context(), p, unchecked())
		require.ErrorIs(t, err, want)
		require.ErrorContains(t, err, "ADM1")
		requireHolds(t, c, b.Card())
	}
}

func TestASecondPINThatTheCardForgot(t *testing.T) {
	c := cardtest.UICC(t)
	b, denied := newBench(c), false
	b.tamper = answering(answer(apdu.StatusSecurityNotSatisfied), func(c apdu.Command) bool {
		first := !denied && isChange(c)
		denied = denied || first
		return first
	})
	_, err := b.terminal().Apply(t.Context(), planOf(t, c, "FDN", "name", "Cy"), unchecked())
	require.NoError(t, err)
	assert.Equal(t, []fcp.KeyReference{pin1, pin2, pin2}, b.presented())
}

func TestRule4OrderCannotLockTheCard(t *testing.T) {
	c := cardtest.UICC(t)
	// Both rules become "nobody updates", and one is EF ARR's own.
	next := edited(t, c, "SPN", "name", "Test", "IMSI", "digits", "001019999999999", "EHPLMN", "plmns[1]", "999-70")
	for _, record := range []int{2, 3} {
		require.NoError(t, next.UpdateRecord("USIM/6F06", record, cardtest.Padded("800101 9000", cardtest.RuleSize)))
	}
	b := newBench(c)
	_, err := b.terminal().Apply(t.Context(), plan.New(c, next), unchecked())
	require.NoError(t, err)
	requireHolds(t, next, b.Card())
	assert.Equal(t, apdu.InsActivateFile, b.changes()[0].Instruction)
}

func TestRule5AFailedSelectStopsTheRun(t *testing.T) {
	c := cardtest.UICC(t)
	p := planOf(t, c, "IMSI", "digits", "001019999999999", "SPN", "name", "Test")
	for name, response := range map[string][]byte{
		"refused":                     answer(apdu.StatusFileNotFound),
		"a success without an answer": answer(apdu.StatusOK),
		"a warning without an answer": answer(apdu.StatusFileDeactivated),
		"another file":                append(infoOf(t, c, "IMSI").FCP, 0x90, 0),
	} {
		b := newBench(c)
		b.tamper = answering(response, func(c apdu.Command) bool { return len(b.changes()) > 0 && c.Instruction == apdu.InsSelect })
		_, err := b.terminal().Apply(t.Context(), p, unchecked())
		require.ErrorIs(t, err, terminal.ErrMismatch, name)
		assert.Len(t, b.changes(), 1, name)
	}
}

func TestRule6OldContentsAreKeptFirst(t *testing.T) {
	c := cardtest.UICC(t)
	b := newBench(c)
	before := read(t, b.terminal()) // which does not know the deactivated EF EHPLMN
	p := planOf(t, before, "SPN", "name", "Test", "EHPLMN", "hex", "99F907FFFFFF")

	full := errors.New("the disk is full")
	_, err := b.terminal().Apply(t.Context(), p, terminal.ApplyOptions{Keep: func(terminal.Backup) error { return full }})
	require.ErrorIs(t, err, full)
	require.Empty(t, b.changes())

	var backup terminal.Backup
	var changesSoFar []int
	_, err = b.terminal().Apply(t.Context(), p, terminal.ApplyOptions{Keep: func(kept terminal.Backup) error {
		backup, changesSoFar = kept, append(changesSoFar, len(b.changes()))
		return nil
	}})
	require.NoError(t, err)
	assert.Equal(t, []int{0, 1}, changesSoFar, "before the activation, and before the first update")
	assert.Equal(t, "8900101123456780015", backup.ICCID)
	assert.False(t, backup.Resumed)

	_, err = b.terminal().Apply(t.Context(), plan.New(p.To, backup.Card), unchecked())
	require.NoError(t, err)
	requireHolds(t, c, b.Card())
}

func TestRule6EachUpdateIsReadBack(t *testing.T) {
	c := cardtest.UICC(t)
	p := widePlan(t, c)
	for _, i := range []apdu.Instruction{apdu.InsUpdateBinary, apdu.InsUpdateRecord, apdu.InsSetData, apdu.InsActivateFile, apdu.InsDeactivateFile} {
		b := newBench(c)
		b.tamper = answering(answer(apdu.StatusOK), is(i))
		_, err := b.terminal().Apply(t.Context(), p, unchecked())
		require.ErrorIs(t, err, terminal.ErrReadBack, i)
	}
	result, err := newBench(c).terminal().Apply(t.Context(), planOf(t, c, "USIM/6F3E", "hex", "0708"), unchecked())
	require.NoError(t, err)
	assert.Len(t, result.Unverified, 1, "nobody may read this file")
}

// requireOldOrNew checks that each file holds what it did before some step, or after it.
func requireOldOrNew(t *testing.T, p *plan.Plan, got *card.Card) {
	t.Helper()
	old, next := cardtest.Contents(p.From), cardtest.Contents(p.To)
	for path, contents := range cardtest.Contents(got) {
		if old[path] == next[path] {
			require.Equal(t, old[path], contents, path)
			continue
		}
		have, before, after := strings.Fields(contents)[1:], strings.Fields(old[path])[1:], strings.Fields(next[path])[1:]
		for _, part := range have {
			if path == imagePath { // two steps
				require.Contains(t, []string{before[0], after[0][:2*355] + before[0][2*355:], after[0]}, part)
			} else {
				require.Contains(t, slices.Concat(before, after), part, path)
			}
		}
	}
}

// Each fault strikes at each command in turn. Then a second run finishes the job, or
// the opposite plan puts the card back.
func TestRule6ARunThatWasCutOff(t *testing.T) {
	faults := map[string]func(send func() []byte) ([]byte, error){
		"the command is lost": func(func() []byte) ([]byte, error) { return nil, io.EOF },
		"the answer is lost":  func(send func() []byte) ([]byte, error) { send(); return nil, io.EOF },
		"memory problem":      func(func() []byte) ([]byte, error) { return answer(apdu.StatusMemoryProblem), nil },
	}
	for _, c := range []*card.Card{cardtest.UICC(t), cardtest.SIM(t)} {
		p, whole := widePlan(t, c), newBench(c)
		_, err := whole.terminal().Apply(t.Context(), p, unchecked())
		require.NoError(t, err)
		for name, fault := range faults {
			for at := 1; at <= len(whole.sent); at++ {
				b, undo, options := newBench(c), c, unchecked()
				b.tamper = func(_ apdu.Command, send func() []byte) ([]byte, error) {
					if len(b.sent) == at {
						return fault(send)
					}
					return send(), nil
				}
				options.Keep = func(backup terminal.Backup) error { undo = backup.Card; return nil }
				if _, err := b.terminal().Apply(t.Context(), p, options); len(b.changes()) == 0 {
					require.Error(t, err)
					continue
				}
				requireOldOrNew(t, p, b.Card())

				back := newBench(b.Card())
				_, err := back.terminal().Apply(t.Context(), plan.New(p.To, undo), unchecked())
				require.NoError(t, err, "%s at %d", name, at)
				requireHolds(t, c, back.Card(), "%s at %d", name, at)

				_, err = b.terminal().Apply(t.Context(), p, options)
				require.NoError(t, err, "%s at %d", name, at)
				requireHolds(t, p.To, b.Card(), "%s at %d", name, at)
				requireHolds(t, c, undo, "%s at %d", name, at)
			}
		}
	}
}

func TestADeactivatedFile(t *testing.T) {
	c := cardtest.UICC(t)
	require.NoError(t, c.SetLifeCycle("USIM/6F3E", fcp.LifeCycleDeactivated))
	p, b := planOf(t, c, "USIM/6F3E", "hex", "0708", "EHPLMN", "plmns[1]", "999-70"), newBench(c)
	_, err := terminal.New(b, keys{pin1: "9753", adm1: "87654321"}.options()).Apply(t.Context(), p, unchecked())
	require.ErrorIs(t, err, terminal.ErrWrongKey, "the PIN is needed only to read EF EHPLMN, once that is activated")
	require.Empty(t, b.changes())

	// This card looks at the access rule before the state.
	b.tamper = answering(answer(apdu.StatusSecurityNotSatisfied), func(c apdu.Command) bool { return c.Instruction == apdu.InsReadBinary && c.Le == 2 })
	_, err = b.terminal().Apply(t.Context(), p, unchecked())
	require.NoError(t, err)
	requireHolds(t, p.To, b.Card())
}

func TestAFinishedPlanWritesNothing(t *testing.T) {
	c := cardtest.UICC(t)
	p := planOf(t, c, "SPN", "name", "Test", "ACM", "units", "9")
	b := newBench(p.To)
	result, err := b.terminal().Apply(t.Context(), p, terminal.ApplyOptions{Keep: func(terminal.Backup) error { return io.EOF }})
	require.NoError(t, err)
	assert.Equal(t, terminal.Result{Skipped: p.Steps}, result)
	assert.NotContains(t, b.presented(), adm1)
}

func TestATornUpdateIsFinished(t *testing.T) {
	c := cardtest.UICC(t)
	p, b := planOf(t, c, "SPN", "name", "Testing"), newBench(edited(t, c, "SPN", "name", "Tesic"))
	_, err := b.terminal().Apply(t.Context(), p, unchecked())
	require.NoError(t, err)
	requireHolds(t, p.To, b.Card())
}

func TestACyclicFileWithTwoNames(t *testing.T) {
	c := cardtest.UICC(t)
	linked, twin := c.Clone(), cardtest.EF(t, "3F00/7F20/6F39", schema.Cyclic, 4, cardtest.Hex("000004"), cardtest.Hex("000003"), cardtest.Hex("000002"), cardtest.Hex("000001"))
	link, err := card.NewFile(card.Info{Path: twin.Path(), FCP: twin.Info().FCP, Link: "USIM/6F39"})
	require.NoError(t, errors.Join(err, c.Add(twin), linked.Add(link)))
	next := c.Clone()
	require.NoError(t, errors.Join(next.UpdateCyclic("USIM/6F39", []byte{0, 0, 5}), next.UpdateCyclic(twin.Path(), []byte{0, 0, 5})))
	b := newBench(linked)
	_, err = b.terminal().Apply(t.Context(), plan.New(c, next), unchecked())
	require.NoError(t, err)
	requireHolds(t, next, b.Card())
}

func TestAnyCard(t *testing.T) {
	c := cardtest.UICC(t)
	sister := edited(t, c, "ICCID", "digits", "8900101123456780023", "IMSI", "digits", "001010123999999", "ACM", "units", "77",
		"USIM/6F08", "ksi", "5", objectsPath, "hex", "820109")
	p := planOf(t, c, "IMSI", "digits", "001010123456780", "ACM", "units", "9", objectsPath, "hex", "820101")
	b, undo := newBench(sister), c
	options := terminal.ApplyOptions{AnyCard: true, AllowNewErrors: true, Keep: func(backup terminal.Backup) error { undo = backup.Card; return nil }}
	_, err := b.terminal().Apply(t.Context(), p, options)
	require.NoError(t, err)
	requireHolds(t, edited(t, sister, "IMSI", "digits", "001010123456780", "ACM", "units", "9", objectsPath, "hex", "820101"), b.Card())

	_, err = b.terminal().Apply(t.Context(), plan.New(p.To, undo), options)
	require.NoError(t, err)
	requireHolds(t, sister, b.Card())
}

func TestAnErrorSaysWhereTheRunStopped(t *testing.T) {
	c := cardtest.UICC(t)
	b := newBench(c)
	b.tamper = answering(answer(apdu.StatusMemoryProblem), func(c apdu.Command) bool { return bytes.HasPrefix(c.Data, []byte("Test")) })
	p := planOf(t, c, "IMSI", "digits", "001019999999999", "SPN", "name", "Test")
	result, err := b.terminal().Apply(t.Context(), p, unchecked())
	require.EqualError(t, err, "step 2 (USIM/6F46 EF.SPN: update bytes 2-17): the card answered UPDATE BINARY with 6581 (memory problem); "+
		"written so far: 1 step, in USIM/6F07")
	var stopped *terminal.StepError
	require.ErrorAs(t, err, &stopped)
	assert.Equal(t, p.Steps[:1], stopped.Written)
	assert.Equal(t, p.Steps[:1], result.Written)
}

func TestApplyProgressAndCancellation(t *testing.T) {
	c := cardtest.UICC(t)
	p := planOf(t, c, objectsPath, "hex", fmt.Sprintf("%X", tlv.Append(cardtest.Hex("8002 0102 8101 03"), 0x9F20, make([]byte, 600))), "SPN", "name", "Test")
	ctx, cancel := context.WithCancel(t.Context())
	b, options := newBench(c), rightKeys().options()
	b.tamper = func(c apdu.Command, send func() []byte) ([]byte, error) {
		if isChange(c) {
			cancel() // in the first of the object's three blocks
		}
		return send(), nil
	}
	var seen []string
	options.Progress = func(p terminal.Progress) { seen = append(seen, fmt.Sprint(p)) }
	result, err := terminal.New(b, options).Apply(ctx, p, unchecked())
	require.ErrorIs(t, err, context.Canceled)
	assert.Len(t, result.Written, 1)
	requireHolds(t, edited(t, p.To, "SPN", "name", "Magic"), b.Card())
	assert.Equal(t, []string{
		"{checking " + objectsPath + " 0 2}", "{checking USIM/6F46 1 2}", "{checking  2 2}",
		"{writing " + objectsPath + " 0 2}", "{writing USIM/6F46 1 2}",
	}, seen)
}

func TestASecondPINIsNotPresentedAgainOnItsLastTry(t *testing.T) {
	c := cardtest.UICC(t)
	b := newBench(c)
	// Another directory has a PIN2 of its own, with one try left.
	b.tamper = func(c apdu.Command, send func() []byte) ([]byte, error) {
		switch {
		case isChange(c):
			return answer(apdu.StatusSecurityNotSatisfied), nil
		case c.Instruction == apdu.InsVerifyPIN && len(b.changes()) > 0:
			return answer(apdu.StatusTriesLeft | 1), nil
		}
		return send(), nil
	}
	_, err := b.terminal().Apply(t.Context(), planOf(t, c, "FDN", "name", "Cy"), unchecked())
	require.ErrorIs(t, err, terminal.ErrLastTry)
	assert.Equal(t, []fcp.KeyReference{pin1, pin2}, b.presented())
}
