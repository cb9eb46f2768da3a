// This program uses only Get and Put. A test looks at what it links.
package main

import (
	"context"
	"io"
	"log"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/ef"
)

func main() {
	t := terminal.New(apdu.TransmitterFunc(func([]byte) ([]byte, error) { return nil, io.EOF }), terminal.Options{})
	imsi, err := terminal.Get[ef.IMSI](context.Background(), t)
	log.Println(imsi.Digits, err, terminal.Put(context.Background(), t, imsi))
}
