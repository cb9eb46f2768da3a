package uicc_test

import (
	"context"
	"encoding/hex"
	"fmt"
	"log"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/ust"
)

// A terminal selects the USIM, presents the PIN and reads the IMSI.
func Example() {
	c, err := card.NewUSIM(nil, ust.Set[ust.Service]{})
	if err != nil {
		log.Fatal(err)
	}
	if err := c.SetIMSI("001010123456789"); err != nil {
		log.Fatal(err)
	}
	pin, err := apdu.ParseKey("1234")
	if err != nil {
		log.Fatal(err)
	}
	session := uicc.New(c, uicc.Options{Keys: map[fcp.KeyReference]uicc.Key{fcp.KeyPINApp1: {Value: pin}}})

	for _, text := range []string{
		"00A4040C07A0000000871002",   // SELECT the USIM
		"00A4000C026F07",             // SELECT EF IMSI
		"00B0000009",                 // READ BINARY, too early
		"002000010831323334FFFFFFFF", // VERIFY PIN
		"00B0000009",
	} {
		command, _ := hex.DecodeString(text)
		response, _ := session.Transmit(command)
		fmt.Printf("%X\n", response)
	}
	// Output:
	// 9000
	// 9000
	// 6982
	// 9000
	// 0809101010325476989000
}

// A handler supplies the algorithm. This one only returns the challenge.
func ExampleOptions_handler() {
	session := uicc.New(card.New(nil), uicc.Options{
		Handler: func(_ *uicc.Session, c apdu.Command) apdu.Response {
			if c.Instruction != apdu.InsAuthenticate {
				return apdu.Response{Status: apdu.StatusInstructionNotSupported}
			}
			return apdu.Response{Data: c.Data, Status: apdu.StatusOK}
		},
	})
	challenge := apdu.Command{Instruction: apdu.InsAuthenticate, P2: 0x81, Data: []byte{1, 2, 3}, Le: apdu.MaxLe}
	response, err := apdu.Exchange(context.Background(), session, challenge)
	fmt.Printf("%X %s %v\n", response.Data, response.Status, err)
	// Output: 010203 9000 <nil>
}
