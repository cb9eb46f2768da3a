package apdu_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/simef/simef/apdu"
)

func TestExchange(t *testing.T) {
	// Each dialogue is "command>response" for every transmission.
	for _, test := range []struct{ name, command, dialogue, want string }{
		{"whole answer", "00A40004023F0000", "00A40004023F0000>01029000", "01029000"},
		{"61xx in parts", "81CB0080015C00", "81CB0080015C00>6102 01C0000002>01026101 01C0000001>0362F1", "01020362F1"},
		{"6Cxx", "00B2010400", "00B2010400>6C02 00B2010402>01029000", "01029000"},
		{"6Cxx twice", "00B2010400", "00B2010400>6C02 00B2010402>6C03", "6C03"},
		{"6C00 for 256", "00B0001000", "00B0001000>6C00", "6C00"},
		{"6Cxx for an update", "00D600000107", "00D600000107>6C02", "6C02"},
		{"9Fxx", "A0A40000023F0000", "A0A40000023F00>9F02 A0C0000002>01029000", "01029000"},
		{"9Exx", "A0C200000101", "A0C200000101>9E01 A0C0000001>079000", "079E01"},
		{"GSM 67xx", "A0B2010400", "A0B2010400>6701 A0B2010401>079000", "079000"},
		{"GSM case 1", "A0440000", "A044000000>9000", "9000"},
		{"91xx", "00D600000107", "00D600000107>9112", "9112"},
		{"91xx in case 4", "00A40004023F0000", "00A40004023F0000>9112 00C0000000>6C01 00C0000001>079112", "079112"},
		{"warning", "00A40004026F0700", "00A40004026F0700>6283 00C0000000>6C01 00C0000001>079000", "076283"},
		{"warning alone", "00A40004026F0700", "00A40004026F0700>6283 00C0000000>6F00", "6283"},
		{"nothing found", "00A20104010700", "00A20104010700>6282", "6282"},
		{"Le refused", "00A40004023F0000", "00A40004023F0000>6700 00A40004023F00>6101 00C0000001>079000", "079000"},
		{"four bytes refused", "0020000A", "0020000A>6700 0020000A00>63C3", "63C3"},
		{"a key goes once", "00200001010700", "00200001010700>6700", "6700"},
		{"a key goes once after 6Cxx", "00200001010700", "00200001010700>6C08", "6C08"},
	} {
		t.Run(test.name, func(t *testing.T) {
			turns := strings.Fields(test.dialogue)
			buffer := make([]byte, 0, 16)
			card := apdu.TransmitterFunc(func(command []byte) ([]byte, error) {
				if len(turns) == 0 {
					t.Fatalf("unexpected %X", command)
				}
				want, response, _ := strings.Cut(turns[0], ">")
				if turns = turns[1:]; fmt.Sprintf("%X", command) != want {
					t.Fatalf("sent %X, want %s", command, want)
				}
				return append(buffer, unhex(t, response)...), nil
			})
			c, _ := apdu.ParseCommand(unhex(t, test.command))
			r, err := apdu.Exchange(t.Context(), card, c)
			if got := fmt.Sprintf("%X%s", r.Data, r.Status); err != nil || got != test.want || len(turns) > 0 {
				t.Errorf("got %s, %v; not sent: %v", got, err, turns)
			}
		})
	}
}

func TestExchangeFails(t *testing.T) {
	for _, test := range []struct {
		response  string
		err, want error
		most      int
	}{
		{"", nil, apdu.ErrMalformed, 1},
		{"90", nil, apdu.ErrMalformed, 1},
		{"", io.EOF, io.EOF, 1},
		{"6110", nil, apdu.ErrEndless, 3},
		{"076101", nil, apdu.ErrEndless, 260},
		{strings.Repeat("07", 256) + "9F00", nil, apdu.ErrEndless, 260},
	} {
		sent := 0
		card := apdu.TransmitterFunc(func([]byte) ([]byte, error) { sent++; return unhex(t, test.response), test.err })
		if _, err := apdu.Exchange(t.Context(), card, apdu.Command{Le: 1}); !errors.Is(err, test.want) || sent > test.most {
			t.Errorf("%.8s: got %v after %d commands", test.response, err, sent)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := apdu.Exchange(ctx, nil, apdu.Command{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func ExampleExchange() {
	// A T=0 card: it announces three bytes, and gives them to GET RESPONSE.
	card := apdu.TransmitterFunc(func(command []byte) ([]byte, error) {
		fmt.Printf("> %X\n", command)
		if apdu.Instruction(command[1]) == apdu.InsGetResponse {
			return []byte{0x62, 0x01, 0x00, 0x90, 0x00}, nil
		}
		return []byte{0x61, 0x03}, nil
	})
	selectMF := apdu.Command{Instruction: apdu.InsSelect, P2: 0x04, Data: []byte{0x3F, 0x00}, Le: apdu.MaxLe}
	response, err := apdu.Exchange(context.Background(), card, selectMF)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%X %s (%s)\n", response.Data, response.Status, response.Status.Meaning())
	// Output:
	// > 00A40004023F0000
	// > 00C0000003
	// 620100 9000 (success)
}
