package atomicfile_test

import (
	"os"
	"testing"

	"github.com/simef/simef/internal/atomicfile/native"
)

// TestMain runs the tests as the library saves, and again as the command does.
func TestMain(m *testing.M) {
	status := m.Run()
	native.Install()
	os.Exit(max(status, m.Run()))
}
