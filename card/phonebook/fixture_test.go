package phonebook_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/schema"
)

const (
	telecom = "3F00/7F10/"
	global  = telecom + "5F3A/"
)

// fixture is a card whose files a test gives in hex.
type fixture struct {
	*card.Card
	t   require.TestingT
	dir string
}

// padded returns bytes given in hex, where * stands for as many FF as make up size. So
// does the end of the text.
func padded(size int, text string) []byte {
	head, tail, _ := strings.Cut(strings.ReplaceAll(text, " ", ""), "*")
	b, err := hex.DecodeString(head + strings.Repeat("F", 2*size-len(head)-len(tail)) + tail)
	if err != nil {
		panic(err)
	}
	return b
}

func newFixture(t require.TestingT, dir string) fixture { return fixture{card.New(nil), t, dir} }

// file adds a file whose records are all alike, or a transparent one for count 0.
func (f fixture) file(id string, size, count int, text string) {
	info, contents := card.Info{Path: f.dir + id, Structure: schema.LinearFixed}, [][]byte{padded(size, text)}
	if count == 0 {
		info.Structure = schema.Transparent
	}
	for len(contents) < count {
		contents = append(contents, contents[0])
	}
	file, err := card.NewFile(info, contents...)
	require.NoError(f.t, err)
	require.NoError(f.t, f.Add(file))
}

func (f fixture) bytes(id string, record int) []byte {
	file, err := f.File(f.dir + id)
	require.NoError(f.t, err)
	b, err := file.Bytes(record)
	require.NoError(f.t, err)
	return b
}

func (f fixture) set(id string, record int, text string) {
	b := padded(len(f.bytes(id, record)), text)
	if record == 0 {
		require.NoError(f.t, f.UpdateBinary(f.dir+id, 0, b))
	} else {
		require.NoError(f.t, f.UpdateRecord(f.dir+id, record, b))
	}
}

func (f fixture) holds(id string, record int, text string) {
	b := f.bytes(id, record)
	require.Equal(f.t, fmt.Sprintf("%X", padded(len(b), text)), fmt.Sprintf("%X", b), "%s record %d", id, record)
}

func (f fixture) open(name string) *phonebook.Book {
	b, err := phonebook.Open(f.Card, name)
	require.NoError(f.t, err)
	return b
}

// image returns the bytes of every file but those named.
func (f fixture) image(except ...string) map[string]string {
	image := map[string]string{}
	for file := range f.Files() {
		var all bytes.Buffer
		for n := range file.Info().RecordCount + 1 {
			b, _ := file.Bytes(n)
			fmt.Fprintf(&all, "%X ", b)
		}
		image[file.Path()] = all.String()
	}
	for _, id := range except {
		delete(image, f.dir+id)
	}
	return image
}

func (f fixture) counters() {
	f.file("4F22", 4, 0, "00000000")
	f.file("4F23", 2, 0, "0000")
	f.file("4F24", 2, 0, "0000")
}

// annexG returns the empty phonebook of TS 31.102 table G.2. The table gives tag A8 the
// length 2D, but its ten objects take 32.
func annexG(t *testing.T) fixture {
	t.Helper()
	const shared = "AA0F C2034F4A08 C7034F4B14 C8034F4C15"
	f := newFixture(t, global)
	f.file("4F30", 69, 2, "A832 C0034F3A01 C5034F0902 C6034F2603 C4034F1104 C4034F1305 C4034F1506 C3034F1907 C9034F2112 CA034F5009 CC034F5416"+shared)
	f.set("4F30", 2, "A832 C0034F3B0A C5034F0A0B C6034F250C C4034F120D C4034F140E C4034F160F C3034F1A10 C9034F2013 CA034F5111 CC034F5517"+shared)
	for _, kind := range []struct {
		ids   string
		size  int
		blank string
	}{
		{"4F3A 4F3B", 20, ""}, {"4F09 4F0A 4F21 4F20", 2, "0000"}, {"4F26 4F25", 3, "000000"},
		{"4F11 4F13 4F15 4F12 4F14 4F16", 15, ""}, {"4F19 4F1A 4F50 4F51 4F54 4F55", 12, ""},
	} {
		for id := range strings.FieldsSeq(kind.ids) {
			f.file(id, kind.size, 254, kind.blank)
		}
	}
	f.file("4F4A", 13, 50, "00")
	f.file("4F4B", 6, 3, "")
	f.file("4F4C", 6, 4, "")
	f.counters()
	return f
}

// indexed returns an empty phonebook of four entries, with two records in each of its type
// 2 files: ANR 4F11, EMAIL 4F50, SNE 4F19 and PURI 4F54.
func indexed(t require.TestingT, dir string) fixture {
	f := newFixture(t, dir)
	f.file("4F30", 70, 2, "")
	f.set("4F30", 1, "A815 C0034F3A07 C1024F32 C5024F09 C6024F26 C9024F21 A910 C4024F11 CA024F50 C3024F19 CC024F54"+
		"AA10 C2024F4A C7024F4B C8024F4C CB024F3D")
	f.file("4F3A", 20, 4, "")
	f.file("4F32", 4, 4, "")
	f.file("4F09", 2, 4, "0000")
	f.file("4F26", 2, 4, "0000")
	f.file("4F21", 2, 4, "0000")
	f.file("4F11", 17, 2, "")
	for _, id := range []string{"4F50", "4F19", "4F54"} {
		f.file(id, 12, 2, "")
	}
	f.file("4F4A", 13, 6, "00")
	f.file("4F4B", 6, 2, "")
	f.file("4F4C", 6, 2, "")
	f.file("4F3D", 15, 2, "")
	f.counters()
	return f
}

func local(text string) phonebook.Number { return phonebook.Number{Text: text, TONNPI: 0x81} }

func entries(t require.TestingT, b *phonebook.Book) []phonebook.Entry {
	var all []phonebook.Entry
	for e, err := range b.All() {
		require.NoError(t, err)
		all = append(all, e)
	}
	return all
}

func add(t require.TestingT, b *phonebook.Book, e phonebook.Entry) int {
	index, err := b.Add(e)
	require.NoError(t, err)
	return index
}
