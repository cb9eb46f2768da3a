// Command card loads a card file, to show what importing package card adds to a program.
package main

import (
	"fmt"

	"github.com/simef/simef/card"
)

func main() {
	fmt.Println(card.Load("card.json", nil))
}
