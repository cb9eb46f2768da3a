package dump

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

const decodedBody = "the body is pySim's own JSON, not the file's bytes; run fsdump again without --json"

// readFSDump reads the fsdump that starts at an offset in the output of a session.
func readFSDump(b *builder, text []byte, start int) error {
	end := start + objectLength(text[start:])
	// Line breaks stand in for what comes before, so that an error gives the right line.
	object := append(bytes.Repeat([]byte("\n"), lineAt(text, start)-1), text[start:end]...)
	if err := input.CheckValues(object); err != nil {
		return err
	}
	root, err := jsonx.Parse(object)
	switch {
	case err != nil && strings.Contains(err.Error(), "ends early"):
		return fmt.Errorf("the fsdump is cut off: %w", err)
	case err != nil:
		return err
	case findFSDump(text[end:]) >= 0:
		return fault.Invalid("the input holds more than one fsdump; keep one")
	}
	if err := cmp.Or(b.skip(text[:start], 0), b.skip(text[end:], lineAt(text, end)-1)); err != nil {
		return err
	}
	for _, key := range root.Keys() {
		if key == "atr" || key == "eid" || key == "aids" {
			b.note("the fsdump's ATR, EID and list of applications are not kept")
		}
	}
	files, _ := root.Get("files")
	// Only a directory's entry gives its identifier, so parents come first.
	slices.SortStableFunc(files.Members, func(x, y jsonx.Member) int {
		return cmp.Compare(strings.Count(x.Key, "/"), strings.Count(y.Key, "/"))
	})
	paths := map[string]string{"MF": mf}
	for _, m := range files.Members {
		if err := readFSEntry(b, paths, m.Key, m.Value); err != nil {
			return fmt.Errorf("%.80s: %w", m.Key, err)
		}
	}
	return nil
}

// objectLength returns the length of the JSON object that starts text, or all of it.
func objectLength(text []byte) int {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}

// skip passes over text beside an fsdump, which has a number of lines before it.
func (b *builder) skip(text []byte, before int) error {
	return eachLine(text, func(number int, raw []byte) error {
		line, _ := cutPrompt(withoutColours(string(raw)))
		if comment, ok := strings.CutPrefix(line, "#"); ok {
			b.stoppedEarly(strings.TrimSpace(comment))
		} else if line != "" {
			b.skipped.add(before + number)
		}
		return nil
	})
}

// textAt returns the text at a field path, or "".
func textAt(n jsonx.Node, path string) string {
	v, _ := n.Lookup(path)
	return v.Text
}

func readFSEntry(b *builder, paths map[string]string, key string, n jsonx.Node) error {
	if n.Kind != jsonx.Object {
		return fault.Invalid("want an object, not %s", n.Kind)
	}
	var found draft
	raw, _ := n.Get("fcp_raw")
	body, hasBody := n.Get("body")
	failure, failed := n.Get("error")
	if raw.Kind != jsonx.Null {
		response, err := hexOf(raw)
		if err != nil {
			return fault.From(err).In("fcp_raw")
		}
		found.describe(response)
	} else if failed && !hasBody {
		path, _ := locate(b, paths, key, n, &found) // a name may give no path
		b.selectFailed(path, key, textAt(failure, "sw_actual"), reasonOf(failure))
		return nil
	}
	path, err := locate(b, paths, key, n, &found)
	if err != nil {
		return err
	}
	if b.byPath[path] != nil {
		return fault.Invalid("another entry is %s too", path)
	}
	d, err := b.draft(path)
	if err != nil {
		return err
	}
	paths[key], d.Name = path, lastOf(key)
	d.describe(found.FCP)
	if failed {
		d.unreadable(reasonOf(failure))
	}
	if body.Kind == jsonx.Null {
		return nil
	}
	return readBody(b, d, body)
}

func reasonOf(failure jsonx.Node) string {
	return strings.Trim(textAt(failure, "sw_actual")+": "+cmp.Or(textAt(failure, "message"), failure.Text), ": ")
}

// locate works out the path of an entry from that of its parent.
func locate(b *builder, paths map[string]string, key string, n jsonx.Node, found *draft) (string, error) {
	if key == "MF" {
		return mf, nil
	}
	name := lastOf(key)
	above := strings.TrimSuffix(key, "/"+name)
	dir, ok := paths[above]
	if !ok {
		var err error
		if dir, err = cleanPath(above); err != nil {
			return "", fault.Invalid("its directory has no entry")
		}
	}
	ids := []string{found.id, textAt(n, "fcp.file_identifier"), textAt(n, "fcp.file_id"), name}
	if strings.HasPrefix(name, "ADF.") {
		ids = []string{found.aid, textAt(n, "fcp.df_name"), textAt(n, "fcp.application_id"), name}
	}
	for _, id := range ids {
		if path, ok := b.child(dir, id); ok {
			return path, nil
		}
	}
	return "", fault.Invalid("the entry does not give the file's identifier")
}

func readBody(b *builder, d *draft, body jsonx.Node) error {
	switch body.Kind {
	case jsonx.Array:
		if !d.Structure.HasRecords() && d.Structure != "" {
			return fault.Invalid(decodedBody)
		}
		for i, item := range body.Items {
			data, err := bodyHex(item)
			if err == nil {
				err = b.setRecord(d, i+1, data)
			}
			if err != nil {
				return fault.From(err).In(fault.Index("body", i))
			}
		}
		return nil
	case jsonx.Object:
		if b.expect(d, schema.BERTLV) != nil {
			return fault.Invalid(decodedBody)
		}
		d.emptied = true
		for _, m := range body.Members {
			tag, err := strconv.ParseUint(m.Key, 10, 32)
			if err != nil {
				return fault.Invalid(decodedBody)
			}
			data, err := bodyHex(m.Value)
			if err == nil {
				err = d.setObject(tlv.Tag(tag), data)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	data, err := bodyHex(body)
	if err != nil {
		return err
	}
	d.parts[0] = data
	return b.expect(d, schema.Transparent)
}

func bodyHex(n jsonx.Node) ([]byte, error) {
	if n.Kind != jsonx.String {
		return nil, fault.Invalid(decodedBody)
	}
	return hexOf(n)
}
