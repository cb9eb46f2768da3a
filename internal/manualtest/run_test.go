package manualtest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/simef/simef"

// TestManual follows the README and the guide as a reader would.
//
// In a block marked "console", each line that starts with "$" is run, and the lines
// after it are what it must print; "..." stands for any lines. A command must succeed,
// unless the next one is "echo $?". Blocks marked "sh" need hardware or the network, and
// are not run. A block of Go in the guide starts with a comment that names its file.
func TestManual(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || runtime.GOOS == "windows" {
		t.Skip("the manual's commands need a POSIX shell")
	}
	checkout, err := filepath.Abs(root)
	require.NoError(t, err)
	readme := read(t, filepath.Join(checkout, "README.md"))
	guide := read(t, filepath.Join(checkout, "docs/guide.md"))

	// The programs run on this machine, whatever the tests are built for, and get no keys.
	for _, name := range []string{"GOOS", "GOARCH", "GOWORK", "SIMEF_PIN", "SIMEF_ADM"} {
		t.Setenv(name, "")
	}

	snippet := blocks(t, readme, "go")[0]
	programs := append(blocks(t, guide, "go"), readmeProgram(snippet))
	t.Setenv("PATH", build(t, checkout, programs)+string(os.PathListSeparator)+os.Getenv("PATH"))

	t.Run("README", func(t *testing.T) {
		t.Chdir(checkout)
		follow(t, readme)
		printed := ""
		for _, m := range regexp.MustCompile(`fmt\.Print.* // (.*)`).FindAllStringSubmatch(snippet, -1) {
			printed += m[1] + "\n"
		}
		assert.Equal(t, printed, run(t, "programs", "./readme"))
	})

	// Each task starts with fresh samples, since a reader may begin with any of them.
	for _, task := range strings.Split(guide, "\n## ")[1:] {
		if title, _, _ := strings.Cut(task, "\n"); strings.Contains(task, "```console") {
			t.Run(title, func(t *testing.T) {
				t.Chdir(t.TempDir())
				require.NoError(t, os.CopyFS(".", os.DirFS(filepath.Join(checkout, "examples/guide"))))
				follow(t, task)
			})
		}
	}
}

// blocks returns a page's fenced blocks of one language.
func blocks(t *testing.T, page, language string) (found []string) {
	for _, m := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		found = append(found, m[1])
	}
	require.NotEmpty(t, found, "blocks of %s", language)
	return found
}

func readmeProgram(snippet string) string {
	return fmt.Sprintf(`// readme/main.go
package main
import ("encoding/hex"; "fmt"; "log"; "%[1]s/ef"; "%[1]s/plmn")
func main() {
%[2]s}`, module, snippet)
}

// build makes the guide's module, and returns a directory with two executables: simef,
// and "programs", whose argument chooses one of the programs. Joining them saves linking
// each.
func build(t *testing.T, checkout string, sources []string) (bin string) {
	bin = t.TempDir()
	t.Chdir(t.TempDir())
	// A workspace, unlike the guide's replace directive, reuses the checkout's compiled packages.
	version := regexp.MustCompile(`(?m)^go .*\n`).FindString(read(t, filepath.Join(checkout, "go.mod")))
	write(t, "go.mod", "module try\n"+version+"tool "+module+"/cmd/simefgen\n")
	write(t, "go.work", version+"use .\nuse "+strconv.Quote(checkout)+"\n")

	var imports, cases string
	for _, source := range sources {
		comment, _, _ := strings.Cut(source, "\n")
		name := strings.TrimPrefix(comment, "// ")
		require.Regexp(t, `^\w+/\w+\.go$`, name, "a block of Go must start with the name of its file")
		if dir := filepath.Dir(name); strings.Contains(source, "\npackage main\n") {
			source = strings.NewReplacer("\npackage main\n", "\npackage "+dir+"\n", "\nfunc main()", "\nfunc Main()").Replace(source)
			imports += fmt.Sprintf("import %q\n", "try/"+dir)
			cases += fmt.Sprintf("case %q: %s.Main()\n", "./"+dir, dir)
		}
		write(t, name, source)
	}
	write(t, "programs/main.go", "package main\nimport \"os\"\n"+imports+"func main() { switch os.Args[1] {\n"+cases+"default: os.Exit(2) } }\n")
	run(t, "go", "generate", "./...")
	run(t, "go", "build", "-ldflags=-s", "-o", bin, "./programs", module+"/cmd/simef")
	return bin
}

// follow runs the commands of a page's "console" blocks in the current directory.
func follow(t *testing.T, page string) {
	steps := strings.Split("\n"+strings.Join(blocks(t, page, "console"), ""), "\n$ ")[1:]
	command := regexp.MustCompile(`(?s)^((?:\\\n|[^\n])*)\n?(.*)`) // a backslash continues the line
	status := 0
	for i, step := range steps {
		m := command.FindStringSubmatch(strings.TrimSpace(step))
		line, want := m[1], m[2]
		switch line {
		case "echo $?":
			assert.Equal(t, want, strconv.Itoa(status), steps[i-1])
			continue
		case "go install ./cmd/simef", "go generate ./...", "go test ./...":
			continue // build did the first two, and this is the third
		}
		shell := exec.Command("sh", "-c", strings.Replace(line, "go run ./", "programs ./", 1))
		out, _ := shell.CombinedOutput()
		if status = shell.ProcessState.ExitCode(); i+1 == len(steps) || !strings.HasPrefix(steps[i+1], "echo $?") {
			require.Zero(t, status, "%s\n%s", line, out)
		}
		if got := strings.TrimRight(string(out), "\n"); !matches(want, got) {
			assert.Equal(t, want, got, line)
		}
	}
}

func matches(want, got string) bool {
	pattern := ""
	for line := range strings.Lines(want + "\n") {
		if line == "...\n" {
			pattern += `(?:.*\n)*`
		} else {
			pattern += regexp.QuoteMeta(line)
		}
	}
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(got + "\n")
}

func run(t *testing.T, name string, args ...string) string {
	t.Helper()
	out, err := exec.Command(name, args...).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

func write(t *testing.T, name, text string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
	require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
}
