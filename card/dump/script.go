package dump

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// scriptReader follows a script as pySim-shell would.
type scriptReader struct {
	*builder
	current *draft
	pending *block            // the comments since the last "# directory:", until its select
	learnt  map[string]string // a directory's path, a slash and a name, to a path
	skipped bool              // the comments are the list of directories that export skipped
}

// block is the comments that describe a file before it is selected.
type block struct {
	names, ids string
	facts      map[string]string
}

// The comments that describe a file. Those of simef have quoted values.
var factKeys = [...]string{
	"structure", "RAW FCP Template",
	"simef structure", "simef name", "simef type", "simef size", "simef records", "simef sfi", "simef aid", "simef unreadable",
}

func readScript(b *builder, text []byte) error {
	r := scriptReader{builder: b, learnt: map[string]string{}}
	return eachLine(text, func(_ int, line []byte) error {
		if line[0] == '#' {
			text := strings.TrimSpace(string(line[1:]))
			if read, err := r.absence(text); read {
				return err
			}
			r.comment(text)
			return nil
		}
		words := strings.Fields(string(line))
		return r.command(words[0], words[1:])
	})
}

func (r *scriptReader) comment(text string) {
	key, value, _ := strings.Cut(text, ":")
	value = strings.TrimSpace(value)
	switch {
	case key == "directory":
		names, ids, _ := strings.Cut(value, "(")
		r.pending = &block{strings.TrimSpace(names), strings.TrimSuffix(ids, ")"), map[string]string{}}
	case r.pending != nil:
		for _, known := range factKeys {
			if key == known {
				r.pending.facts[known] = value
			}
		}
	case r.current == nil:
	case key == "bad file":
		_, reason, _ := strings.Cut(value, ", ")
		r.current.unreadable(reason)
	case text == "empty file, no tags" && r.current.Structure == schema.BERTLV:
		r.current.emptied = true
	case text == "empty file" && r.current.Structure == schema.Transparent:
		r.current.parts[0] = []byte{}
	}
}

func (r *scriptReader) command(name string, args []string) error {
	switch name {
	case "select":
		return r.selectFile(args)
	case "update_binary", "update_record", "set_data", "delete_data", "delete_all":
		if r.current == nil {
			return fault.Invalid("%s comes before any select", name)
		}
		if err := r.update(name, args); err != nil {
			return fault.From(err).In(name)
		}
		return nil
	case "update_binary_decoded", "update_record_decoded":
		return fault.Invalid("%s holds pySim's own JSON, not the file's bytes; export the card again without --json", name)
	case "verify_adm", "verify_chv", "echo", "set", "dir", "tree", "status", "desc", "cardinfo", "reset", "quit",
		"read_binary", "read_binary_decoded", "read_record", "read_record_decoded", "read_records", "read_records_decoded",
		"aram_delete_all", "aram_store_ref_ar_do":
		r.note("the command %s changes no file, and is not kept", name)
		if name == "reset" {
			r.current = nil
		}
		return nil
	}
	if strings.Contains(name, "\x1b") {
		return fault.Invalid("the line has a terminal's colour codes; redirect the export to a file instead of copying the screen")
	}
	// Other text may be a key, so only what looks like a command is quoted.
	if len(name) > 24 || strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz_") != "" || strings.Trim(name, "abcdefABCDEF") == "" {
		return fault.Invalid("not a pySim-shell command; a card is a script, an fsdump, a card file or JSON Lines")
	}
	return fault.Invalid("the command %s is not supported; a script may use select, update_binary, update_record, set_data, delete_data and delete_all", name)
}

