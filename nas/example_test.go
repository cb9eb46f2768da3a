package nas_test

import (
	"fmt"
	"time"

	"github.com/simef/simef/nas"
)

func ExampleAPN() {
	b, err := nas.APN("ims.test").MarshalBinary()
	fmt.Printf("% X %v\n", b, err)
	// Output: 03 69 6D 73 04 74 65 73 74 <nil>
}

func ExampleTimer() {
	b, _ := nas.Timer{Duration: 5 * time.Minute}.MarshalBinary()
	fmt.Printf("%X\n", b)

	_, err := nas.Timer{Duration: 37 * time.Minute}.MarshalBinary()
	fmt.Println(err)
	// Output:
	// 25
	// the timer cannot count 37m0s, but can count 36m0s
}
