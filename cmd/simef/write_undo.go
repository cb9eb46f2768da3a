package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/internal/atomicfile"
)

// undoFile is the card file that holds what a card held before a run.
type undoFile struct {
	name   string
	saved  []byte // nil until the file is there
	shared bool   // an earlier run made it, with the same contents
	backup terminal.Backup
}

func (w *writer) checkUndoName(inputs ...string) error {
	if w.undo.name == "" {
		return nil
	}
	if info, err := os.Stat(w.undo.name); w.undo.name == "-" || err == nil && !info.Mode().IsRegular() {
		return usagef("--undo takes the name of a file")
	}
	return w.protect(w.undo.name, inputs...)
}

// keep saves the old contents, and waits until they are on the disk. It never writes
// over the file of an earlier run, which may be the only record of a card.
func (w *writer) keep(backup terminal.Backup) error {
	text, err := cardFile(backup.Card)
	if err != nil {
		return err
	}
	u := &w.undo
	switch given := u.name; {
	case u.saved != nil && !u.shared: // activating a file has revealed more
		err = atomicfile.Replace(given, u.saved, text)
	case given == "":
		name := fmt.Sprintf("undo-%s-%s.json", cmp.Or(strings.Map(keepAlphanumeric, backup.ICCID), "card"), time.Now().Format("20060102-150405"))
		u.name, err = saveAsNew(name, text)
	case atomicfile.Holds(given, text):
		u.shared = true
	case backup.Resumed || u.shared:
		if u.name, err = saveAsNew(given, text); err == nil && u.name != given {
			w.say("simef: note: %s is from an earlier run, and is kept as it is", given)
		}
		u.shared = false
	default:
		if err = atomicfile.Replace(given, nil, text); errors.Is(err, atomicfile.ErrChanged) {
			err = fmt.Errorf("%s exists, and may be another run's undo file; give --undo a new name", given)
		}
	}
	if err == nil && !isLasting(w.edited) { // the way back starts from B
		err = w.keepEdited()
	}
	if err != nil {
		return err
	}
	if u.saved == nil {
		w.say("The old contents are in %s.", u.name) // now, in case the process is killed
	}
	u.saved, u.backup = text, backup
	return nil
}

// isLasting reports whether an input can be read again under its name, as a pipe cannot.
func isLasting(name string) bool {
	return name != "/dev/stdin" && !strings.HasPrefix(name, "/dev/fd/") && regularFile(name, nil) != nil
}

func (w *writer) keepEdited() error {
	text, err := cardFile(w.plan.To)
	if err == nil {
		w.edited, err = saveAsNew(withSuffix(w.undo.name, "-written"), text)
	}
	return err
}

// saveAsNew saves a file under a name, or if that is taken, under it with a number.
func saveAsNew(name string, text []byte) (string, error) {
	for n, tried := 2, name; ; n, tried = n+1, withSuffix(name, fmt.Sprint("-", n)) {
		if _, err := os.Lstat(tried); err == nil {
			continue
		} else if !errors.Is(err, fs.ErrNotExist) {
			return "", err
		}
		if err := atomicfile.Replace(tried, nil, text); !errors.Is(err, atomicfile.ErrChanged) {
			return tried, err
		}
	}
}

func withSuffix(name, suffix string) string {
	extension := filepath.Ext(name)
	return strings.TrimSuffix(name, extension) + suffix + extension
}

// undoAdvice returns the lines that say how to put the card back, and what that cannot do.
func (w *writer) undoAdvice() []string {
	if w.undo.saved == nil {
		return nil
	}
	backup := w.undo.backup
	back := plan.New(w.plan.To, backup.Card)
	words := []string{"simef", "write", asArgument(w.edited), asArgument(w.undo.name), "--reader", w.reader}
	if w.device != "" {
		words = append(words[:4], "--modem", w.device)
	}
	if w.baud != defaultBaud {
		words = append(words, "--baud", fmt.Sprint(w.baud))
	}
	if backup.ICCID == "" || backup.ICCID != iccidOf(w.plan.To) && backup.ICCID != iccidOf(backup.Card) {
		words = append(words, "--any-card")
	}
	if len(back.NewErrors(w.checking)) > 0 || len(back.NewErrors(check.Options{})) > 0 {
		words = append(words, "--allow-new-errors")
	}
	for i, word := range words {
		words[i] = quoteForShell(word)
	}
	lines := []string{"To put the card back:", "  " + strings.Join(words, " ")}
	for _, o := range back.Obstacles {
		lines = append(lines, fmt.Sprintf("That will be refused, since one change cannot be undone: %s", o))
	}
	for _, path := range unknownBefore(w.plan, backup.Card) {
		lines = append(lines, fmt.Sprintf("That leaves %s as it is now, since its old contents could not be read.", path))
	}
	if backup.Resumed {
		lines = append(lines, "The card held a part of the change already. If an earlier run wrote that, use its undo file, which may know more.")
	}
	return lines
}

// unknownBefore returns the files that a plan updates and whose old contents are lost.
func unknownBefore(p *plan.Plan, backup *card.Card) (paths []string) {
	for _, s := range p.Steps {
		if f, err := backup.File(s.Path); err == nil && s.ChangesContents() && !slices.Contains(paths, s.Path) {
			if _, err := f.Bytes(s.Record); err != nil {
				paths = append(paths, s.Path)
			}
		}
	}
	return paths
}

// keepAlphanumeric is for strings.Map.
func keepAlphanumeric(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return r
	}
	return -1
}

// asArgument keeps a file's name from being taken for a flag.
func asArgument(name string) string {
	if name != "-" && strings.HasPrefix(name, "-") {
		return "./" + name
	}
	return name
}

// quoteForShell keeps a word as text in a POSIX shell, or on Windows in PowerShell.
func quoteForShell(word string) string {
	plain, quote := "-_./:", `'\''`
	if runtime.GOOS == "windows" {
		plain, quote = plain+`\`, `''`
	}
	if !strings.ContainsFunc(word, func(r rune) bool { return keepAlphanumeric(r) < 0 && !strings.ContainsRune(plain, r) }) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", quote) + "'"
}
