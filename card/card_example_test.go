package card_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ust"
)

func ExampleCard() {
	template, err := card.NewUSIM(nil, ust.Of(ust.SPN))
	if err != nil {
		log.Fatal(err)
	}
	c := template.Clone()
	if err := card.Put(c, ef.IMSI{Digits: bcd.MustParse("001010123456789")}); err != nil {
		log.Fatal(err)
	}
	raw, err := c.ReadBinary("USIM/6F07", 0, 0)
	fmt.Printf("%X %04X\n", raw, card.StatusWord(err))

	_, err = card.GetRecord[ef.FDN](c, 1)
	fmt.Println(err)
	// Output:
	// 080910101032547698 9000
	// EF.FDN (USIM/6F3B): not on the card
}

func ExampleEdit() {
	c, err := card.NewUSIM(nil, ust.Of(ust.SPN))
	if err != nil {
		log.Fatal(err)
	}
	err = card.Edit(c, func(spn *ef.SPN) error {
		spn.Name.Value = "Lab"
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	name, err := c.ReadBinary("SPN", 1, 3)
	fmt.Println(string(name), err)
	// Output: Lab <nil>
}

func ExampleCard_Access() {
	c, err := card.NewUSIM(nil, ust.Of(ust.FDN))
	if err != nil {
		log.Fatal(err)
	}
	access, err := c.Access("FDN")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(access)
	fmt.Println(access.Read.Needs(access.Disabled)) // PIN1 is off
	fmt.Println(access.Update.Needs(access.Disabled))
	// Output:
	// read: PIN1; update: PIN2; deactivate: ADM1; activate: ADM1
	// no key true
	// PIN2 true
}
