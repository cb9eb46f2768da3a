package phonebook_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

func newBook(t testing.TB, directory string, layout phonebook.Layout) (*card.Card, *phonebook.Book) {
	c, err := card.NewUSIM(nil, ust.Of(ust.AlwaysSet, ust.LocalPhonebook))
	require.NoError(t, err)
	book, err := phonebook.Create(c, directory, layout)
	require.NoError(t, err)
	return c, book
}

func fullEntry(n int) phonebook.Entry {
	return phonebook.Entry{
		Name: fmt.Sprint("Name ", n), Number: phonebook.Number{Text: fmt.Sprint("+1202555", n), TONNPI: 0x91},
		SecondNames: []string{"Sixteen letterèz"}, Emails: []string{"a@example.org", "b@example.org"},
		Additional: []phonebook.Additional{{Label: "Fax", Number: phonebook.Number{Text: "123", TONNPI: 0x81}}},
		URIs:       []string{"sip:" + strings.Repeat("a", 44)}, Groups: []string{"Work", "Golf"},
	}
}

func fullLayout(entries int) phonebook.Layout {
	return phonebook.Layout{Entries: entries, SecondNames: 1, Additional: 1, Emails: 2, URIs: 1, Groups: 2, Synchronised: true}
}

func TestCreate(t *testing.T) {
	for _, directory := range []string{"USIM", "telecom"} {
		c, book := newBook(t, directory, fullLayout(300))
		assert.Equal(t, 300, book.Cap())
		for i, index := range []int{1, 300} {
			want := fullEntry(index)
			require.NoError(t, book.Set(index, want))
			got, err := book.Entry(index)
			require.NoError(t, err)
			want.Index, want.UID = index, uint16(i+1)
			assert.Equal(t, want, got)
		}
		for _, f := range check.Card(c, check.Options{}) {
			assert.Equal(t, check.Erased, f.Rule, f.String())
		}
		_, err := phonebook.Create(c, directory, phonebook.Layout{})
		assert.ErrorIs(t, err, card.ErrExists)
	}

	c, book := newBook(t, "USIM", phonebook.Layout{})
	assert.Equal(t, []int{250, 16}, []int{book.Cap(), book.NameSize()})
	_, err := book.Add(fullEntry(1))
	assert.ErrorIs(t, err, phonebook.ErrNoRoom)
	for _, layout := range []phonebook.Layout{{Entries: -1}, {Entries: 9999}, {NameSize: 242}, {Emails: 11}} {
		_, err := phonebook.Create(c, "USIM", layout)
		assert.ErrorIs(t, err, schema.ErrInvalid)
	}
	_, err = phonebook.Create(c, "CSIM", phonebook.Layout{})
	assert.ErrorIs(t, err, card.ErrNotFound)
}

// BenchmarkFillAndEmpty gives the time for each entry, which should not grow with the book.
func BenchmarkFillAndEmpty(b *testing.B) {
	for _, entries := range []int{250, 500, 1000, 2000} {
		b.Run(fmt.Sprint("entries=", entries), func(b *testing.B) {
			_, book := newBook(b, "USIM", fullLayout(entries))
			for b.Loop() {
				for n := range entries {
					if _, err := book.Add(fullEntry(n)); err != nil {
						b.Fatal(err)
					}
				}
				for n := range entries {
					if err := book.Remove(n + 1); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*entries), "µs/entry")
		})
	}
}

// A book that keeps its survey must do what one that is opened afresh does, also after
// changes that failed or that another book made.
func TestKeptSurveyAgrees(t *testing.T) {
	template, _ := newBook(t, "USIM", fullLayout(12))
	rapid.Check(t, func(t *rapid.T) {
		kept, fresh := template.Clone(), template.Clone()
		open := func(c *card.Card) *phonebook.Book {
			book, err := phonebook.Open(c, "")
			require.NoError(t, err)
			return book
		}
		books := []*phonebook.Book{open(kept), open(kept)}
		for range 15 {
			e, index := fullEntry(0), rapid.IntRange(1, 4).Draw(t, "index")
			e.Number.Text += strings.Repeat("7", rapid.IntRange(0, 100).Draw(t, "digits"))
			e.Groups = rapid.SliceOfN(rapid.SampledFrom([]string{"A", "B", "C"}), 0, 3).Draw(t, "groups")
			e.Additional[0].Label = rapid.SampledFrom([]string{"", "Fax", "Home"}).Draw(t, "label")
			change := rapid.SampledFrom([]func(*phonebook.Book) error{
				func(b *phonebook.Book) error { _, err := b.Add(e); return err },
				func(b *phonebook.Book) error { return b.Set(index, e) },
				func(b *phonebook.Book) error { return b.Remove(index) },
			}).Draw(t, "change")
			require.Equal(t, change(open(fresh)), change(books[rapid.IntRange(0, 5).Draw(t, "book")/5]))
		}
		require.Empty(t, card.Diff(fresh, kept, card.DiffOptions{}))
	})
}
