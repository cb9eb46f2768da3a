package card_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// linkedCard loads the stored sample of format 2.
func linkedCard(t testing.TB) *card.Card {
	c, err := card.Load("../testdata/format2/links.json", nil)
	require.NoError(t, err)
	return c
}

func changedPaths(a, b *card.Card) (paths []string) {
	for _, change := range card.Diff(a, b, card.DiffOptions{}) {
		paths = append(paths, strings.TrimSpace(change.Path+" "+string(change.Kind)+" "+change.Field))
	}
	return paths
}

func TestLinkHasItsOwnHeader(t *testing.T) {
	c := linkedCard(t)
	assert.Equal(t, []string{"3F00/7F20/6F07", "USIM/6F07"}, c.Names("IMSI"))
	link, _ := c.FileBySFI("USIM", 7)
	assert.Equal(t, "3F00/7F20/6F07", link.Link())
	assert.Equal(t, 9, link.Size())
	own, _ := c.Access("USIM/6F07")
	target, _ := c.Access("GSM/IMSI")
	assert.Equal(t, "read: always; update: never", own.String())
	assert.Equal(t, "PIN1", target.Read.String())

	require.NoError(t, c.SetLifeCycle("USIM/6F07", fcp.LifeCycleDeactivated))
	assert.Equal(t, []string{"USIM/6F07 info life_cycle"}, changedPaths(linkedCard(t), c))
	again, err := card.Read(strings.NewReader(text(t, c)), nil)
	require.NoError(t, err)
	assert.Equal(t, text(t, c), text(t, again))
}

func TestEditThroughAnyName(t *testing.T) {
	for _, tt := range []struct {
		file, want string
		record     int
		edit       func(c *card.Card, name string) error
	}{
		{"IMSI", "USIM/6F07 field digits", 0, func(c *card.Card, name string) error { return c.SetField(name, 0, "", "001019999999999") }},
		{book + "/4F3A", book + "/4F3A field name", 1, func(c *card.Card, name string) error { return c.SetField(name, 1, "name", "Al") }},
		{book + "/4F3A", book + "/4F3A info record_length", 1, func(c *card.Card, name string) error { return c.Resize(name, 20, 0) }},
		{"USIM/6F99", "3F00/7F10/6F99 info size,3F00/7F10/6F99 bytes bytes 2-3", 0, func(c *card.Card, name string) error {
			return c.SetBytes(name, 0, unhex("800107"))
		}},
	} {
		before := linkedCard(t)
		names := before.Names(tt.file)
		require.Greater(t, len(names), 1)
		for _, name := range names {
			c := before.Clone()
			require.NoError(t, tt.edit(c, name))
			assert.Equal(t, tt.want, strings.Join(changedPaths(before, c), ","), name)
			edited, _ := c.File(name)
			want, _ := edited.Bytes(tt.record)
			for _, other := range names {
				f, _ := c.File(other)
				got, _ := f.Bytes(tt.record)
				assert.Equal(t, want, got, "%s after an edit of %s", other, name)
			}
		}
		assert.Empty(t, changedPaths(linkedCard(t), before))
	}
}

func TestLinkedDirectory(t *testing.T) {
	before := linkedCard(t)
	c := before.Clone()
	add(t, c, transparent("USIM/5F3A/4F22"), "00000001")
	assert.Equal(t, []string{book + "/4F22", "USIM/5F3A/4F22"}, c.Names("USIM/5F3A/4F22"))
	assert.Equal(t, []string{book + "/4F22 added"}, changedPaths(before, c))
	old, _ := before.File("USIM/5F3A/4F3A")
	kept, _ := c.File("USIM/5F3A/4F3A")
	assert.Same(t, old, kept)
	assert.True(t, kept.IsMirror())

	require.NoError(t, c.Remove("USIM/5F3A/4F22"))
	assert.Empty(t, changedPaths(before, c))
	require.NoError(t, c.Remove("USIM/5F3A"))
	assert.Equal(t, []string{"USIM/5F3A removed"}, changedPaths(before, c))
}

func TestRemoveLinked(t *testing.T) {
	c := linkedCard(t)
	for _, target := range []string{"GSM/IMSI", "GSM", book, "USIM/5F3A/4F3A"} {
		assert.ErrorIs(t, c.Remove(target), card.ErrLinked, target)
	}
	require.NoError(t, c.Remove("USIM/6F07"))
	require.NoError(t, c.Remove("GSM/IMSI"))
	require.NoError(t, c.Remove("MF"))
}

func TestCopyLinkedCard(t *testing.T) {
	c, copied := linkedCard(t), new(card.Card)
	copied.MarkComplete()
	var files []*card.File
	for f := range c.Files() {
		files = append(files, f)
	}
	require.NoError(t, copied.Add(files...))
	assert.Equal(t, text(t, c), text(t, copied))
}

