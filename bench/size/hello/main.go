// Command hello is ../imsi without simef: the difference in size is what ef adds.
package main

import (
	"fmt"
	"os"
)

func main() { fmt.Println(os.Args[0]) }
