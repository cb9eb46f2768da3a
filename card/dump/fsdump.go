package dump

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

const decodedBody = "the body is pySim's own JSON, not the file's bytes; run fsdump again without --json"

func readFSDump(b *builder, text []byte) error {
	root, err := jsonx.Parse(text)
	if err != nil {
		return err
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
		if path, err := locate(b, paths, key, n, &found); err == nil && isNotFound(textAt(failure, "sw_actual")) {
			b.notFound(path)
		}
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
		d.unreadable(strings.Trim(textAt(failure, "sw_actual")+": "+cmp.Or(textAt(failure, "message"), failure.Text), ": "))
	}
	if body.Kind == jsonx.Null {
		return nil
	}
	return readBody(b, d, body)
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
