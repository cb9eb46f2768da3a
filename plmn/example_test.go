package plmn_test

import (
	"fmt"

	"github.com/simef/simef/plmn"
)

func Example() {
	id := plmn.FromBytes([3]byte{0x13, 0x00, 0x14})
	fmt.Println(id, id.MCC(), id.MNC(), id == plmn.MustParse("310410"))
	// Output: 310-410 310 410 true
}

func ExampleID_Match() {
	pattern := plmn.MustParse("262-0D")
	fmt.Println(pattern.Match(plmn.MustParse("262-01")), pattern.Match(plmn.MustParse("262-10")))
	// Output: true false
}

func ExampleAcT() {
	act := plmn.NGRAN | plmn.EUTRANNB
	coded, _ := act.MarshalBinary()
	fmt.Printf("%X %s\n", coded, act)
	fmt.Println("both modes:", act.Has(plmn.EUTRAN), "either mode:", act.Overlaps(plmn.EUTRAN))
	// Output:
	// 5800 eutran_nb_s1|ngran
	// both modes: false either mode: true
}

func ExampleTAI5G() {
	coded, _ := plmn.TAI5G{PLMN: plmn.MustParse("999-07"), TAC: 0x012345}.MarshalBinary()
	fmt.Printf("%X\n", coded)
	// Output: 99F970012345
}
