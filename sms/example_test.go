package sms_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/sms"
)

func Example() {
	message := sms.Submit{
		Reference:   0xFF,
		Destination: sms.Address{Number: bcd.MustParseNumber("+12025550123")},
		Validity:    sms.Validity{Period: 24 * time.Hour},
		UserData:    sms.UserData{Text: "Привет"},
	}
	message.Coding.Alphabet = sms.AlphabetFor(message.Text)
	raw, err := sms.TPDU{Submit: &message}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)

	var back sms.TPDU
	if err := back.UnmarshalBinary(raw); err != nil {
		log.Fatal(err)
	}
	fmt.Println(back.Submit.Destination, back.Submit.Text)
	// Output:
	// 11FF0B912120550521F30008A70C041F04400438043204350442
	// +12025550123 Привет
}

func ExampleSplit() {
	message := sms.Submit{
		Destination: sms.Address{Number: bcd.MustParseNumber("+12025550123")},
		UserData: sms.UserData{
			Header: sms.Header{}.WithTables(alpha.Tables{SingleShift: alpha.Turkish}),
			Text:   strings.Repeat("Günaydın! ", 20),
		},
	}
	parts, err := sms.Split(sms.TPDU{Submit: &message}, 7)
	if err != nil {
		log.Fatal(err)
	}
	joined, err := sms.Join(parts)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(parts), joined.Submit.Text == message.Text)
	// Output: 2 true
}
