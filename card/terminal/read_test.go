package terminal_test

import (
	"bytes"
	"context"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

func read(t testing.TB, term *terminal.Terminal) *card.Card {
	t.Helper()
	c, err := term.Read(t.Context(), terminal.ReadOptions{})
	require.NoError(t, err)
	return c
}

func infoOf(t testing.TB, c *card.Card, file string) card.Info {
	t.Helper()
	f, err := c.File(file)
	require.NoError(t, err)
	return f.Info()
}

// requireRead checks that got has every file of the test card that can be read.
func requireRead(t testing.TB, c, got *card.Card) {
	t.Helper()
	want := cardtest.Contents(c)
	if !c.IsSIM() {
		want["USIM/6F3E"], want["USIM/6FD9"] = "activated ?", "deactivated ?"
	}
	require.Equal(t, want, cardtest.Contents(got))
}

func TestRead(t *testing.T) {
	c := cardtest.UICC(t)
	b := newBench(c)
	got := read(t, b.terminal())
	requireRead(t, c, got) // with the files that only EF PBR and EF IMG name
	for f := range c.Files() {
		assert.Equal(t, f.Info().FCP, infoOf(t, got, f.Path()).FCP, f)
	}
	assert.Equal(t, "USIM/PHONEBOOK/ADN", infoOf(t, got, "USIM/5F3A/4F3B").Type)
	assert.Equal(t, cardtest.ISIM, infoOf(t, got, "ISIM").AID.String())
	assert.Contains(t, infoOf(t, got, "EHPLMN").Unreadable, "6984 (the file or key is deactivated)")

	absent := slices.Collect(got.Absent())
	assert.Subset(t, absent, []string{"CSIM", "USIM/5FC0", "USIM/6FAD", "3F00/7F20"})
	assert.NotContains(t, absent, "USIM/5FC0/4F07")
	for _, command := range b.sent {
		assert.False(t, bytes.HasPrefix(command.Data, cardtest.Hex("7FFF 5FC0 4F")), "a directory that is absent is skipped")
	}
	assert.Empty(t, b.changes())
	assert.Equal(t, []fcp.KeyReference{pin1}, b.presented())
}

func TestReadASIM(t *testing.T) {
	c := cardtest.SIM(t)
	b := newBench(c)
	got := read(t, b.terminal())
	requireRead(t, c, got)
	assert.True(t, got.IsSIM())
	for _, command := range b.sent[1:] {
		require.Equal(t, apdu.ClassGSM, command.Class)
	}
}

func TestReadPresentsNoKeyThatItWasNotGiven(t *testing.T) {
	for _, options := range []terminal.Options{{}, keys{adm1: "87654321"}.options()} {
		b := newBench(cardtest.UICC(t))
		got := read(t, terminal.New(b, options))
		assert.Empty(t, b.presented())
		assert.Contains(t, infoOf(t, got, "IMSI").Unreadable, "a key is needed (PIN1)")
		assert.Empty(t, infoOf(t, got, "SPN").Unreadable)
	}
}

func TestReadOtherApplicationsAndPaths(t *testing.T) {
	const other, second = "D276000118", "A0000000871002F100F1FF8909"
	c := cardtest.UICC(t)
	require.NoError(t, c.Resize("3F00/2F00", 0, 4))
	require.NoError(t, c.UpdateRecord("3F00/2F00", 3, cardtest.Padded("6107 4F05"+other, 24)))
	require.NoError(t, c.UpdateRecord("3F00/2F00", 4, cardtest.Padded("610F 4F0D"+second, 24)))
	require.NoError(t, c.Add(
		cardtest.EF(t, other+"/6F01", schema.Transparent, 2, []byte{1}),
		cardtest.EF(t, "3F00/7F66/6F02", schema.Transparent, 2, []byte{2}),
	))
	var notes []string
	got, err := newBench(c).terminal().Read(t.Context(), terminal.ReadOptions{
		Paths: []string{other + "/6f01", "MF/7F66/6F02"}, Note: func(note string) { notes = append(notes, note) },
	})
	require.NoError(t, err)
	requireRead(t, c, got)
	assert.Equal(t, []string{"application " + second + " is left out, since a card holds one USIM"}, notes)
	assert.Equal(t, other, infoOf(t, read(t, newBench(c).terminal()), other).AID.String())
}

func answer(s apdu.Status) []byte { return []byte{s.SW1(), s.SW2()} }

type tampering = func(c apdu.Command, send func() []byte) ([]byte, error)

// endingIn makes the commands of some instructions end in another status than 9000.
func endingIn(s apdu.Status, instructions ...apdu.Instruction) tampering {
	return func(c apdu.Command, send func() []byte) ([]byte, error) {
		r, ok := bytes.CutSuffix(send(), answer(apdu.StatusOK))
		if ok && slices.Contains(instructions, c.Instruction) {
			return append(r, answer(s)...), nil
		} else if ok {
			return append(r, answer(apdu.StatusOK)...), nil
		}
		return r, nil
	}
}

// answering gives one response to the commands that match, which do not reach the card.
func answering(response []byte, match func(apdu.Command) bool) tampering {
	return func(c apdu.Command, send func() []byte) ([]byte, error) {
		if match(c) {
			return response, nil
		}
		return send(), nil
	}
}

func is(i apdu.Instruction) func(apdu.Command) bool {
	return func(c apdu.Command) bool { return c.Instruction == i }
}

func TestCardsWithQuirks(t *testing.T) {
	c := cardtest.UICC(t)
	for name, tamper := range map[string]tampering{
		"91xx":              endingIn(0x9120, apdu.InsGetResponse, apdu.InsReadBinary, apdu.InsReadRecord, apdu.InsUpdateBinary, apdu.InsVerifyPIN),
		"6282":              endingIn(apdu.StatusEndReached, apdu.InsReadBinary, apdu.InsReadRecord),
		"retried updates":   endingIn(0x63C1, apdu.InsUpdateBinary, apdu.InsUpdateRecord),
		"no SEARCH RECORD":  answering(answer(0x6D00), is(apdu.InsSearchRecord)),
		"a wrong search":    answering(cardtest.Hex("0A 0B 9000"), is(apdu.InsSearchRecord)),
		"a search too far":  answering(cardtest.Hex("02 FE 9000"), is(apdu.InsSearchRecord)),
		"no select by path": answering(answer(0x6A86), func(c apdu.Command) bool { return c.Instruction == apdu.InsSelect && c.P1 == 8 }),
		"no Le after data":  answering(answer(0x6700), func(c apdu.Command) bool { return len(c.Data) > 0 && c.Le > 0 }),
		"6900 for 6982": func(_ apdu.Command, send func() []byte) ([]byte, error) {
			if r := send(); !bytes.Equal(r, answer(0x6982)) {
				return r, nil
			}
			return answer(0x6900), nil
		},
		"short reads": func(c apdu.Command, send func() []byte) ([]byte, error) {
			r := send()
			if c.Instruction == apdu.InsReadBinary && len(r) > 66 {
				r = append(r[:64], 0x90, 0)
			}
			return r, nil
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(c)
			b.tamper = tamper
			requireRead(t, c, read(t, b.terminal()))
			p := widePlan(t, c)
			_, err := b.terminal().Apply(t.Context(), p, unchecked())
			require.NoError(t, err)
			requireHolds(t, p.To, b.Card())
		})
	}
	requireRead(t, c, read(t, terminal.New(uicc.New(c, uicc.Options{WholeAnswers: true}), terminal.Options{})))
}

