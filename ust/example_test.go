package ust_test

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/simef/simef/ust"
)

func Example() {
	var table ust.Set[ust.Service]
	if err := table.UnmarshalBinary([]byte{0x02, 0x0A, 0x00}); err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(table, table.Has(ust.FDN))

	table.Remove(ust.FDN)
	table.Add(ust.SPN)
	raw, err := table.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output:
	// [fdn sms smsp] true
	// 000A04 <nil>
}

func ExampleParse() {
	s, _ := ust.Parse[ust.Service]("OPL5G")
	fmt.Printf("%d: %s\n", s, s.Description())
	_, err := ust.Parse[ust.Service]("msisnd")
	fmt.Println(err)
	// Output:
	// 129: 5GS operator PLMN list
	// unknown service "msisnd"; did you mean "msisdn"?
}

func ExampleCheck() {
	for _, v := range ust.Check(ust.Of(ust.AlwaysSet, ust.OPL, ust.SUCIByUSIM)) {
		fmt.Println(v)
	}
	// Output:
	// error: service 46 (opl) shall not be available without service 45 (pnn) (TS 31.102 4.2.8)
	// warning: service 125 (suci_by_usim) has no effect without service 124 (supi_privacy) (TS 31.102 4.2.8)
}

type vendorService uint16

func (s vendorService) String() string {
	if s == 2 {
		return "wallet"
	}
	return strconv.Itoa(int(s))
}

// A table of your own needs only a type that names its services.
func ExampleNumber() {
	text, err := json.Marshal(ust.Of[vendorService](2, 7))
	fmt.Println(string(text), err)
	// Output: ["wallet",7] <nil>
}

func ExampleTwoBitSet() {
	var table ust.TwoBitSet[vendorService]
	err := table.UnmarshalBinary([]byte{0b00_01_11_00})
	fmt.Println(table, err)
	fmt.Println(table.Has(2), table.Has(3))
	// Output:
	// allocated [wallet 3], activated [wallet] <nil>
	// true false
}
