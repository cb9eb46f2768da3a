package dump

import (
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// block is the comments that describe a file before it is selected.
type block struct {
	names, ids string // the path, by pySim's names and by identifiers
	facts      map[string]string
}

// The comments that describe a file. Those of simef have quoted values.
var factKeys = [...]string{
	"structure", "RAW FCP Template",
	"simef structure", "simef name", "simef type", "simef size", "simef records", "simef sfi", "simef aid", "simef unreadable",
	"simef link", "simef life cycle",
}

// cutNamed divides "names (identifiers)".
func cutNamed(value string) (names, ids string) {
	names, ids, _ = strings.Cut(value, "(")
	return strings.TrimSpace(names), strings.TrimSuffix(ids, ")")
}

// comment reads the text of a comment, in which an export has all but the contents.
func (r *scriptReader) comment(text string) error {
	key, value, _ := strings.Cut(text, ":")
	value = strings.TrimSpace(value)
	if r.inSkipped = r.inSkipped && strings.HasPrefix(text, "MF/"); r.inSkipped {
		names, reason, _ := strings.Cut(text, ", ")
		r.selectFailed(names, names, statusIn(reason), reason)
		return nil
	}
	afterBox := r.afterBox
	r.afterBox = strings.HasPrefix(text, "#######")
	switch {
	case text == "":
		r.unclosed = nil
	case key == "directory":
		if afterBox && !r.inDump {
			r.openDump()
		}
		names, ids := cutNamed(value)
		r.pending, r.unclosed = &block{names, ids, map[string]string{}}, nil
	case text == scriptOpening:
		r.openDump()
	case text == planOpening:
		r.plan = new(planReader)
	case key == "file size" && r.plan != nil:
		size, err := parseNumber(value)
		r.plan.size = size
		return err
	case text == scriptClosing, strings.HasPrefix(text, "Export summary"):
		r.inDump, r.pending = false, nil
	case strings.HasPrefix(key, "skipped dedicated files"):
		r.inSkipped = true
	case text == scriptComplete:
		r.complete = true
	case key == "simef absent":
		path, err := strconv.Unquote(value)
		if err == nil {
			path, err = cleanPath(path)
		}
		if err != nil {
			return fault.Invalid("the comment %q needs a quoted path", key)
		}
		r.absent = append(r.absent, path)
	case r.stoppedEarly(text):
	case r.pending != nil:
		r.beforeSelect(key, value)
	case r.current != nil:
		return r.afterSelect(key, value)
	}
	return nil
}

func (r *scriptReader) openDump() {
	if r.dumps++; r.dumps > 1 {
		r.note("the input holds more than one export; where they differ, the last one counts")
	}
	r.inDump = true
}

func (r *scriptReader) beforeSelect(key, value string) {
	b := r.pending
	switch key {
	case "file":
		// Until August 2024, "directory" named the file's parent.
		if name, id := cutNamed(value); name != lastOf(b.names) {
			b.names, b.ids = b.names+"/"+name, b.ids+"/"+id
		}
	case "bad file":
		names, reason, _ := strings.Cut(value, ", ")
		path, status := b.ids, statusIn(reason)
		if name := lastOf(names); name != lastOf(b.names) {
			dir, _ := cleanPath(b.ids)
			path, _ = r.child(dir, name)
		} else {
			names = b.names
		}
		if len(b.facts) > 0 {
			status = "" // the file was found, whatever failed then
		}
		r.selectFailed(path, names, status, reason)
		r.pending, r.current = nil, nil
	}
	for _, known := range factKeys {
		if key == known {
			b.facts[known] = value
		}
	}
}

func (r *scriptReader) afterSelect(key, value string) error {
	switch d := r.current; {
	case key == "bad file":
		_, reason, _ := strings.Cut(value, ", ")
		d.unreadable(reason)
	case key == "empty file, no tags" && d.Structure == schema.BERTLV:
		d.emptied = true
	case key == "empty file" && d.Structure == schema.Transparent:
		d.parts[0] = []byte{}
	case key == notWritten:
		return r.update("update_record", strings.Fields(value))
	}
	return nil
}

// selectAlong takes a select if it is one of those that lead to the described file, and
// reports whether it was. An export selects the whole path or, until 2024, each part.
func (r *scriptReader) selectAlong(b *block, target string) (bool, error) {
	names, ids := strings.Split(b.names, "/"), strings.Split(b.ids, "/")
	if b.ids != "" && (target == b.names || target == lastOf(b.names)) {
		return true, r.selectDescribed(b)
	}
	for i := range min(len(names), len(ids)-1) {
		if b.ids != "" && names[i] == target {
			err := r.selectNamed(strings.Join(ids[:i+1], "/"), target)
			if err == nil && r.current.Structure == "" {
				r.current.directory = true
			}
			return true, err
		}
	}
	return false, nil
}

// selectNamed selects the file at a path, and learns pySim's name for it.
func (r *scriptReader) selectNamed(path, name string) error {
	d, err := r.draft(path)
	if err != nil {
		return err
	}
	if r.current = d; strings.Contains(name, ".") || name == "MF" {
		d.Name, r.learnt[parentOf(d.Path)+"/"+name] = name, d.Path
	}
	return nil
}

// selectDescribed selects the file that comments have described.
func (r *scriptReader) selectDescribed(b *block) error {
	if err := r.selectNamed(b.ids, lastOf(b.names)); err != nil {
		return err
	}
	d := r.current
	if r.pending, r.unclosed = nil, d; len(d.parts) > 0 || len(d.objects) > 0 {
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

// cutOff says that the input ended within a dump, and forgets contents that may lack their end.
func (r *scriptReader) cutOff() {
	r.partial = true
	r.note("the export lacks its closing summary, so it is cut off and files may be missing")
	if d := r.unclosed; d != nil && d.Structure == schema.BERTLV {
		d.objects, d.emptied = nil, false
		r.note("the contents of %s are left out, since they may be incomplete", d.Path)
	}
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
		if value != "no_info_given" { // as early versions call a BER-TLV file
			d.Structure = schema.Structure(value)
		}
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
	case "simef link":
		d.Link = value
	case "simef life cycle":
		err = d.LifeCycle.UnmarshalJSON(jsonx.NewString(value).Compact())
	}
	return err
}
