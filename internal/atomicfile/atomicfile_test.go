package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// fileWith returns the name of a file that is alone in its directory.
func fileWith(t *testing.T, text string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "card.json")
	require.NoError(t, Write(name, []byte(text)))
	return name
}

// assertAlone checks a file's contents, and that nothing was left beside it.
func assertAlone(t *testing.T, name, want string) {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	assert.Equal(t, want, string(text))
	entries, err := os.ReadDir(filepath.Dir(name))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestReplaceRefusesAChangedFile(t *testing.T) {
	name := fileWith(t, "one")
	require.NoError(t, Replace(name, []byte("one"), []byte("two")))
	require.ErrorIs(t, Replace(name, []byte("one"), []byte("six")), ErrChanged)
	require.ErrorIs(t, Replace(name, nil, []byte("six")), ErrChanged)
	assertAlone(t, name, "two")

	require.NoError(t, os.Remove(name))
	require.ErrorIs(t, Replace(name, []byte("two"), []byte("six")), ErrChanged)
	require.NoError(t, Replace(name, nil, []byte("ten")))
	assertAlone(t, name, "ten")
}

func TestEditsAtOnceLoseNothing(t *testing.T) {
	name := fileWith(t, "")
	var editors sync.WaitGroup
	for range 12 {
		editors.Go(func() {
			err := ErrChanged
			for errors.Is(err, ErrChanged) {
				old, _ := os.ReadFile(name)
				err = Replace(name, old, []byte(string(old)+"x"))
			}
			assert.NoError(t, err)
		})
	}
	editors.Wait()
	assertAlone(t, name, "xxxxxxxxxxxx")
}

func TestLockBeside(t *testing.T) {
	name := fileWith(t, "one")
	unlock, err := lockBeside(name)
	require.NoError(t, err)
	_, err = lockBeside(name)
	require.ErrorIs(t, err, errBusy)
	unlock()
	assertAlone(t, name, "one")
}

func TestWriteProtection(t *testing.T) {
	name := fileWith(t, "one")
	require.NoError(t, os.Chmod(name, 0o444))
	err := Write(name, []byte("two"))
	require.ErrorIs(t, err, fs.ErrPermission)
	require.EqualError(t, err, "cannot save "+name+": it is write-protected")
	assertAlone(t, name, "one")
}

func TestCreateNeverOverwrites(t *testing.T) {
	for _, create := range []func(string, []byte) error{
		Create,
		func(name string, data []byte) error { return publishTemporary(name, contents{data: data}) },
	} {
		name := filepath.Join(t.TempDir(), "card.json")
		require.NoError(t, create(name, []byte("one")))
		require.ErrorIs(t, create(name, []byte("two")), fs.ErrExist)
		require.ErrorIs(t, create(filepath.Join(name+"s", "x"), nil), fs.ErrNotExist)
		assertAlone(t, name, "one")
	}
}

func TestSyncAllNeedsItsDirectory(t *testing.T) {
	assert.ErrorIs(t, SyncAll(filepath.Join(t.TempDir(), "missing")), fs.ErrNotExist)
}

func BenchmarkCreate(b *testing.B) {
	data := make([]byte, 2000)
	for _, way := range []struct {
		name   string
		create func(string, []byte) error
	}{
		{"Create", Create},
		{"os.WriteFile", func(name string, data []byte) error { return os.WriteFile(name, data, 0o600) }},
	} {
		b.Run(way.name, func(b *testing.B) {
			dir := b.TempDir()
			for i := 0; b.Loop(); i++ {
				require.NoError(b, way.create(filepath.Join(dir, strconv.Itoa(i)), data))
			}
			require.NoError(b, SyncAll(dir))
		})
	}
}
