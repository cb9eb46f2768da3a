package dump

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/view"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// Bounds on what is gathered before package card applies its own limits.
const (
	maxDrafts  = 1 << 14
	maxRecords = 255
	maxObjects = 1024 // of a BER-TLV file
	maxNotes   = 100
	maxReason  = 200
)

// builder gathers the files of a dump.
type builder struct {
	catalog  *card.Catalog
	drafts   []*draft
	byPath   map[string]*draft
	absent   []string // the paths that a select did not find
	partial  bool     // the input is known to lack files
	complete bool     // the input says that the card has no other files
	skipped  skippedLines
	values   []lineValue
	notes    []string
	untold   int // notes beyond maxNotes
}

// draft is a file so far.
type draft struct {
	card.Info
	directory bool
	id, aid   string // as the FCP states them
	sfi       schema.SFI
	parts     map[int][]byte // by record, or at 0 the whole of a transparent file
	leftOut   int            // the highest record that was given, but could not be held
	objects   []dataObject
	emptied   bool // a BER-TLV file is known to hold only objects

	planned    bool          // only a plan has given it bytes, so it may lack some
	switchedTo fcp.LifeCycle // by activate_file or deactivate_file
}

type dataObject struct {
	tag   tlv.Tag
	value []byte
}

func (b *builder) note(format string, args ...any) {
	switch note := view.Escape(fmt.Sprintf(format, args...)); {
	case slices.Contains(b.notes, note):
	case len(b.notes) < maxNotes:
		b.notes = append(b.notes, note)
	default:
		b.untold++
	}
}

// cleanPath returns a path as [card.Info] has it.
func cleanPath(path string) (string, error) {
	f, err := card.NewFile(card.Info{Path: path})
	if err != nil {
		return "", err
	}
	return f.Path(), nil
}

// parentOf returns the directory of a clean path. That of a root is the MF.
func parentOf(path string) string {
	if i := strings.LastIndexByte(path, '/'); i >= 0 {
		return path[:i]
	}
	return mf
}

func lastOf(path string) string { return path[strings.LastIndexByte(path, '/')+1:] }

const mf = "3F00"

// draft returns the file at a path, new if need be.
func (b *builder) draft(path string) (*draft, error) {
	path, err := cleanPath(path)
	if err != nil {
		return nil, err
	}
	if d := b.byPath[path]; d != nil {
		return d, nil
	}
	if len(b.drafts) == maxDrafts {
		return nil, fault.TooLong("the card exceeds the limit of %d files", maxDrafts)
	}
	_, standard := card.DirectoryAt(path)
	d := &draft{Info: card.Info{Path: path}, directory: standard || !strings.Contains(path, "/"), parts: map[int][]byte{}}
	b.drafts, b.byPath[path] = append(b.drafts, d), d
	return d, nil
}

// describe takes the structure and size from a response to SELECT.
func (d *draft) describe(response []byte) {
	d.FCP = response
	r, err := fcp.Parse(response)
	if err != nil {
		return
	}
	info := r.Info()
	if d.aid, d.sfi = info.AID.String(), info.SFI; info.ID != 0 {
		d.id = info.ID.String()
	}
	switch {
	case info.Directory:
		d.directory = true
	case info.Structure.HasRecords():
		d.Structure, d.Size, d.RecordCount = info.Structure, info.RecordLength, info.RecordCount
	case info.Structure != "":
		d.Structure, d.Size, d.RecordCount = info.Structure, info.Size, 0
	}
}

// unreadable says why the file has no contents.
func (d *draft) unreadable(reason string) {
	d.Unreadable = strings.ToValidUTF8(reason[:min(len(reason), maxReason)], "")
}

// expect checks that contents of a structure suit the file, which takes that
// structure if it has none.
func (b *builder) expect(d *draft, s schema.Structure) error {
	if d.Structure == "" && !d.directory {
		d.Structure = s
		if e, err := b.catalog.Lookup(d.Path); err == nil && s.HasRecords() && e.Structure.HasRecords() {
			d.Structure = e.Structure
		}
	}
	if d.Structure != s && (!s.HasRecords() || !d.Structure.HasRecords()) {
		return fault.Invalid("%s is %s, so it takes no %s contents", d.Path, cmp.Or(d.Structure, "a directory"), s)
	}
	return nil
}

func (b *builder) setRecord(d *draft, record int, data []byte) error {
	if err := b.expect(d, schema.LinearFixed); err != nil {
		return err
	}
	d.Size = cmp.Or(d.Size, len(data))
	switch last := min(cmp.Or(d.RecordCount, maxRecords), maxRecords); {
	case record < 1 || record > last:
		return fault.Invalid("%s: record %d is outside 1 to %d", d.Path, record, last)
	case len(data) != d.Size:
		return fault.Invalid("%s: record %d has %s, but the file's records have %d", d.Path, record, fault.Count(len(data), "byte"), d.Size)
	}
	d.parts[record] = data
	return nil
}