func TestBadLinks(t *testing.T) {
	for _, tt := range []struct {
		want  error
		links []string
	}{
		{card.ErrNotFound, []string{"ISIM/6F07", "USIM/6F08"}},
		{card.ErrExists, []string{"USIM/6F07", book + "/4F3A"}},
		{card.ErrExists, []string{"3F00/7F20", book}},
		{card.ErrStructure, []string{"ISIM", "USIM/6F07"}},
		{schema.ErrInvalid, []string{"USIM/6F01", "USIM/6F01"}},
		{schema.ErrInvalid, []string{"USIM/6F01", "USIM/6F02", "USIM/6F02", "USIM/6F01"}},
		{schema.ErrInvalid, []string{"USIM/5F01", "USIM"}},
		{schema.ErrInvalid, []string{"USIM/5F01", "USIM/5F01/5F02"}},
		{schema.ErrInvalid, []string{"USIM/5F01", "3F00"}},
		{schema.ErrInvalid, []string{book + "/5F01", "USIM"}},
	} {
		c := linkedCard(t)
		var files []*card.File
		for i := 0; i < len(tt.links); i += 2 {
			f, err := card.NewFile(card.Info{Path: tt.links[i], Link: tt.links[i+1]})
			require.NoError(t, err)
			files = append(files, f)
		}
		assert.ErrorIs(t, c.Add(files...), tt.want, tt.links)
		assert.Equal(t, text(t, linkedCard(t)), text(t, c))
	}
	f, err := card.NewFile(card.Info{Path: "ISIM/6F01", Link: "USIM/6F07", Structure: schema.Transparent}, make([]byte, 9))
	require.NoError(t, err)
	assert.ErrorContains(t, linkedCard(t).Add(f), "differ from those of its target")

	_, err = card.Read(strings.NewReader(strings.Replace(text(t, linkedCard(t)), `"format": 2`, `"format": 1`, 1)), nil)
	assert.ErrorContains(t, err, `"format": 2`)
	_, err = card.Read(strings.NewReader(strings.Replace(text(t, linkedCard(t)), `"link":`, `"hex": "00", "link":`, 1)), nil)
	assert.ErrorContains(t, err, `unknown key "hex"`)
}

func TestRandomLinks(t *testing.T) {
	var paths []string
	for _, dir := range []string{"USIM/5F01", "USIM/5F02", "USIM/5F01/5F03", "USIM/5F02/5F03", "ISIM"} {
		paths = append(paths, dir, dir+"/4F01", dir+"/4F02")
	}
	rapid.Check(t, func(r *rapid.T) {
		c := new(card.Card)
		for range 25 {
			path, before := rapid.SampledFrom(paths).Draw(r, "path"), c.Clone()
			data := rapid.SliceOfN(rapid.Byte(), 1, 2).Draw(r, "data")
			var f *card.File
			var err error
			switch rapid.IntRange(0, 7).Draw(r, "action") {
			case 0:
				err = c.Remove(path)
			case 1:
				err = c.SetBytes(path, 0, data)
			case 2:
				err = c.Resize(path, 2, 0)
			case 3:
				err = c.SetLifeCycle(path, fcp.LifeCycleDeactivated)
			case 4, 5:
				f, err = card.NewFile(card.Info{Path: path, Link: rapid.SampledFrom(paths).Draw(r, "target")})
			default:
				f, err = card.NewFile(transparent(path), data)
			}
			if f != nil {
				err = c.Add(f)
			}
			if err != nil {
				require.Empty(r, changedPaths(before, c))
			}
			for f := range c.Files() {
				target, err := c.File(c.Names(f.Path())[0])
				require.NoError(r, err)
				require.Empty(r, target.Link())
				want, _ := target.Bytes(0)
				got, _ := f.Bytes(0)
				require.Equal(r, want, got)
			}
		}
		again, err := card.Read(strings.NewReader(text(t, c)), nil)
		require.NoError(r, err)
		require.Empty(r, changedPaths(c, again))
		require.Equal(r, c.String(), again.String())
	})
}

// wideCard has a directory 7F01 of n files.
func wideCard(t *testing.T, n int) *card.Card {
	files := make([]*card.File, n)
	for i := range files {
		var err error
		files[i], err = card.NewFile(transparent(fmt.Sprintf("3F00/7F01/%04X", 0xB000+i)), []byte{0})
		require.NoError(t, err)
	}
	c := new(card.Card)
	require.NoError(t, c.Add(files...))
	return c
}

func TestLinkedDirectoryPastTheLimit(t *testing.T) {
	link, err := card.NewFile(card.Info{Path: "3F00/7F02", Link: "3F00/7F01"})
	require.NoError(t, err)
	err = wideCard(t, 8200).Add(link)
	require.ErrorIs(t, err, schema.ErrTooLong)
	assert.ErrorContains(t, err, "limit of 16384 files")
}

// A script may deactivate every file, so one change must not build the card again.
func TestLifeCycleChangesOneFileAndItsMirrors(t *testing.T) {
	c := wideCard(t, 500)
	add(t, c, card.Info{Path: "3F00/7F02", Link: "3F00/7F01"})
	add(t, c, card.Info{Path: "3F00/6F01", Link: "3F00/7F01/B007"})
	var next *card.Card
	assert.Less(t, testing.AllocsPerRun(1, func() {
		next = c.Clone()
		require.NoError(t, next.SetLifeCycle("3F00/7F02/B007", fcp.LifeCycleDeactivated))
	}), 30.0)
	var changed []string
	for old, f := range card.Changed(c, next) {
		changed = append(changed, fmt.Sprint(f.Path(), " ", f.Link(), " ", old.IsUsable(), f.IsUsable()))
	}
	assert.Equal(t, []string{"3F00/7F01/B007  true false", "3F00/7F02/B007 3F00/7F01/B007 true false"}, changed)
}
