// Command simef reads, explains, checks, edits and writes SIM cards and eSIM profiles.
// Run "simef help" for its commands, and see docs/guide.md for whole tasks.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/view"
)

// The exit statuses.
const (
	exitOK    = 0
	exitData  = 1 // bad data, error findings or differences
	exitUsage = 2
)

// errReported ends a command with exitData when it has already said why.
var errReported = errors.New("already reported")

// usageError is a mistake in the command line rather than in the data.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// app is what all commands share.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	catalog        *card.Catalog
}

// softMemoryLimit makes the collector keep the largest inputs within 256 MiB.
const softMemoryLimit = 192 << 20

func main() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	a := &app{os.Stdin, os.Stdout, os.Stderr, card.NewCatalog()}
	os.Exit(a.run(os.Args[1:]))
}

// commandGroup is commands that the help lists under one title.
type commandGroup struct {
	title    string
	commands []*cobra.Command
}

// commands lists the commands. Each has a file of its own, and a RunE.
func (a *app) commands() []commandGroup {
	return []commandGroup{
		{"One file:", []*cobra.Command{a.decodeCommand(), a.encodeCommand(), a.explainCommand(), a.filesCommand(), a.describeCommand()}},
		{"Looking at a card:", []*cobra.Command{a.showCommand(), a.getCommand(), a.checkCommand(), a.diffCommand()}},
		{"Making and changing cards:", []*cobra.Command{a.newCommand(), a.setCommand(), a.fileCommand(), a.convertCommand(), a.personaliseCommand()}},
		{"Real cards and simulators:", []*cobra.Command{a.readCommand(), a.planCommand(), a.writeCommand(), a.serveCommand(), a.traceCommand()}},
	}
}

// run carries out a command line and returns the exit status. An error that arises
// before a command's RunE starts is bad usage, as is a usageError.
func (a *app) run(args []string) int {
	root := &cobra.Command{
		Use:   "simef",
		Short: "Read, explain, check, edit and write SIM cards and eSIM profiles",
		Long: `Read, explain, check, edit and write SIM cards and eSIM profiles.

To work with the bytes of one file, start with decode. To work with a whole card, start
with show and check. To change a real card, use read, then set, then write.

` + fileHelp + `

A finding is an error or a warning about contents that break a specification. The exit
status is 0 for success, 2 for bad usage, and 1 for bad data, an error finding, a
difference or a failure.`,
		Example: `  simef decode IMSI 080910101032547698
  simef explain IMSI 080910101032547698
  simef encode FPLMN '{"plmns": ["262-01"]}' --size 12
  simef files plmn
  simef show card.json
  simef check card.json`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	a.addVendorFlag(root)
	started := false
	for _, group := range a.commands() {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, c := range group.commands {
			body := c.RunE
			c.GroupID, c.RunE = group.title, func(c *cobra.Command, args []string) error {
				started = true
				return body(c, args)
			}
			root.AddCommand(c)
		}
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetArgs(append([]string{}, args...))
	if len(args) == 0 {
		root.SetOut(a.stderr)
		_ = root.Execute() // only prints the help
		return exitUsage
	}
	addBuiltIns(root)

	c, err := root.ExecuteC()
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errReported):
		return exitData
	}
	if started && !errors.As(err, new(usageError)) {
		a.say("simef: %v", err) // one line, since it may quote the data
		return exitData
	}
	for line := range strings.Lines("simef: " + strings.TrimSpace(err.Error())) {
		a.say("%s", strings.Trim(line, "\t\n"))
	}
	a.say("Run '%s --help' for usage.", c.CommandPath())
	return exitUsage
}

// addBuiltIns adds cobra's help and completion commands, and makes an unknown topic
// or shell bad usage.
func addBuiltIns(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, c := range root.Commands() {
		switch c.Name() {
		case "help":
			c.Args = func(_ *cobra.Command, args []string) error {
				_, _, err := root.Find(args)
				return err
			}
		case "completion":
			c.RunE = func(*cobra.Command, []string) error { return usagef("name a shell: bash, fish, powershell or zsh") }
		}
	}
}

// say writes one escaped line to standard error, where a failure has no one to tell.
func (a *app) say(format string, args ...any) {
	_, _ = fmt.Fprintln(a.stderr, paletteOf(a.stderr).Severity(view.Escape(fmt.Sprintf(format, args...))))
}
