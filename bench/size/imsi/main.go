// Command imsi imports only ef, and decodes one file from standard input.
package main

import (
	"fmt"
	"os"

	"github.com/simef/simef/ef"
)

func main() {
	b := make([]byte, 9)
	n, _ := os.Stdin.Read(b)
	var imsi ef.IMSI
	err := imsi.UnmarshalBinary(b[:n])
	fmt.Println(imsi.Digits, err)
}