func TestAMissingApplicationMayGive6A88(t *testing.T) {
	b := newBench(cardtest.UICC(t))
	b.tamper = answering(answer(0x6A88), func(c apdu.Command) bool { return bytes.Equal(c.Data, cardtest.Hex("A0000003431002")) })
	assert.True(t, read(t, b.terminal()).IsAbsent("CSIM"))
}

func TestUnusableAnswersInventNothing(t *testing.T) {
	for file, tamper := range map[string]tampering{
		"SPN":       answering(answer(apdu.StatusOK), is(apdu.InsReadBinary)),
		"IMSI":      endingIn(apdu.StatusDataCorrupted, apdu.InsReadBinary),
		"ICCID":     answering(append(make([]byte, 11), 0x90, 0), is(apdu.InsReadBinary)),
		"ACM":       answering(cardtest.Hex("0102 9000"), is(apdu.InsReadRecord)),
		objectsPath: answering(cardtest.Hex("8005 9000"), is(apdu.InsRetrieveData)),
		"USIM/6F46": answering(answer(apdu.StatusFileDeactivated), func(c apdu.Command) bool { return bytes.HasSuffix(c.Data, []byte{0x6F, 0x46}) }),
	} {
		b := newBench(cardtest.UICC(t))
		b.tamper = tamper
		assert.NotEmpty(t, infoOf(t, read(t, b.terminal()), file).Unreadable, file)
	}
}

func TestReadEnds(t *testing.T) {
	after := func(n int, response []byte, err error) tampering {
		return func(_ apdu.Command, send func() []byte) ([]byte, error) {
			if n--; n < 0 {
				return response, err
			}
			return send(), nil
		}
	}
	for _, test := range []struct {
		tamper tampering
		want   error
	}{
		{after(100, nil, io.EOF), io.EOF},
		{after(100, nil, nil), apdu.ErrMalformed},
		{after(100, cardtest.Hex("AA 6101"), nil), apdu.ErrEndless},
		{after(100, answer(0x6F00), nil), &apdu.StatusError{Status: 0x6F00}},
		{after(100, answer(0x6A82), nil), &apdu.StatusError{Status: 0x6A82}},
		{after(0, answer(0x6E00), nil), &apdu.StatusError{Status: 0x6E00}},
		{answering(append(make([]byte, 200), 0x62, 0xF1), is(apdu.InsRetrieveData)), apdu.ErrEndless},
		{answering(answer(0x62F1), is(apdu.InsRetrieveData)), apdu.ErrEndless},
	} {
		b := newBench(cardtest.UICC(t))
		b.tamper = test.tamper
		got, err := b.terminal().Read(t.Context(), terminal.ReadOptions{})
		require.ErrorIs(t, err, test.want)
		assert.Nil(t, got)
	}
}

