package wlan_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/ef/wlan"
)

func Example() {
	file := wlan.UWSIDL{WSID: []byte("Cafe")}
	raw, err := file.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%X\n", raw)
	// Output: 0443616665
}
