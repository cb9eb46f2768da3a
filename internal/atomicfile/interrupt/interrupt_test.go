//go:build unix

package interrupt_test

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/atomicfile/interrupt"
)

func TestASignalLeavesNoCopy(t *testing.T) {
	const variable, size = "SIMEF_TEST_SAVE_FOREVER", 1 << 18
	if name := os.Getenv(variable); name != "" {
		defer interrupt.Guard()()
		for atomicfile.Write(name, make([]byte, size)) == nil {
			fmt.Println("saved")
		}
		return
	}
	for i := range 6 {
		dir := t.TempDir()
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestASignalLeavesNoCopy$")
		child.Env = append(os.Environ(), variable+"="+filepath.Join(dir, "card"))
		out, err := child.StdoutPipe()
		require.NoError(t, err)
		if err := child.Start(); err != nil {
			t.Skipf("the test cannot run itself, as under an emulator: %v", err)
		}
		require.True(t, bufio.NewScanner(out).Scan())
		time.Sleep(time.Duration(i) * 300 * time.Microsecond)
		// A shell starts background jobs with SIGINT ignored, so that signal cannot be tested.
		require.NoError(t, child.Process.Signal(syscall.SIGTERM))
		require.EqualError(t, child.Wait(), "signal: terminated")

		entries, err := os.ReadDir(dir)
		require.NoError(t, err)
		assert.Len(t, entries, 1)
		assert.True(t, atomicfile.Holds(filepath.Join(dir, "card"), make([]byte, size)))
	}
}
