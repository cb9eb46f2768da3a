package dump

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// scriptReader follows a script, or the output of a session, as pySim-shell would.
type scriptReader struct {
	*builder
	current *draft
	learnt  map[string]string // a directory's path, a slash and a name, to a path

	// What the comments have said.
	pending   *block // the comments since the last "# directory:", until its select
	unclosed  *draft // the described file, until the comment that ends its contents
	afterBox  bool   // the last comment was the edge of a heading
	inDump    bool   // an export has started, and not ended
	inSkipped bool   // the comments are the list of directories that export skipped
	dumps     int
	plan      *planReader // nil until a plan starts

	// What surrounds the commands.
	exported  bool // the input holds an export, so it is the card and typed commands are not
	session   bool // the input has shown a prompt or a message, so other text is output
	answering bool // the lines are the answer to what was typed at a prompt
	applied   bool // and that was a command which selects or changes a file
	lost      bool // text that may have been a select was skipped since the last one
}

func readScript(b *builder, text []byte) error {
	r := scriptReader{builder: b, learnt: map[string]string{}, exported: hasExport(text)}
	unended := 0
	if !bytes.HasSuffix(text, []byte("\n")) && !bytes.HasSuffix(text, []byte("\r")) {
		unended = lineAt(text, len(text))
	}
	err := eachLine(text, func(number int, line []byte) error {
		if number == unended && r.inDump {
			r.lastLine(number, line)
			return nil
		}
		return r.line(number, line)
	})
	if err == nil && r.inDump {
		r.cutOff()
	}
	r.dropParts()
	return err
}

// lastLine reads a line of a dump that has no ending, and so may have lost more than that.
// Only a closing comment, or contents of the stated size, are known to be whole.
func (r *scriptReader) lastLine(number int, line []byte) {
	text := string(line)
	whole := text == "# "+scriptClosing || strings.HasPrefix(text, "# Export summary")
	if d := r.current; d != nil && strings.HasPrefix(text, "update_") {
		whole = len(text[strings.LastIndexByte(text, ' ')+1:]) == 2*d.Size
	}
	if !whole || r.line(number, line) != nil {
		r.note("line %d is left out, since it may be incomplete", number)
	}
}

func (r *scriptReader) line(number int, raw []byte) error {
	plain := withoutColours(string(raw))
	text, prompted := cutPrompt(plain)
	r.session = r.session || prompted
	words := strings.Fields(text)
	if isComment := strings.HasPrefix(text, "#"); prompted || isComment {
		r.answering, r.applied = !isComment && text != "", false
	}

	switch {
	case text == "":
	case text[0] == '#':
		return r.comment(strings.TrimSpace(text[1:]))
	case prompted && r.exported && r.dumps > 0 && changesCard(words[0]):
		r.note("line %d: %s was typed after the export, and is not applied", number, words[0])
	case prompted && (r.exported || words[0] != "select" && words[0] != "reset" && !changesCard(words[0])):
		r.skipped.add(number)
	case prompted:
		r.applied = true
		return r.command(words[0], words[1:])
	case r.applied && isFailure(text):
		return fault.Invalid("pySim-shell refused the command before this line; remove both")
	case isMessage(text):
		r.session = true
		r.skipped.add(number)
	case !isCommand(words[0]) && !r.inDump && (r.exported || r.session):
		r.lost = r.lost || !r.answering
		r.skipped.add(number)
	case plain != string(raw):
		return fault.Invalid("the line has a terminal's colour codes; redirect the export to a file instead of copying the screen")
	default:
		return r.command(words[0], words[1:])
	}
	return nil
}

func (r *scriptReader) selectFile(args []string) error {
	if len(args) == 0 {
		return nil // it only prints the current file
	}
	if len(args) > 1 {
		return fault.Invalid("select takes one file; put each command on a line of its own")
	}
	target := strings.Trim(args[0], `"'`)
	r.lost = false
	if r.pending != nil {
		if along, err := r.selectAlong(r.pending, target); along {
			return err
		}
	}
	r.pending = nil
	at := mf
	if r.current != nil && !strings.HasPrefix(target, "/") {
		at = r.current.Path
	}
	for part := range strings.SplitSeq(strings.Trim(target, "/"), "/") {
		next, ok := r.step(at, part)
		if !ok {
			return fault.Invalid(`select: %.40q is no known name in %s; give the file's identifier, or keep the "# directory:" comment of the export`, part, at)
		}
		at = next
	}
	var err error
	r.current, err = r.draft(at)
	return err
}

// step returns what selecting name gives when the file at path is selected.
func (r *scriptReader) step(path, name string) (string, bool) {
	switch name {
	case ".":
		return path, true
	case "..":
		return parentOf(path), true
	case "MF", "3f00", "3F00":
		return mf, true
	}
	_, err := strconv.ParseUint(name, 16, 16)
	if d := r.byPath[path]; strings.Contains(path, "/") && !hasDirectoryID(path) && (d == nil || !d.directory) {
		path = parentOf(path)
	}
	if err == nil && strings.HasPrefix(strings.ToUpper(name), "7F") && strings.HasPrefix(path, mf) {
		path = mf // a first-level DF is a sibling, never a child
	}
	// A directory may also be one above, or beside one above.
	for dir := path; ; dir = parentOf(dir) {
		found, ok := r.learnt[dir+"/"+name]
		if !ok {
			found, ok = r.child(dir, name)
		}
		if ok || dir == mf || strings.HasPrefix(name, "EF.") {
			return found, ok
		}
	}
}
