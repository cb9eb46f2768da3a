package saip_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/card/saip"
)

func Example() {
	p, err := saip.Load("testdata/patterns.der", nil)
	if err != nil {
		log.Fatal(err)
	}
	if err := p.SetICCID("89490200001234567890"); err != nil {
		log.Fatal(err)
	}
	if err := p.Card.SetIMSI("262019876543210"); err != nil {
		log.Fatal(err)
	}
	if err := p.Set("header.name", "Field trial"); err != nil {
		log.Fatal(err)
	}
	der, err := p.MarshalBinary() // or p.Save("new.der")
	if err != nil {
		log.Fatal(err)
	}

	saved, err := saip.Parse(der, nil)
	if err != nil {
		log.Fatal(err)
	}
	imsi, _ := saved.Card.ReadBinary("IMSI", 0, 0)
	fmt.Printf("%v, EF IMSI %X\n", saved, imsi)
	// Output: profile package "Field trial", ICCID 89490200001234567890, EF IMSI 082926108967452301
}
