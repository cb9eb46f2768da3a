package alpha_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/simef/simef/alpha"
)

func Example() {
	for _, name := range []string{"Aurora", "Мир", "東京"} {
		b, err := alpha.Text{Value: name}.MarshalBinary()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%X\n", b)
	}
	// Output:
	// 4175726F7261
	// 8103089CB8C0
	// 8067714EAC
}

func ExampleText_UnmarshalPadded() {
	var name alpha.Text
	if err := name.UnmarshalPadded([]byte{0x80, 0x00, 'A', 0xFF, 0xFF, 0xFF}); err != nil {
		log.Fatal(err)
	}
	data, _ := json.Marshal(name)
	fmt.Printf("%s\n", data)

	name.Value = "Bo"
	field, _ := name.AppendPadded(nil, 6)
	fmt.Printf("%X\n", field)
	// Output:
	// {"value":"A","coding":"ucs2_80"}
	// 800042006FFF
}

func ExampleNetworkName() {
	b, err := alpha.NetworkName{Value: "Network"}.MarshalBinary()
	fmt.Printf("%X %v\n", b, err)
	// Output: 87CE32FDFE96AF01 <nil>
}

func ExampleAppendPack() {
	septets, err := alpha.AppendEncodeGSM(nil, "5€")
	if err != nil {
		log.Fatal(err)
	}
	packed, _ := alpha.AppendPack(nil, septets, 0)
	unpacked, _ := alpha.AppendUnpack(nil, packed, 0, len(septets))
	fmt.Printf("%X %X %s\n", septets, packed, alpha.AppendDecodeGSM(nil, unpacked))
	// Output: 351B65 B54D19 5€
}

func ExampleGSMEncoding() {
	s, err := alpha.GSMEncoding().NewDecoder().String("A\x00B")
	fmt.Println(s, err)
	// Output: A@B <nil>
}
