package graphics_test

import (
	"fmt"
	"image"
	"image/color"
	"log"

	"github.com/simef/simef/ef/graphics"
)

func Example() {
	logo := image.NewGray(image.Rect(0, 0, 3, 2))
	logo.Set(1, 0, color.White)

	data, instance, err := graphics.Append(nil, logo, graphics.SchemeBasic)
	if err != nil {
		log.Fatal(err)
	}
	instance.File = 0x4F01
	record, err := graphics.IMG{Entries: []graphics.Instance{instance}}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("IMG %X, IIDF %X\n", record, data)

	back, err := graphics.Decode(instance, data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %d\n", back.Bounds(), back.Pix)
	// Output:
	// IMG 010302114F0100000003, IIDF 030243
	// (0,0)-(3,2) [0 1 0 0 0 0]
}