// setObject replaces or adds a data object of a BER-TLV file.
func (d *draft) setObject(tag tlv.Tag, value []byte) error {
	switch i := slices.IndexFunc(d.objects, func(o dataObject) bool { return o.tag == tag }); {
	case !tag.IsValid():
		return fault.Invalid("%s is not a BER tag", tag)
	case i >= 0:
		d.objects[i].value = value
	case len(d.objects) == maxObjects:
		return fault.TooLong("%s exceeds the limit of %d data objects", d.Path, maxObjects)
	default:
		d.objects = append(d.objects, dataObject{tag, value})
	}
	return nil
}

func (d *draft) deleteObject(tag tlv.Tag) {
	d.objects = slices.DeleteFunc(d.objects, func(o dataObject) bool { return o.tag == tag })
}

func (d *draft) contents() [][]byte {
	if d.emptied || len(d.objects) > 0 {
		whole := []byte{}
		for _, o := range d.objects {
			whole = tlv.Append(whole, o.tag, o.value)
		}
		return [][]byte{whole}
	}
	var parts [][]byte
	for record, data := range d.parts {
		i := max(record-1, 0)
		parts = append(parts, make([][]byte, max(i+1-len(parts), 0))...)
		parts[i] = append([]byte{}, data...)
	}
	return parts
}

// finish adds the files to c.
func (b *builder) finish(c *card.Card) error {
	if len(b.drafts) == 0 && b.partial {
		return fault.Invalid("the dump is cut off before its first file")
	} else if len(b.drafts) == 0 {
		return fault.Invalid("the input holds no files")
	}
	for _, d := range b.drafts {
		if parent := b.byPath[parentOf(d.Path)]; parent != nil && parent.Structure == "" {
			parent.directory = true
		}
	}
	var files []*card.File
	gaps := 0
	for _, d := range b.drafts {
		if d.Link != "" && len(d.contents()) > 0 {
			return fault.Invalid("%s is a link, so its contents belong to %.80s", d.Path, d.Link)
		}
		if d.Structure == "" && !d.directory && !hasDirectoryID(d.Path) {
			e, err := b.catalog.Identify(d.Path, d.Name)
			if err != nil {
				b.note("%s is left out: the input gives neither its structure nor its contents", d.Path)
				d.switchedTo = 0
				continue
			}
			d.Structure = e.Structure
		}
		parts := d.contents()
		if d.leftOut > len(parts) {
			d.RecordCount = d.leftOut
		}
		if d.Structure == "" {
			d.Unreadable = ""
		} else {
			d.Unreadable = cmp.Or(d.Unreadable, "not in the dump")
		}
		f, err := card.NewFile(d.Info, parts...)
		if err != nil {
			return err
		}
		if len(parts) > 0 && len(d.parts) < f.Info().RecordCount {
			gaps++
		}
		files = append(files, f)
	}
	if gaps > 0 {
		b.note("the input skips records of %s; their contents are unknown", fault.Count(gaps, "file"))
	}
	if err := c.Add(files...); err != nil {
		return err
	}
	for _, d := range b.drafts {
		if d.switchedTo != 0 {
			if err := c.SetLifeCycle(d.Path, d.switchedTo); err != nil {
				return err
			}
		}
	}
	if b.complete && !b.partial {
		c.MarkComplete()
	}
	return b.markAbsent(c)
}

// hasDirectoryID reports whether a path ends in the identifier of a DF (TS 51.011 6.2).
func hasDirectoryID(path string) bool {
	id := lastOf(path)
	return strings.HasPrefix(id, "7F") || strings.HasPrefix(id, "5F")
}

// child returns the path that one of pySim's names, or an identifier, has in dir.
func (b *builder) child(dir, name string) (string, bool) {
	if name == "" {
		return "", false
	}
	if path, err := cleanPath(dir + "/" + name); err == nil {
		return path, true
	}
	// pySim names a file that it has probed after its identifier.
	if kind, id, _ := strings.Cut(name, "."); (kind == "EF" || kind == "DF") && len(id) == 4 {
		if path, err := cleanPath(dir + "/" + id); err == nil && lastOf(path) == id {
			return path, true
		}
	}
	e, err := b.catalog.Lookup(dir + "/" + name)
	return e.Path, err == nil && parentOf(e.Path) == dir && !strings.HasSuffix(e.Path, "XX")
}
