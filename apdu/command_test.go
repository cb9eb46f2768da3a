package apdu_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/simef/simef/apdu"
)

func unhex(t testing.TB, s string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func TestCommandCases(t *testing.T) {
	for _, test := range []struct {
		wire, data string
		le         int
		extended   bool
	}{
		{"00440102", "", 0, false},
		{"00B00102 09", "", 9, false},
		{"00B00102 00", "", 256, false},
		{"00D60102 02 0A0B", "0A0B", 0, false},
		{"00A40102 02 3F00 1C", "3F00", 28, false},
		{"00A40102 01 00 00", "00", 256, false},
		{"80F20102 00 0168", "", 360, true},
		{"00B00102 00 0000", "", 65536, true},
		{"00D60102 00 0002 0A0B", "0A0B", 0, true},
		{"00A40102 00 0002 3F00 0102", "3F00", 258, true},
		{"00A40102 00 0001 07 0000", "07", 65536, true},
	} {
		wire := unhex(t, test.wire)
		c, err := apdu.ParseCommand(wire)
		if err != nil || byte(c.Class) != wire[0] || byte(c.Instruction) != wire[1] || c.P1 != 1 || c.P2 != 2 ||
			!bytes.Equal(c.Data, unhex(t, test.data)) || c.Le != test.le || c.Extended != test.extended {
			t.Errorf("%s: got %v, extended %t, %v", test.wire, c, c.Extended, err)
		}
		if again, err := c.MarshalBinary(); err != nil || !bytes.Equal(again, wire) {
			t.Errorf("%s: encoded as %X, %v", test.wire, again, err)
		}
	}
}

func TestLongCommandBecomesExtended(t *testing.T) {
	b, err := apdu.Command{Instruction: apdu.InsUpdateBinary, Data: make([]byte, 258), Le: 256}.MarshalBinary()
	if err != nil || !bytes.HasPrefix(b, unhex(t, "00D60000 000102")) || !bytes.Equal(b[7+258:], []byte{1, 0}) {
		t.Errorf("got %X, %v", b, err)
	}
}

func TestMalformed(t *testing.T) {
	for _, wire := range []string{"", "00A400", "00A40000 02 3F", "00A40000 01 3F0000", "00A40000 0000", "00A40000 00 0000 0100", "00A40000 00 0001 3F 00"} {
		if _, err := apdu.ParseCommand(unhex(t, wire)); !errors.Is(err, apdu.ErrMalformed) {
			t.Errorf("%q: got %v", wire, err)
		}
	}
	for _, c := range []apdu.Command{{Le: -1}, {Le: 65537}, {Data: make([]byte, 65536)}} {
		if _, err := c.MarshalBinary(); !errors.Is(err, apdu.ErrMalformed) {
			t.Errorf("Le %d, %d bytes: got %v", c.Le, len(c.Data), err)
		}
	}
}

func TestParsingDoesNotAllocate(t *testing.T) {
	good, bad := unhex(t, "00A40004023F0000"), unhex(t, "00A40004053F")
	if n := testing.AllocsPerRun(10, func() {
		_, _ = apdu.ParseCommand(good)
		_, _ = apdu.ParseCommand(bad)
		_, _ = apdu.ParseResponse(good)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestClass(t *testing.T) {
	for _, test := range []struct {
		class, base apdu.Class
		channel     int
		secure      bool
	}{
		{0x00, 0x00, 0, false}, {0x02, 0x00, 2, false}, {0x83, 0x80, 3, false}, {0xA0, 0xA0, 0, false},
		{0x40, 0x00, 4, false}, {0xCF, 0x80, 19, false}, {0x0D, 0x00, 1, true}, {0xE1, 0x80, 5, true},
	} {
		c := test.class
		if !c.IsValid() || c.Base() != test.base || c.Channel() != test.channel || c.SecureMessaging() != test.secure {
			t.Errorf("%02X: base %02X, channel %d, secure %t", c, c.Base(), c.Channel(), c.SecureMessaging())
		}
		if got, ok := test.base.OnChannel(test.channel); !ok || !test.secure && got != c {
			t.Errorf("%02X on channel %d: got %02X", test.base, test.channel, got)
		}
	}
	for _, c := range []apdu.Class{0x10, 0x20, 0x50, 0x90, 0xB0, 0xFF} {
		if c.IsValid() {
			t.Errorf("%02X is valid", c)
		}
	}
	if _, ok := apdu.ClassGSM.OnChannel(4); ok {
		t.Error("class A0 has no channel 4")
	}
	if _, ok := apdu.ClassISO.OnChannel(20); ok {
		t.Error("there is no channel 20")
	}
}

func TestMeanings(t *testing.T) {
	for _, test := range []struct {
		command string
		status  apdu.Status
		want    string
		ok      bool
	}{
		{"00A40004023F00", 0x6A82, "SELECT: file not found", false},
		{"A0A40000023F00", 0x9404, "SELECT: file or pattern not found", false},
		{"00200001", 0x63C2, "VERIFY PIN: tries left: 2", false},
		{"002000010831323334FFFFFFFF", 0x63C1, "VERIFY PIN: wrong key, tries left: 1", false},
		{"00D600000101", 0x63C2, "UPDATE BINARY: success, internal retries: 2", true},
		{"A0D600000101", 0x9203, "UPDATE BINARY: success, internal retries: 3", true},
		{"A0D600000101", 0x9240, "UPDATE BINARY: memory problem", false},
		{"0075000001", 0x9240, "TRANSACT DATA: success, with news of a data transfer", true},
		{"A0B2010400", 0x671C, "READ RECORD: wrong length, the right one is 28", false},
		{"A004000000", 0x9110, "INVALIDATE: success, and a proactive command of 16 bytes is waiting", true},
		{"00B0000000", 0x6F42, "READ BINARY: technical problem", false},
		{"00E20000", 0x1234, "INS E2: unknown status", false},
	} {
		c, _ := apdu.ParseCommand(unhex(t, test.command))
		err := c.Check(test.status)
		if got := c.Name() + ": " + c.Meaning(test.status); got != test.want || (err == nil) != test.ok {
			t.Errorf("%s %s: got %q, %v", test.command, test.status, got, err)
		}
		if err != nil && !errors.Is(err, &apdu.StatusError{Status: test.status}) {
			t.Errorf("%v does not match its status", err)
		}
	}
	if got := fmt.Sprintf("%v %04X %04x", apdu.StatusFileNotFound, apdu.StatusFileNotFound, apdu.StatusFileNotFound); got != "6A82 6A82 6a82" {
		t.Error(got)
	}
}

func TestParseKey(t *testing.T) {
	for text, want := range map[string]string{
		"1234": "31323334FFFFFFFF", " 00471100\r\n": "3030343731313030", "0102030405060a0B": "0102030405060A0B",
		"1234567890123456": "1234567890123456",
		"":                 "", "123": "", "123456789": "", "12a4": "", "1 34": "", "0102030405060a0G": "",
	} {
		key, err := apdu.ParseKey(text)
		if got := fmt.Sprintf("%X", key.Bytes()); got != want || errors.Is(err, apdu.ErrKeyFormat) != (want == "") {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
	typed, _ := apdu.ParseKey("1234")
	inHex, _ := apdu.ParseKey("31323334ffffffff")
	other, _ := apdu.ParseKey("12345")
	if !typed.Equal(inHex) || typed.Equal(other) || typed.Equal(apdu.Key{}) {
		t.Error("Equal is wrong")
	}
}

func TestKeysAreNeverPrinted(t *testing.T) {
	key, _ := apdu.ParseKey("97538642")
	values := []any{key, &key, struct{ k apdu.Key }{key}}
	for _, ins := range []apdu.Instruction{0x20, 0x24, 0x26, 0x28, 0x2C} {
		c := apdu.Command{Instruction: ins, P2: 1, Data: key.Bytes()}
		values = append(values, c, &c, []apdu.Command{c})
	}
	var out bytes.Buffer
	for _, v := range values {
		for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%q", "%x", "%d"} {
			fmt.Fprintf(&out, verb+"\n", v)
		}
		_ = json.NewEncoder(&out).Encode(v)
		slog.New(slog.NewTextHandler(&out, nil)).Info("", "v", v)
	}
	for _, form := range []string{"97538642", "39373533", "57 55 53", "0x39, 0x37", "OTc1Mz"} {
		if strings.Contains(out.String(), form) {
			t.Errorf("%s is in:\n%s", form, &out)
		}
	}
}

func FuzzParseCommand(f *testing.F) {
	for _, seed := range []string{"00440000", "00A40004023F0000", "80F20000000168", "00D600000000010A0000"} {
		f.Add(unhex(f, seed))
	}
	f.Fuzz(func(t *testing.T, wire []byte) {
		c, err := apdu.ParseCommand(wire)
		if err != nil {
			return
		}
		if again, err := c.MarshalBinary(); err != nil || !bytes.Equal(again, wire) {
			t.Errorf("%X became %X, %v", wire, again, err)
		}
	})
}

func FuzzParseKey(f *testing.F) {
	f.Add("1234")
	f.Add("0102030405060708")
	f.Fuzz(func(t *testing.T, text string) {
		key, err := apdu.ParseKey(text)
		if (err == nil) != (len(key.Bytes()) == apdu.KeySize) {
			t.Errorf("%d bytes, %v", len(key.Bytes()), err)
		}
	})
}
