package atomicfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func accessOf(t *testing.T, name string) string {
	t.Helper()
	info, err := os.Stat(name)
	require.NoError(t, err)
	return fmt.Sprint(info.Mode(), ownerOf(info))
}

func needRoot(t *testing.T, name string, user, group int) {
	t.Helper()
	if os.Geteuid() != 0 || os.Chown(name, user, group) != nil {
		t.Skip("only the superuser can give a file away")
	}
}

func TestNewFilesArePrivate(t *testing.T) {
	written := fileWith(t, "one")
	require.NoError(t, Create(written+"2", nil))
	require.NoError(t, publishTemporary(written+"3", contents{}))
	for _, name := range []string{written, written + "2", written + "3"} {
		assert.Contains(t, accessOf(t, name), "-rw-------")
	}
	require.NoError(t, os.Symlink("nowhere", written+"4"))
	assert.ErrorIs(t, Create(written+"4", nil), fs.ErrExist)
}

func TestOwnerGroupAndModeAreKept(t *testing.T) {
	name := fileWith(t, "one")
	needRoot(t, name, 1234, 5678)
	require.NoError(t, os.Chmod(name, 0o640))
	require.NoError(t, Write(name, []byte("two")))
	assert.Equal(t, "-rw-r----- {1234 5678}", accessOf(t, name))

	old, err := os.Stat(name)
	require.NoError(t, err)
	require.NoError(t, publishTemporary(name, contents{data: []byte("six"), replaces: old}))
	assert.Equal(t, "-rw-r----- {1234 5678}", accessOf(t, name))
	assertAlone(t, name, "six")
}

func TestAnotherUsersFileIsRefused(t *testing.T) {
	name := fileWith(t, "one")
	needRoot(t, name, 1234, 5678)
	require.NoError(t, os.Chmod(filepath.Dir(name), 0o777))
	t.Chdir(filepath.Dir(name))
	for mode, want := range map[fs.FileMode]error{0o666: errOwner, 0o644: errProtected} {
		require.NoError(t, os.Chmod(name, mode))
		result := make(chan error)
		go func() {
			runtime.LockOSThread() // the thread, with its user, ends with the goroutine
			_ = syscall.Setfsuid(4321)
			result <- Write(filepath.Base(name), []byte("two"))
		}()
		require.ErrorIs(t, <-result, want)
		assertAlone(t, name, "one")
	}
}

func TestAccessListIsKept(t *testing.T) {
	// The owner and user 1234 may read and write; the group and others may not.
	const list = "\x02\x00\x00\x00" + "\x01\x00\x06\x00\xFF\xFF\xFF\xFF" + "\x02\x00\x06\x00\xD2\x04\x00\x00" +
		"\x04\x00\x00\x00\xFF\xFF\xFF\xFF" + "\x10\x00\x06\x00\xFF\xFF\xFF\xFF" + "\x20\x00\x00\x00\xFF\xFF\xFF\xFF"
	name, got := fileWith(t, "one"), make([]byte, 100)
	if syscall.Setxattr(filepath.Dir(name), "system.posix_acl_default", []byte(list), 0) != nil {
		t.Skip("the file system has no access control lists")
	}
	require.NoError(t, Write(name, []byte("two")))
	_, err := syscall.Getxattr(name, "system.posix_acl_access", got)
	require.ErrorIs(t, err, syscall.ENODATA)

	require.NoError(t, syscall.Removexattr(filepath.Dir(name), "system.posix_acl_default"))
	require.NoError(t, syscall.Setxattr(name, "system.posix_acl_access", []byte(list), 0))
	require.NoError(t, Write(name, []byte("six")))
	n, err := syscall.Getxattr(name, "system.posix_acl_access", got)
	require.NoError(t, err)
	assert.Equal(t, list, string(got[:n]))
}

func TestADescriptorIsAppendedTo(t *testing.T) {
	name := fileWith(t, "one")
	log, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	defer func() { _ = log.Close() }()
	require.NoError(t, Write(fmt.Sprint("/dev/fd/", log.Fd()), []byte(" two")))

	stdout := os.Stdout
	os.Stdout = log
	err = Write("/dev/stdout", []byte(" six"))
	os.Stdout = stdout
	require.NoError(t, err)
	assertAlone(t, name, "one two six")
}
