package card

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// Load reads the named card file, as [Read] does.
func Load(name string, catalog *Catalog) (*Card, error) {
	r, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	c, err := Read(r, catalog)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return c, nil
}

// Read reads a card file in UTF-8 or UTF-16. A nil catalog means the standard one.
// Package dump reads this and other formats.
func Read(r io.Reader, catalog *Catalog) (*Card, error) {
	text, err := input.ReadDump(r)
	if err == nil {
		err = checkValues(text)
	}
	if err != nil {
		return nil, err
	}
	root, err := jsonx.Parse(text)
	if err != nil {
		return nil, err
	}
	entries, err := fileEntries(root)
	if err != nil {
		return nil, err
	}
	c := New(catalog)
	version, _ := root.Get("format")
	complete, _ := root.Get("complete")
	c.complete = complete.Text == "true"
	l := loader{catalog: c.types(), seen: map[string]bool{}, first: version.Text == "1", keepAIDs: hasSeveralHPSIMs(entries)}
	var files []*File
	for i, n := range entries {
		f, err := l.file(n)
		if err != nil {
			return nil, fmt.Errorf("files[%d]: %w", i, err)
		}
		files = append(files, f)
	}
	if err := c.Add(files...); err != nil {
		return nil, err
	}
	if err := c.readAbsent(root); err != nil {
		return nil, fmt.Errorf("absent: %w", err)
	}
	return c, nil
}

func checkValues(text []byte) error {
	if len(text) <= input.MaxValues { // each value takes a byte at least
		return nil
	}
	return input.CheckValues(text)
}

func (c *Card) readAbsent(root jsonx.Node) error {
	list, _ := root.Get("absent")
	var paths []string
	for _, n := range list.Items {
		if n.Kind != jsonx.String {
			return fault.Invalid("want paths, not %s", n.Kind)
		}
		paths = append(paths, n.Text)
	}
	return c.MarkAbsent(paths...)
}

func fileEntries(root jsonx.Node) ([]jsonx.Node, error) {
	version, stated := root.Get("format")
	switch n, err := strconv.ParseUint(version.Text, 10, 64); {
	case !stated:
		return nil, fault.Invalid(`not a card file: it lacks "format": 1`)
	case version.Kind != jsonx.Number || err != nil || n == 0:
		return nil, fault.Invalid("want a version such as 1, with no quotes or decimal point").In("format")
	case n > formatVersion:
		return nil, fault.Invalid("the card file has format %d, but this version of simef reads up to format %d; upgrade it", n, formatVersion)
	}
	o := object{node: root}
	o.allow("format", "complete", "files", "absent")
	if o.get("complete", jsonx.Bool).Kind == jsonx.Bool && version.Text == "1" {
		o.fail("complete", fault.Invalid(`needs "format": 2`))
	}
	o.get("absent", jsonx.Array)
	files := o.get("files", jsonx.Array)
	if o.err == nil && files.Kind != jsonx.Array {
		return nil, fault.Invalid(`"files" is missing`)
	}
	return files.Items, o.err
}

type loader struct {
	catalog  *Catalog
	total    tally
	seen     map[string]bool
	first    bool // the format is 1
	keepAIDs bool // an HPSIM's files stay under its AID, since there are several
}

func isHPSIM(path string) bool { return path == hpsimPath || isWithin(path, hpsimPath) }

// hasSeveralHPSIMs reports whether entries lie under more than one AID of an HPSIM, which
// a card file may have from before that application had a name.
func hasSeveralHPSIMs(entries []jsonx.Node) bool {
	first := ""
	for _, n := range entries {
		given, _ := n.Get("path")
		if path, _ := cleanFilePath(given.Text); !isHPSIM(path) {
			continue
		}
		byAID, _ := cleanApplicationPath(given.Text)
		aid, _, _ := strings.Cut(byAID, "/")
		if first = cmp.Or(first, aid); aid != "" && aid != first {
			return true
		}
	}
	return false
}

