package fcp_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// A simulator answers SELECT for EF ECC, as a UICC and as a SIM.
func Example() {
	info := fcp.Info{ID: 0x6FB7, Structure: schema.LinearFixed, SFI: 1, RecordLength: 16, RecordCount: 5}
	access := schema.Access{Read: schema.Always, Update: schema.ADM, Deactivate: schema.ADM, Activate: schema.ADM}

	template, err := fcp.NewTemplate(info, access)
	if err != nil {
		log.Fatal(err)
	}
	sim, err := fcp.NewSIMResponse(info, access)
	if err != nil {
		log.Fatal(err)
	}
	for _, response := range []fcp.Response{template, sim} {
		raw, err := response.MarshalBinary()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%X\n", raw)
	}
	// Output:
	// 62278205422100100583026FB78A0105AB10800101900080011AA40683010A95010880020050880108
	// 000000506FB7040004F04401020110
}

func ExampleParse() {
	response, err := fcp.Parse([]byte{0, 0, 0, 0x54, 0x6F, 0x3A, 4, 0, 0x11, 0, 0x22, 1, 2, 1, 0x1C})
	if err != nil {
		log.Fatal(err)
	}
	info := response.Info()
	fmt.Println(info.ID, info.Structure, info.RecordCount, "x", info.RecordLength)
	// Output: 6F3A linear_fixed 3 x 28
}
