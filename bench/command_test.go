package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkCommand times a process from start to exit. Program hello prints one line,
// and shows what the machine and the Go runtime take.
func BenchmarkCommand(b *testing.B) {
	dir := os.Getenv("SIMEF_PROGRAMS")
	if dir == "" {
		b.Skip("SIMEF_PROGRAMS does not name the folder that the script run fills")
	}
	for _, job := range [][2]string{
		{"hello", "hello"},
		{"decode", "simef decode IMSI 080910101032547698"},
		{"show", "simef show sja5.json"},
		{"set", "simef set sja5.json SPN.name=Test -o edited.json"},
		{"plan", "simef plan sja5.json edited.json"},
	} {
		words := strings.Fields(job[1])
		b.Run("job="+job[0], func(b *testing.B) {
			for b.Loop() {
				c := exec.Command(filepath.Join(dir, words[0]), words[1:]...)
				c.Dir = dir
				require.NoError(b, c.Run())
			}
		})
	}
}
