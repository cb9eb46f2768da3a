package tlv_test

import (
	"fmt"
	"strings"

	"github.com/simef/simef/tlv"
)

// An application template with an identifier and a label, then padding.
var record = []byte{0x61, 0x0B, 0x4F, 0x03, 0xA0, 0x00, 0x01, 0x50, 0x04, 'U', 'S', 'I', 'M', 0xFF, 0xFF}

func ExampleCut() {
	tag, value, rest, err := tlv.Cut([]byte{0x5F, 0x50, 0x02, 0x12, 0x34, 0xFF})
	fmt.Printf("%v %X %X %v\n", tag, value, rest, err)
	_, _, _, err = tlv.Cut([]byte{0x80, 0x05, 0x12})
	fmt.Println(err)
	// Output:
	// 5F50 1234 FF <nil>
	// byte 2: length 5 exceeds the 1 byte left
}

func ExampleAll() {
	for o, err := range tlv.All([]byte{0x80, 0x01, 0x12, 0x00, 0x81, 0x01, 0x34, 0xFF}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Printf("%v at %d: %X\n", o.Tag, o.Offset, o.Value)
	}
	// Output:
	// 80 at 0: 12
	// 81 at 4: 34
}

func ExampleWalk() {
	for o, err := range tlv.Walk(record) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Printf("%s%v: %d bytes\n", strings.Repeat("  ", o.Depth), o.Tag, len(o.Value))
	}
	// Output:
	// 61: 11 bytes
	//   4F: 3 bytes
	//   50: 4 bytes
}

func ExampleFind() {
	label, found, err := tlv.Find(record, 0x61, 0x50)
	fmt.Println(string(label), found, err)
	// Output: USIM true <nil>
}

func ExampleBuilder() {
	var b tlv.Builder
	b.Begin(0x61)
	b.Add(0x4F, []byte{0xA0, 0x00, 0x01})
	b.Add(0x50, []byte("USIM"))
	b.End()
	raw, err := b.Bytes()
	fmt.Printf("%X %v\n", raw, err)
	// Output: 610B4F03A0000150045553494D <nil>
}
