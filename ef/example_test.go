package ef_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// An edit changes its own field and leaves the size and every other byte as it was.
func Example() {
	raw := []byte("\x03Magic\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF")

	var spn ef.SPN
	if err := spn.UnmarshalBinary(raw); err != nil {
		log.Fatal(err)
	}
	fmt.Println(spn.Name)

	spn.Name = alpha.Text{Value: "Aurora"}
	raw, err := spn.AppendBinary(raw[:0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)
	// Output:
	// Magic
	// 034175726F7261FFFFFFFFFFFFFFFFFFFF
}

func Example_errors() {
	var iccid ef.ICCID
	err := iccid.UnmarshalBinary([]byte{0x98, 0x99, 0x09, 0x00, 0x00, 0x00})
	if e, ok := errors.AsType[*schema.Error](err); ok {
		fmt.Println(e.File, e.Field, errors.Is(err, schema.ErrShort))
	}
	// Output: ICCID digits true
}

func ExampleIMSI() {
	raw, err := ef.IMSI{Digits: bcd.MustParse("001010123456789")}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)
	// Output: 080910101032547698
}

func ExampleIMSI_Split() {
	var ad ef.AD
	if err := ad.UnmarshalBinary([]byte{0x00, 0x00, 0x00, 0x02}); err != nil {
		log.Fatal(err)
	}
	imsi := ef.IMSI{Digits: bcd.MustParse("999071234567890")}
	home, msin, err := imsi.Split(ad)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(home.MCC(), home.MNC(), msin)
	// Output: 999 07 1234567890
}

// A literal gets the smallest legal size unless its Frame asks for another.
func ExampleHPLMNwAcT() {
	home := ef.HPLMNwAcT{Entries: []ef.NetworkAccess{
		{PLMN: plmn.MustParse("999-07"), AcT: plmn.NGRAN | plmn.EUTRAN},
	}}
	for _, home.Size = range []int{0, 15} {
		raw, err := home.MarshalBinary()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%X\n", raw)
	}
	// Output:
	// 99F9704800
	// 99F9704800FFFFFF0000FFFFFF0000
}

func ExampleUST_Validate() {
	table := ef.UST{Services: ust.Of(ust.SMS)}
	for _, f := range table.Validate() {
		fmt.Println(f.Severity, f.Field, f.Clause)
	}
	table.Services.Add(ust.AlwaysSet)
	fmt.Println(len(table.Validate()))
	// Output:
	// error services TS 31.102 4.2.8
	// 0
}

func ExampleFPLMN_MarshalJSON() {
	var forbidden ef.FPLMN
	if err := forbidden.UnmarshalBinary([]byte("\xFF\xFF\xFF\x42\xF6\x18\xFF\xFF\xFF\xFF\xFF\xFF")); err != nil {
		log.Fatal(err)
	}
	text, err := json.Marshal(forbidden)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output: {"plmns":[null,"246-81"],"size":12}
}
