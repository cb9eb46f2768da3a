package bcd_test

import (
	"encoding/json"
	"fmt"

	"github.com/simef/simef/bcd"
)

func Example() {
	digits := bcd.MustParse("012-34")
	swapped, _ := digits.MarshalBinary()
	plain, _ := bcd.Plain(digits).MarshalBinary()
	fmt.Printf("%s: swapped % X, plain % X\n", digits, swapped, plain)
	// Output: 01234: swapped 10 32 F4, plain 01 23 4F
}

func ExampleDigits_UnmarshalShifted() {
	var imsi bcd.Digits
	err := imsi.UnmarshalShifted([]byte{0x09, 0x10, 0x10, 0x10, 0x32, 0x54, 0x76, 0x98})
	fmt.Println(imsi, imsi.Slice(0, 3), err)
	// Output: 001010123456789 001 <nil>
}

func ExampleDigits_LuhnDigit() {
	fmt.Println(bcd.MustParse("8999 9000 0000 0000 01").LuhnDigit())
	// Output: 4 true
}

func ExampleParseNumber() {
	number, _ := bcd.ParseNumber("+1 (202) 555-0123")
	coded, _ := number.MarshalBinary()
	fmt.Printf("%s, %s, %s: %X\n", number, number.Type(), number.Plan(), coded)
	// Output: +12025550123, international, isdn: 912120550521F3
}

func ExampleNewNumber() {
	number, _ := bcd.NewNumber(bcd.TypeNational, bcd.PlanISDN, bcd.MustParse("2025550123"))
	text, _ := json.Marshal(number)
	fmt.Printf("%s\n", text)
	// Output: {"digits":"2025550123","type":"national","plan":"isdn"}
}

func ExampleDialling() {
	keys := bcd.MustParseDialling("*12,?#")
	fmt.Println(keys, bcd.Digits(keys))
	// Output: *12,?# A12CDB
}
