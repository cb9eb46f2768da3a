package batch_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/batch"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/ust"
)

func Example() {
	template, err := card.NewUSIM(nil, ust.Of(ust.SPN))
	if err != nil {
		log.Fatal(err)
	}
	b, err := batch.New(batch.Template{Card: template}, batch.Options{Form: batch.Script})
	if err != nil {
		log.Fatal(err)
	}
	directory, err := os.MkdirTemp("", "cards")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(directory) }()

	rows := strings.NewReader(`IMSI,ICCID,SPN.name
001010123456781,8900101123456780015,Acme
001010123456781,8900101123456780023,Acme`)
	summary, err := b.Run(context.Background(), rows, directory, batch.Reporter{
		Note: func(n batch.Note) { fmt.Println(n.Text) },
		Result: func(r batch.Result) {
			if r.Err != nil {
				fmt.Printf("line %d: %v\n", r.Line, r.Err)
			} else {
				fmt.Println(filepath.Base(r.Path))
			}
		},
	})
	fmt.Println(summary.Made, "made,", summary.Failed, "failed,", err)
	// Output:
	// 8900101123456780015.script
	// line 3: IMSI 001010123456781 is also on line 2
	// 1 made, 1 failed, <nil>
}

// An eSIM profile package is a template too, and gives a package for each row.
func ExampleTemplate() {
	p, err := saip.Load("profile.der", nil)
	if err != nil {
		log.Fatal(err)
	}
	template := batch.Template{Card: p.Card, Package: func(files *card.Card) batch.Package {
		q := p.Clone()
		q.Card = files
		return q
	}}
	b, err := batch.New(template, batch.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(b.Run(context.Background(), os.Stdin, "profiles", batch.Reporter{}))
}
