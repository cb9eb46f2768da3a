package bench

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func command(b *testing.B, program string, args ...string) *exec.Cmd {
	dir := os.Getenv("SIMEF_PROGRAMS")
	if dir == "" {
		b.Skip("SIMEF_PROGRAMS does not name the programs that the script run builds")
	}
	return exec.Command(filepath.Join(dir, program), args...)
}

// BenchmarkStart times a process from start to exit. Program hello prints one line,
// and shows what the machine and the Go runtime take.
func BenchmarkStart(b *testing.B) {
	for _, program := range []string{"simef", "simef-without-cgo", "hello"} {
		b.Run("program="+program, func(b *testing.B) {
			for b.Loop() {
				check(b, command(b, program, "decode", "IMSI", "080910101032547698").Run())
			}
		})
	}
}

// BenchmarkLines streams five kinds of file, in equal numbers, through one process.
func BenchmarkLines(b *testing.B) {
	const rounds = 2000
	var five []byte
	for _, f := range []struct {
		path string
		raw  []byte
	}{
		{"USIM/6F07", imsiBytes}, {"USIM/6F38", ustBytes}, {"USIM/6F60", plmnwactBytes},
		{"3F00/7F10/6F3A", adnBytes}, {"USIM/5FC0/4F07", suciBytes},
	} {
		five = fmt.Appendf(five, `{"path":%q,"hex":"%X"}`+"\n", f.path, f.raw)
	}
	decode := command(b, "simef", "decode", "--lines")
	decode.Stdin = bytes.NewReader(five)
	decoded, err := decode.Output()
	check(b, err)
	stream := func(op string, input []byte) {
		b.Run("op="+op, func(b *testing.B) {
			for b.Loop() {
				c := command(b, "simef", op, "--lines")
				c.Stdin = bytes.NewReader(input)
				check(b, c.Run())
			}
			b.ReportMetric(float64(b.N*5*rounds)/b.Elapsed().Seconds(), "lines/s")
		})
	}
	stream("decode", bytes.Repeat(five, rounds))
	stream("encode", bytes.Repeat(decoded, rounds))
}
