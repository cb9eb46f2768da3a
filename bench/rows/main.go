// Rows prints a CSV file of made-up subscribers, for measuring simef personalise.
//
// Usage:
//
//	rows COUNT
//
// The same count always gives the same rows. Anyone can work out their keys, so never put
// them on a real card.
package main

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"log"
	"os"
	"strconv"

	"github.com/simef/simef/bcd"
)

func main() {
	count, err := strconv.Atoi(os.Args[len(os.Args)-1])
	if len(os.Args) != 2 || err != nil || count > 9_999_999 {
		log.Fatal("usage: rows COUNT")
	}
	out := bufio.NewWriter(os.Stdout)
	_, _ = fmt.Fprintln(out, "IMSI,ICCID,MSISDN,Ki,OPc,PIN1,PUK1,PIN2,PUK2") // Flush reports a failure
	for n := range count {
		serial := fmt.Sprintf("89001011%08d11", n)
		last, _ := bcd.MustParse(serial).LuhnDigit()
		keys := sha256.Sum256([]byte(serial))
		_, _ = fmt.Fprintf(out, "00101%010d,%s%d,+1555%07d,%X,%X,%04d,%08d,%04d,%08d\n",
			n, serial, last, n, keys[:16], keys[16:], n%10_000, n, 9_999-n%10_000, 99_999_999-n)
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}
