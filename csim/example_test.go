package csim_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/ust"
)

func Example() {
	var imsi csim.IMSIM
	err := imsi.UnmarshalBinary([]byte{0x00, 0x65, 0x00, 0xA6, 0x9A, 0x3A, 0x21, 0x80, 0xD1, 0x00})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(imsi.Digits, imsi.MIN())

	imsi.Digits = bcd.MustParse("310442123456780")
	raw, err := imsi.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)
	// Output:
	// 310442123456789 2123456789
	// 006500A79A3A2180D100
}

func ExampleSPN() {
	spn := csim.SPN{Language: csim.LanguageChinese, Name: csim.Text{Value: "中文"}}
	raw, err := spn.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: % X\n", csim.Encoding(raw[1]), raw[3:8])
	// Output: unicode: 4E 2D 65 87 FF
}

func ExampleST() {
	table := csim.ST{Services: ust.Of(csim.ServiceSMS, csim.ServiceSPN)}
	raw, err := table.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% X\n", raw)
	// Output: 20 02
}

func ExamplePseudoUIMID() {
	id, err := csim.PseudoUIMID(csim.MustParseID("FF000001123456"))
	if err != nil {
		log.Fatal(err)
	}
	raw, err := csim.RUIMID{UIMID: id}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: % X\n", id, raw)
	// Output: 800737E1: 04 E1 37 07 80
}