func (r *scriptReader) selectFile(args []string) error {
	if len(args) == 0 {
		return nil // it only prints the current file
	}
	target := strings.Trim(args[0], `"'`)
	if r.pending != nil && r.pending.names == target && r.pending.ids != "" {
		return r.selectDescribed(r.pending)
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

// selectDescribed selects the file that comments have described.
func (r *scriptReader) selectDescribed(b *block) error {
	d, err := r.draft(b.ids)
	if err != nil {
		return err
	}
	r.current, r.pending = d, nil
	if name := lastOf(b.names); strings.Contains(name, ".") || name == "MF" {
		d.Name, r.learnt[parentOf(d.Path)+"/"+name] = name, d.Path
	}
	if len(d.parts) > 0 || len(d.objects) > 0 {
		return nil // described once already
	}
	for _, key := range factKeys {
		if value, ok := b.facts[key]; ok {
			if err := d.learn(key, value); err != nil {
				return fault.From(err).In("the comment " + strconv.Quote(key) + " above")
			}
		}
	}
	return nil
}

func (d *draft) learn(key, value string) (err error) {
	if strings.HasPrefix(key, "simef ") {
		if value, err = strconv.Unquote(value); err != nil {
			return fault.Invalid("the value is not a quoted string")
		}
	}
	var b []byte
	switch key {
	case "structure":
		d.Structure = schema.Structure(value)
	case "RAW FCP Template":
		if value != "None" {
			b, err = input.Hex(value)
			d.describe(b)
		}
	case "simef structure":
		d.Structure, d.directory = schema.Structure(value), value == ""
	case "simef name":
		d.Name = value
	case "simef type":
		d.Type = value
	case "simef size":
		d.Size, err = parseNumber(value)
	case "simef records":
		d.RecordCount, err = parseNumber(value)
	case "simef sfi":
		if b, err = input.Hex(value); len(b) == 1 {
			d.SFI = schema.SFI(b[0])
		}
	case "simef aid":
		d.AID, err = input.Hex(value)
	case "simef unreadable":
		d.Unreadable = value
	}
	return err
}

// parseNumber reads a decimal number, or hex after 0x.
func parseNumber(word string) (int, error) {
	digits, base := word, 10
	if rest, ok := strings.CutPrefix(strings.ToLower(word), "0x"); ok {
		digits, base = rest, 16
	}
	n, err := strconv.ParseUint(digits, base, 31)
	if err != nil {
		return 0, fault.Invalid("want a number, in decimal or after 0x")
	}
	return int(n), nil
}

func (r *scriptReader) update(command string, args []string) error {
	d := r.current
	if command == "update_binary" {
		return r.updateBinary(args)
	}
	if command != "update_record" {
		if err := r.expect(d, schema.BERTLV); err != nil {
			return err
		}
	}
	if command == "delete_all" {
		d.objects, d.emptied = nil, true
		return nil
	}
	if len(args) == 0 {
		return fault.Invalid("the arguments are missing")
	}
	n, err := parseNumber(args[0])
	if err != nil {
		return err
	}
	if command == "delete_data" {
		d.deleteObject(tlv.Tag(n))
		return nil
	}
	data, err := parseData(args[1:])
	switch {
	case err != nil:
		return err
	case command == "set_data":
		return d.setObject(tlv.Tag(n), data)
	default:
		return r.setRecord(d, n, data)
	}
}

func parseData(args []string) ([]byte, error) {
	if len(args) == 0 {
		return nil, fault.Invalid("the hex is missing")
	}
	return input.Hex(strings.Join(args, " "))
}

func (r *scriptReader) updateBinary(args []string) error {
	d := r.current
	err := r.expect(d, schema.Transparent)
	offset := 0
	var rest []string
	for i := 0; i < len(args) && err == nil; i++ {
		if value, ok := strings.CutPrefix(args[i], "--offset="); ok {
			offset, err = parseNumber(value)
		} else if args[i] == "--offset" && i+1 < len(args) {
			i++
			offset, err = parseNumber(args[i])
		} else {
			rest = append(rest, args[i])
		}
	}
	if err != nil {
		return err
	}
	data, err := parseData(rest)
	if err != nil {
		return err
	}
	old := d.parts[0]
	if offset > len(old) {
		return fault.Invalid("the script does not give the bytes of %s from %d to the offset, %d", d.Path, len(old), offset)
	}
	if limit := cmp.Or(d.Size, schema.MaxSize); len(data) > limit-offset {
		return fault.TooLong("it runs %s past the %d of %s", fault.Count(offset+len(data)-limit, "byte"), limit, d.Path)
	}
	d.parts[0] = append(old, data[copy(old[offset:], data):]...)
	return nil
}