func TestAResetIsNotTakenForMissingFiles(t *testing.T) {
	b := newBench(cardtest.UICC(t))
	options := rightKeys().options()
	options.Progress = func(p terminal.Progress) {
		if p.Path == "USIM/6F46" {
			b.Reset()
		}
	}
	_, err := terminal.New(b, options).Read(t.Context(), terminal.ReadOptions{})
	require.ErrorContains(t, err, "the card was reset")
}

func TestReadProgressAndCancellation(t *testing.T) {
	var last terminal.Progress
	ctx, cancel := context.WithCancel(t.Context())
	term := terminal.New(newBench(cardtest.UICC(t)), terminal.Options{Progress: func(p terminal.Progress) {
		if last = p; p.Path == "USIM" {
			cancel()
		}
	}})
	_, err := term.Read(ctx, terminal.ReadOptions{})
	require.ErrorIs(t, err, context.Canceled)
	assert.Less(t, last.Done, last.Total)
	read(t, term)
	assert.Equal(t, terminal.Progress{Stage: terminal.Reading, Done: last.Total, Total: last.Total}, last)
}

func TestReadEditWriteAndReadAgain(t *testing.T) {
	cardtest.EachCard(t, func(t *testing.T, c *card.Card) {
		b, random := newBench(c), rand.New(rand.NewPCG(3, 4))
		before, held := read(t, b.terminal()), cardtest.Contents(c)
		for f := range c.Files() {
			// Every file of the catalogue is found, with the contents that the dump has.
			if access, _ := c.Access(f.Path()); f.Info().Type != "" && f.IsUsable() && !access.Read.IsNever() {
				require.Equal(t, held[f.Path()], cardtest.Contents(before)[f.Path()], f)
			}
		}
		for range 3 {
			want := cardtest.Edit(t, before, random)
			_, err := b.terminal().Apply(t.Context(), plan.New(before, want), unchecked())
			require.NoError(t, err)
			before = read(t, b.terminal())
			got, onCard := cardtest.Contents(before), cardtest.Contents(b.Card())
			for path, contents := range cardtest.Contents(want) {
				if infoOf(t, want, path).Unreadable != "" {
					continue
				}
				require.Equal(t, contents, onCard[path], path)
				// An edit may deactivate a file, or change the table that names it.
				if got[path] != "" && infoOf(t, before, path).Unreadable == "" {
					require.Equal(t, contents, got[path], path)
				}
			}
		}
	})
}

func TestCommandsForTheSJA5(t *testing.T) {
	c := cardtest.Dump(t, "sja5.script")
	b := &bench{Session: uicc.New(c, uicc.Options{})}
	term := terminal.New(b, terminal.Options{})
	got, counts := read(t, term), map[string]int{}
	for _, command := range b.sent {
		counts[command.Name()]++
	}
	assert.Len(t, b.sent, term.CommandCount())
	assert.Less(t, term.CommandCount(), 2000)
	t.Logf("read: %v, %d commands: %v", got, term.CommandCount(), counts)

	term = terminal.New(b, terminal.Options{})
	_, err := term.Apply(t.Context(), planOf(t, got, "SPN", "name", "Test"), terminal.ApplyOptions{})
	require.NoError(t, err)
	assert.Len(t, b.changes(), 1)
	t.Logf("writing the SPN: %d commands", term.CommandCount())
}

// FuzzAnswers replaces some of the card's answers.
func FuzzAnswers(f *testing.F) {
	f.Add(uint16(3), uint8(7), cardtest.Hex("6207 8205 4221 FFFF FF 9000"))
	f.Add(uint16(40), uint8(2), cardtest.Hex("620A 8202 4121 8004 7FFFFFFF 9000"))
	f.Add(uint16(9), uint8(1), cardtest.Hex("6C00"))
	c := cardtest.UICC(f)
	p := widePlan(f, c)
	f.Fuzz(func(t *testing.T, first uint16, every uint8, response []byte) {
		b := newBench(c)
		b.tamper = answering(response, func(apdu.Command) bool {
			return len(b.sent) >= int(first) && (len(b.sent)-int(first))%(int(every)+1) == 0
		})
		_, _ = b.terminal().Apply(t.Context(), p, unchecked())
		require.LessOrEqual(t, len(b.presented()), 4)
		b.sent = nil
		_, _ = b.terminal().Read(t.Context(), terminal.ReadOptions{})
		require.Empty(t, b.changes())
	})
}
