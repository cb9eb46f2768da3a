package dump

import (
	"fmt"
	"io"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/jsonx"
)

// WriteLines writes the contents of c, keys included, as [Lines]: a line with "path",
// "structure" and "hex" for each file, or with "record" too for each record. Where the
// path does not tell the file's type, as in a phonebook, "name" does.
//
// Lines hold no directories or FCPs, and unknown contents get no line.
func WriteLines(w io.Writer, c *card.Card) error {
	var text []byte
	catalog := c.Catalog()
	for f := range c.Files() {
		info, name := f.Info(), ""
		if needed := neededName(catalog, f); needed != "" {
			name = `,"name":` + string(jsonx.NewString(needed).Compact())
		}
		for _, record := range parts(info) {
			data, err := f.Bytes(record)
			if err != nil {
				continue // a directory, or unknown contents
			}
			text = fmt.Appendf(text, `{"path":"%s"%s,"structure":"%s"`, info.Path, name, info.Structure)
			if record > 0 {
				text = fmt.Appendf(text, `,"record":%d`, record)
			}
			text = fmt.Appendf(text, `,"hex":"%X"}`+"\n", data)
		}
	}
	_, err := w.Write(text)
	return err
}

// neededName returns the shortest name with which the path of f gives its type.
func neededName(catalog *card.Catalog, f *card.File) string {
	e, typed := f.Entry()
	if !typed {
		return ""
	}
	for _, name := range [...]string{"", f.Name()} {
		if found, err := catalog.Identify(f.Path(), name); err == nil && found.Path == e.Path && found.Name == e.Name {
			return name
		}
	}
	return e.QualifiedName()
}

// parts returns the numbers of a file's records, or 0 alone if it has none.
func parts(info card.Info) []int {
	var numbers []int
	for record := min(info.RecordCount, 1); record <= info.RecordCount; record++ {
		numbers = append(numbers, record)
	}
	return numbers
}
