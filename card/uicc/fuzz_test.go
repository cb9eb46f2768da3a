package uicc_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/uicc"
)

// samples reach every command, so that mutations of them get past the first checks.
func samples(t testing.TB) (commands [][]byte) {
	for _, text := range []string{
		"00A4040409" + usimAID, "00C0000010", "00A4040E05A000000087", "00A4044C09" + usimAID, "00A4040C09" + usimAID,
		"00A4090C025F3B", "00A4030400", "00A4080C047FFF6F07", "0020000108" + pin, "0020000A08" + adm, "0020008108" + wrong,
		"00B0870009", "00D68301020102", "00B08300000000", "00B2000A04", "00DC000B0401020304", "00DC001303000001",
		"00A2010E030CA1A2", "80328200020102", "80DB008403800301", "80DB0000020203", "80DB0040020405", "80CB0084015C",
		"80CB00800180", "80CB000002", "80DB00800180", "00040000026F07", "00440000", "0070000001", "01A4040C09" + usimAID,
		"81DB00840281 00", "00708001", "80AA000004A9028100", "0026000108" + pin, "0028000108" + pin, "0024000110" + pin + pin,
		"002C000110" + puk + pin, "80F2000000", "80F200010B", "A0A40000023F00", "A0A40000027F10", "A0A4000002AF01",
		"A0C000000F", "A0A2001201A1", "A0DC010403010203", "A004000000", "A0F2000016", "A026000108" + pin,
	} {
		commands = append(commands, unhex(t, text))
	}
	return commands
}

// exchange sends a command, and checks that it gets a status word and that a refusal
// changes nothing.
func exchange(t require.TestingT, s *uicc.Session, command []byte) {
	state, files, sent := s.State(), slices.Collect(s.Card().Files()), slices.Clone(command)
	b, err := s.Transmit(command)
	require.NoError(t, err)
	require.Equal(t, sent, command)
	r, err := apdu.ParseResponse(b)
	require.NoError(t, err)
	require.NotContains(t, r.Status.Meaning(), "unknown", "%X gets %s", command, r.Status)

	c, _ := apdu.ParseCommand(command)
	countsTry := c.HasKey() && (r.Status == apdu.StatusGSMAccessDenied || r.Status == apdu.StatusGSMKeyBlocked)
	if sw1 := r.Status.SW1(); sw1 == 0x90 || sw1 == 0x9F || sw1 >= 0x61 && sw1 <= 0x63 || countsTry {
		return
	}
	require.Empty(t, r.Data)
	require.Equal(t, state, s.State(), "%X gets %s", command, r.Status)
	require.True(t, slices.Equal(files, slices.Collect(s.Card().Files())), "%X gets %s", command, r.Status)
}

// FuzzSession takes a byte of settings, and then commands, each after its length.
func FuzzSession(f *testing.F) {
	cards, options := []*card.Card{testCard(f), testSIM(f)}, []uicc.Options{withKeys(f), {}}
	var all []byte
	for _, command := range samples(f) {
		all = append(append(all, byte(len(command))), command...)
	}
	for settings := range byte(8) {
		f.Add(settings, all)
	}
	f.Fuzz(func(t *testing.T, settings byte, input []byte) {
		o := options[settings&1]
		o.WholeAnswers = settings&2 != 0
		s := uicc.New(cards[settings>>2&1], o)
		for len(input) > 0 {
			n := min(int(input[0]), len(input)-1)
			exchange(t, s, input[1:1+n])
			input = input[1+n:]
		}
	})
}

func TestRandomSequences(t *testing.T) {
	cards, options, commands := []*card.Card{testCard(t), testCard(t), testSIM(t)}, []uicc.Options{withKeys(t), {}}, samples(t)
	rapid.Check(t, func(t *rapid.T) {
		o := options[rapid.IntRange(0, 1).Draw(t, "keys")]
		o.WholeAnswers = rapid.Bool().Draw(t, "whole")
		s := uicc.New(rapid.SampledFrom(cards).Draw(t, "card"), o)
		exchange(t, s, commands[0])
		for range 40 {
			command := slices.Clone(rapid.SampledFrom(commands).Draw(t, "command"))
			if i := rapid.IntRange(0, 3*len(command)).Draw(t, "place"); i < len(command) {
				command[i] = rapid.Byte().Draw(t, "byte")
			}
			exchange(t, s, command)
		}
	})
}