func (l *loader) file(n jsonx.Node) (*File, error) {
	o := object{node: n}
	info := Info{
		Path: o.text("path"), Name: o.text("name"), Type: o.text("type"), Structure: schema.Structure(o.text("structure")),
		AID: o.hex("aid"), FCP: o.hex("fcp"), Unreadable: o.text("unreadable"),
		Size: cmp.Or(o.number("size"), o.number("record_length")), RecordCount: o.number("record_count"),
	}
	if sfi := o.hex("sfi"); len(sfi) == 1 {
		info.SFI = schema.SFI(sfi[0])
	} else if len(sfi) > 1 {
		o.fail("sfi", fault.Invalid("want one byte"))
	}
	keys := append(make([]string, 0, 16), "path", "name", "type", "link", "sfi", "aid", "fcp", "life_cycle")
	required := "size"
	switch info.Link = o.text("link"); {
	case info.Link != "": // the rest is its target's
	case info.Structure.HasRecords():
		keys, required = append(keys, "structure", "unreadable", "record_length", "record_count", "records"), "record_count"
	default:
		keys = append(keys, "structure", "unreadable", "size", "value", "hex")
	}
	if name := o.text("life_cycle"); name != "" {
		if i := slices.IndexFunc(lifeCycles[:], func(l fcp.LifeCycle) bool { return strings.EqualFold(l.String(), strings.TrimSpace(name)) }); i < 0 {
			o.fail("life_cycle", fault.Invalid("%.40q is none of %v", name, lifeCycles))
		} else if info.LifeCycle = lifeCycles[i]; hasState(info.FCP) {
			o.fail("life_cycle", fault.Invalid(`"fcp" gives the state of this file`))
		}
	}
	if l.first && (info.Link != "" || info.LifeCycle != 0) {
		o.fail("", fault.Invalid(`"link" and "life_cycle" need "format": 2`))
	}
	o.allow(keys...)
	if _, ok := n.Get(required); !ok && info.Structure != "" && info.Structure != schema.BERTLV {
		o.fail(required, fault.Invalid("missing"))
	}
	if info.Path == "" {
		o.fail("path", fault.Invalid("missing"))
		return nil, o.err
	}
	if o.err != nil {
		return nil, fmt.Errorf("%.80s: %w", info.Path, o.err)
	}
	path, err := pathOf(info)
	if err != nil {
		return nil, err
	}
	if byAID, ok := cleanApplicationPath(info.Path); ok && l.keepAIDs && isHPSIM(path) {
		path = byAID
	}
	f, err := newFile(path, info, nil)
	if err != nil {
		return nil, err
	}
	if l.seen[f.path] {
		return nil, f.fail(0, fault.Invalid("listed twice"))
	}
	l.seen[f.path] = true
	if err := l.fill(f, &o); err != nil {
		return nil, err
	}
	if f.unreadable() != "" && info.Unreadable == "" {
		return nil, f.fail(min(f.RecordCount(), slices.Index(f.parts, nil)+1),
			fault.Invalid(`no contents: give "value" or "hex", or say why not in "unreadable"`))
	}
	if f.structure == schema.BERTLV { // whose size is known only now
		if f, err = newFile(path, info, f.parts); err != nil {
			return nil, err
		}
	}
	return f, l.total.add(f)
}

func hasState(response []byte) bool {
	_, err := fcp.Parse(response)
	return err == nil
}

// fill gives f the contents in its entry.
func (l *loader) fill(f *File, o *object) error {
	typ := l.catalog.qualified(f.typeName)
	if !f.structure.HasRecords() {
		part, err := f.readPart(typ, o)
		switch {
		case f.structure != "":
			f.parts[0] = part
		case part != nil || err != nil:
			err = fault.Invalid(`has contents, but no "structure"`)
		}
		return f.fail(0, err)
	}
	for i, n := range o.get("records", jsonx.Array).Items {
		r := object{node: n}
		r.allow("record", "through", "value", "hex")
		first := r.number("record")
		last := cmp.Or(r.number("through"), first)
		if first < 1 || last < first || last > len(f.parts) {
			r.fail("record", fault.Invalid("%d through %d is not within 1 to the record_count, %d", first, last, len(f.parts)))
		}
		if r.err != nil {
			return f.fail(0, fault.From(r.err).In(fault.Index("records", i)))
		}
		part, err := f.readPart(typ, &r)
		if err == nil && part == nil {
			err = fault.Invalid(`give "value" or "hex"`)
		}
		if err != nil {
			return f.fail(first, err)
		}
		for record := first; record <= last; record++ {
			if f.parts[record-1] != nil {
				return f.fail(record, fault.Invalid("listed twice; shorten the run that holds it"))
			}
			f.parts[record-1] = part
		}
	}
	return f.fail(0, o.err)
}

// readPart returns the bytes of "value" or "hex", or nil if there is neither.
func (f *File) readPart(typ *fileType, o *object) (*string, error) {
	value, hasValue := o.node.Get("value")
	_, hasHex := o.node.Get("hex")
	switch {
	case hasValue && hasHex:
		return nil, fault.Invalid(`give "value" or "hex", not both`)
	case hasHex:
		if o.get("hex", jsonx.String).Kind == jsonx.Null {
			o.fail("hex", fault.Invalid("want a string, not null"))
		}
		b := o.hex("hex")
		if o.err == nil && f.structure != "" && f.structure != schema.BERTLV && len(b) != f.length {
			return nil, fmt.Errorf("%w: it has %s, want %d", ErrLength, fault.Count(len(b), "byte"), f.length)
		}
		return new(string(b)), o.err
	case !hasValue:
		return nil, nil
	case value.Kind == jsonx.Null:
		return nil, fault.Invalid(`the value is null; erased contents are {"unused": true}`)
	case f.typeName == "":
		return nil, fault.Invalid(`a value needs a "type", such as "USIM/IMSI"`)
	case typ == nil:
		return nil, fmt.Errorf("%w: type %.80q is not in the catalogue", ErrUnknownFile, f.typeName)
	}
	b, err := f.encodeTree(typ, value)
	return new(string(b)), err
}
