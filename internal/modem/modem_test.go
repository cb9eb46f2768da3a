package modem

import (
	"encoding/hex"
	"fmt"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/internal/modem/modemtest"
)

// newCard has two files of one identifier, so that an update can go astray.
func newCard(t *testing.T, application string) *uicc.Session {
	t.Helper()
	c := card.New(nil)
	for path, contents := range map[string]byte{"3F00/2FE2": 0x11, "3F00/7F20/6F99": 0x22, application + "/6F99": 0x33} {
		f, err := card.NewFile(card.Info{Path: path, Structure: "transparent", Size: 1}, []byte{contents})
		require.NoError(t, err)
		require.NoError(t, c.Add(f))
	}
	return uicc.New(c, uicc.Options{})
}

func connect(t *testing.T, fake *modemtest.Modem) *Modem {
	t.Helper()
	if fake.Session == nil {
		fake.Session = newCard(t, "USIM")
	}
	ours, theirs := net.Pipe()
	go fake.Serve(theirs)
	m, err := start(t.Context(), ours, Options{Limit: time.Minute})
	require.NoError(t, err)
	t.Cleanup(func() { _ = ours.Close() })
	return m
}

// send sends commands in hex, and returns the last one's response.
func send(m *Modem, commands ...string) (string, error) {
	var response []byte
	for _, command := range commands {
		b, err := hex.DecodeString(command)
		if err == nil {
			response, err = m.Transmit(b)
		}
		if err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%X", response), nil
}

func expect(t *testing.T, m *Modem, want string, commands ...string) {
	t.Helper()
	got, err := send(m, commands...)
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func canUpdate(t *testing.T, m *Modem, path string, instruction apdu.Instruction) bool {
	t.Helper()
	safe, err := m.CanUpdate(path, instruction)
	require.NoError(t, err)
	return safe
}

func contents(fake *modemtest.Modem) (all string) {
	for _, path := range []string{"3F00/2FE2", "3F00/7F20/6F99", "USIM/6F99", "3F00/7F10/6F99", "ISIM/6F99"} {
		b, _ := fake.Card().ReadBinary(path, 0, 0)
		all += fmt.Sprintf("%X", b)
	}
	return all
}

const (
	selectUSIM  = "00A4040407A000000087100200"
	selectFile  = "00A40804047FFF6F9900"
	selectICCID = "00A40804022FE200"
	read        = "00B0000001"
	update      = "00D6000001AB"
	meddle      = "00A4080C047F206F99"
)

func TestTheCommandLines(t *testing.T) {
	fake := &modemtest.Modem{Noisy: true}
	m := connect(t, fake)
	expect(t, m, "119000", "00A4080C022FE200", read)
	_, err := send(m, "00200001")
	require.NoError(t, err)
	require.NoError(t, m.Close())
	assert.Equal(t, []string{
		"ATQ0V1", "AT+CMEE=1", "AT+CMEE?",
		`AT+CSIM=10,"0070000001"`, `AT+CSIM=10,"0070800100"`, `AT+CSIM=14,"01A4000C023F00"`,
		`AT+CSIM=10,"0070000001"`, `AT+CSIM=14,"01A4000C023F00"`,
		`AT+CSIM=14,"01A4080C022FE2"`, `AT+CSIM=10,"01B0000001"`, `AT+CSIM=10,"0120000100"`,
		`AT+CSIM=10,"0070800100"`,
	}, fake.Lines())
}

func TestAnUpdateNeverLandsInTheModemsFile(t *testing.T) {
	for name, test := range map[string]struct {
		fake    *modemtest.Modem
		refused bool
	}{
		"own channel":      {&modemtest.Modem{NoCRSM: true}, false},
		"no channel":       {&modemtest.Modem{NoChannels: true}, false},
		"merged channels":  {&modemtest.Modem{MergesChannels: true}, false},
		"no AT+CRSM":       {&modemtest.Modem{NoChannels: true, NoCRSM: true}, true},
		"the path ignored": {&modemtest.Modem{NoChannels: true, OnlyDirectory: "7F20"}, true},
	} {
		t.Run(name, func(t *testing.T) {
			test.fake.Meddle = []string{meddle}
			m := connect(t, test.fake)
			assert.Equal(t, !test.refused, canUpdate(t, m, "USIM/6F99", apdu.InsUpdateBinary))
			got, err := send(m, selectUSIM, selectFile, update, read)
			if test.refused {
				require.ErrorIs(t, err, errUnsafe)
				assert.Equal(t, "112233", contents(test.fake))
				return
			}
			require.NoError(t, err)
			assert.Equal(t, "AB9000", got)
			assert.Equal(t, "1122AB", contents(test.fake))
		})
	}
}

func TestStepwiseSelectionOnASharedChannel(t *testing.T) {
	fake := &modemtest.Modem{NoChannels: true, Session: newCard(t, "3F00/7F10")}
	m := connect(t, fake)
	class, p2 := "00", "04"
	if fake.Card().IsSIM() {
		class, p2 = "A0", "00"
	}
	by := func(id string) string { return class + "A400" + p2 + "02" + id }
	expect(t, m, "9000", by("3F00"), by("2FE2"), by("7F10"), by("6F98"), by("6F99"), class+update[2:])
	assert.Contains(t, fake.Lines(), `AT+CRSM=214,28569,0,0,1,"AB","7F10"`)
	assert.True(t, canUpdate(t, m, "3F00/7F20/6F99", apdu.InsUpdateBinary)) // which moves the selection
	expect(t, m, "AB9000", by("6F99"), class+read[2:])
	assert.Equal(t, "1122AB", contents(fake))
}

func TestWhatCRSMCannotCarryIsRefused(t *testing.T) {
	fake := &modemtest.Modem{NoChannels: true, Session: newCard(t, "ISIM")}
	m := connect(t, fake)
	_, err := send(m, "00A4040407A000000087100400", selectFile, update)
	require.ErrorIs(t, err, errUnsafe, "7FFF may be the modem's application by then")
	_, err = send(m, selectICCID, "00040000")
	require.ErrorIs(t, err, errUnsafe)
	assert.False(t, canUpdate(t, m, "3F00/2FE2", apdu.InsDeactivateFile))
	assert.Equal(t, "112233", contents(fake))
}

func TestATrustedUpdateFollowsItsSelect(t *testing.T) {
	both := newCard(t, "ISIM").Card().Clone()
	f, err := card.NewFile(card.Info{Path: "USIM/6F99", Structure: "transparent", Size: 1}, []byte{0x44})
	require.NoError(t, err)
	require.NoError(t, both.Add(f))
	fake := &modemtest.Modem{NoChannels: true, NoCRSM: true, Session: uicc.New(both, uicc.Options{})}
	m := connect(t, fake)
	m.TrustSelection()
	_, err = send(m, "00A4040407A000000087100400", selectFile)
	require.NoError(t, err)
	for _, own := range []string{selectUSIM, selectFile} { // as the modem might while the user types a key
		command, _ := hex.DecodeString(own)
		_, err = m.csim(command)
		require.NoError(t, err)
	}
	expect(t, m, "9000", update)
	assert.Equal(t, "112244AB", contents(fake))
}

// on returns a modem that answers the lines that contain a text in another way.
func on(text string, answer func(usual func() string) string) *modemtest.Modem {
	return &modemtest.Modem{Intercept: func(line string, usual func() string) string {
		if strings.Contains(line, text) {
			return answer(usual)
		}
		return usual()
	}}
}

func TestALateAnswerIsNotTheNextCommands(t *testing.T) {
	late := make(chan struct{})
	fake := on(`B0000001"`, func(usual func() string) string { <-late; return usual() })
	m := connect(t, fake)
	_, err := send(m, selectICCID)
	require.NoError(t, err)
	m.link.limit = 10 * time.Millisecond
	_, err = send(m, read)
	require.ErrorIs(t, err, errSilent)

	close(late)
	m.link.limit = time.Minute
	_, err = send(m, update)
	require.ErrorIs(t, err, errSilent)
	require.NoError(t, m.Close())
	assert.Equal(t, "112233", contents(fake))
	lines := fake.Lines()
	assert.Equal(t, `AT+CSIM=10,"0070800100"`, lines[len(lines)-1], "the channel is freed")
}

func TestAnEarlierRunsAnswerIsPassedOver(t *testing.T) {
	for _, stale := range []string{"\r\n+CSIM: 6,\"029000\"\r\n\r\nOK\r\n", "\r\n+CME ERROR: 13\r\n", "00\"\r\n\r\nOK\r\n"} {
		for _, lacksCMEE := range []bool{false, true} {
			fake := on("ATQ0V1", func(usual func() string) string { return stale + usual() })
			fake.NoCMEE = lacksCMEE
			m := connect(t, fake)
			assert.Equal(t, 1, m.channel)
			expect(t, m, "119000", selectICCID, read)
		}
	}
}

func TestAnAnswerAfterAStrayResultCodeIsPassedOver(t *testing.T) {
	m := connect(t, on(`B0000001"`, func(usual func() string) string { return "\r\nERROR\r\n" + usual() }))
	_, err := send(m, selectICCID, read)
	require.Error(t, err)
	expect(t, m, "6A82", "00A40804022F9900")
}

func TestBadAnswers(t *testing.T) {
	for answer, want := range map[string]string{
		"+CME ERROR: 10":                      "10 (SIM not inserted); insert a card",
		"+CME ERROR: sim busy":                "14 (SIM busy)",
		"+CME ERROR: 765":                     "+CME ERROR: 765",
		"ERROR":                               "supports AT+CSIM",
		"OK":                                  "no answer from the card",
		"+CSIM: 6,\"9000\"\r\nOK":             errGarbled.Error(),
		"+CSIM: 4,\"90\r\nRING\r\n00\"\r\nOK": errGarbled.Error(),
		"+CSIM: 4,\"9000\"\r\n+CSIM: 4,\"6982\"\r\nOK":   errOutOfStep.Error(),
		"+CPIN: NOT READY\r\n+CSIM: 4,\"9000\"\r\nOK":    errCardLost.Error(),
		"+CSIM: " + strings.Repeat("0", 9999) + "\r\nOK": errGarbled.Error(),
	} {
		fake := on("31323334", func(func() string) string { return "\r\n" + answer + "\r\n" })
		fake.Noisy = true
		_, err := send(connect(t, fake), "002000010831323334FFFFFFFF")
		require.ErrorContains(t, err, want)
		assert.NotContains(t, err.Error(), "3132")
	}
}

func TestDroppedResponseDataIsAskedForAgain(t *testing.T) {
	drops := 2
	m := connect(t, on(`"01C0`, func(usual func() string) string {
		if drops--; drops == -1 {
			return usual()
		}
		return "\r\n+CSIM: 4,\"6F00\"\r\n\r\nOK\r\n"
	}))
	got, err := send(m, selectICCID)
	require.NoError(t, err)
	assert.Regexp(t, "^62.*83022FE2.*9000$", got)
	_, err = send(m, selectICCID)
	require.ErrorIs(t, err, errDisturbed)
}

func TestAPortThatIsNoModem(t *testing.T) {
	for name, behave := range map[string]func(net.Conn){
		"takes nothing": func(net.Conn) {},
		"says nothing":  func(c net.Conn) { _, _ = io.Copy(io.Discard, c) },
		"never stops": func(c net.Conn) {
			go func() { _, _ = io.Copy(io.Discard, c) }()
			for err := error(nil); err == nil; {
				_, err = io.WriteString(c, "$GPGSV,1,1,00*79\r\n")
			}
		},
	} {
		ours, theirs := net.Pipe()
		go behave(theirs)
		_, err := start(t.Context(), ours, Options{Limit: 20 * time.Millisecond})
		assert.ErrorContains(t, err, "the port for AT commands", name)
	}
}

func TestParse(t *testing.T) {
	for _, answer := range []string{`6,"0a9108"`, ` 6, 0A9108`} {
		got, err := parseCSIM(answer)
		require.NoError(t, err)
		assert.Equal(t, []byte{0x0A, 0x91, 0x08}, got)
	}
	for answer, want := range map[string]string{`144,0,"0A"`: "0a9000", `106, 130`: "6a82", `148,4,""`: "9404"} {
		got, err := parseCRSM(answer)
		require.NoError(t, err)
		assert.Equal(t, want, hex.EncodeToString(got))
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`4,"9000"`)
	f.Add(`144,0,"0A"`)
	f.Fuzz(func(t *testing.T, answer string) {
		for _, parse := range []func(string) ([]byte, error){parseCSIM, parseCRSM} {
			if response, err := parse(answer); err == nil {
				assert.GreaterOrEqual(t, len(response), 2)
			}
		}
	})
}
