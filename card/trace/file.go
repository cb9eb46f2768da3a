package trace

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// The limits of what is kept. No card that loads has more.
const (
	maxFiles   = 1 << 14
	maxObjects = 1024 // of a BER-TLV file
)

// file is what a trace has revealed of a file or directory.
type file struct {
	path      string
	directory bool
	aid       []byte

	response  []byte   // to SELECT, if one could be read
	info      fcp.Info // what that says
	state     fcp.LifeCycle
	structure schema.Structure
	size      int         // of the file or of each record, or 0 if it is not known
	refusal   apdu.Status // of a read

	pieces  []piece // of a transparent file, the oldest first
	wasRead bool
	records map[int][]byte
	objects []object
	listed  bool // objects has every tag of the file
}

type piece struct {
	offset int
	bytes  []byte
}

// object is a BER-TLV object, whose value is nil if it is not known.
type object struct {
	tag   tlv.Tag
	value []byte
}

// reveal returns the file at a path, which the card has been seen to have.
func (f *follower) reveal(p string, directory bool) *file {
	if f.files[p] == nil {
		f.files[p] = &file{path: p, directory: directory}
		if above := cardpath.Directory(p); above != "" {
			f.reveal(above, true)
		}
	}
	return f.files[p]
}

// describe takes a response to SELECT or STATUS, unless it is the start of one already seen.
func (f *file) describe(raw []byte, response fcp.Response) {
	if response == nil || len(raw) < len(f.response) && bytes.HasPrefix(f.response, raw) {
		return
	}
	old := f.info
	f.response, f.info, f.state = raw, response.Info(), 0
	f.directory, f.structure, f.size = f.info.Directory, f.info.Structure, cmp.Or(f.info.RecordLength, f.info.Size)
	if old.Structure != "" && (old.Structure != f.structure || old.Size != f.info.Size && f.structure != schema.BERTLV) {
		f.forget()
	}
	f.named(f.info.AID)
}

// named takes an application's name, or the start of it.
func (f *file) named(aid []byte) {
	if len(aid) > len(f.aid) {
		f.aid = aid
	}
}

// forget drops contents that may have changed unseen.
func (f *file) forget() { f.pieces, f.records, f.objects, f.listed = nil, nil, nil, false }

func (f *file) setRecord(number int, contents []byte) {
	if f.records == nil {
		f.records = map[int][]byte{}
	}
	f.records[number], f.size = contents, len(contents)
}

// rotate gives a cyclic file a new first record, which is nil if it is not known. The
// oldest goes, and unless the FCP was seen that may be the highest one known.
func (f *file) rotate(newest []byte) {
	old, last := f.records, f.info.RecordCount
	if f.response == nil {
		for number := range old {
			last = max(last, number)
		}
	}
	f.records = nil
	for number, contents := range old {
		if number < last {
			f.setRecord(number+1, contents)
		}
	}
	if newest != nil {
		f.setRecord(1, newest)
	}
}

func (f *file) indexOf(tag tlv.Tag) int {
	return slices.IndexFunc(f.objects, func(o object) bool { return o.tag == tag })
}

func (f *file) setObject(tag tlv.Tag, value []byte) {
	if o, i := (object{tag, append([]byte{}, value...)}), f.indexOf(tag); i >= 0 {
		f.objects[i] = o
	} else if f.objects = append(f.objects, o); len(f.objects) > maxObjects {
		f.forget()
	}
}

func (f *file) deleteObject(tag tlv.Tag) {
	f.objects = slices.DeleteFunc(f.objects, func(o object) bool { return o.tag == tag })
}

// listObjects takes the list of the file's tags.
func (f *file) listObjects(tags []byte) {
	var all []object
	values := map[tlv.Tag][]byte{}
	for _, o := range f.objects {
		values[o.tag] = o.value
	}
	for len(tags) > 0 {
		var tag tlv.Tag
		tag, tags = cutTag(tags)
		if all = append(all, object{tag, values[tag]}); len(all) > maxObjects {
			f.forget()
			return
		}
	}
	f.objects, f.listed = all, true
}

// card returns the card that the files make.
func (f *follower) card() *card.Card {
	if len(f.files) > maxFiles {
		f.notef("the card is left empty, since it exceeds the limit of %d files", maxFiles)
		return card.New(f.catalog)
	}
	var files []*card.File
	var sizeless, unsized []string
	for _, p := range slices.Sorted(maps.Keys(f.files)) {
		known := f.files[p]
		if parent := f.files[cardpath.Directory(p)]; parent != nil && !parent.directory {
			known.directory = false // so that all below it goes too
			f.notef("%s is left out, since %s is no directory", p, parent.path)
			continue
		}
		info, contents, ok := f.assemble(known)
		if !ok {
			sizeless = append(sizeless, p)
			continue
		}
		made, err := card.NewFile(info, contents...)
		if err != nil {
			f.notef("%v; the file is left out", err)
			continue
		}
		if files = append(files, made); !known.directory && known.response == nil && (known.size == 0 || known.structure.HasRecords()) {
			unsized = append(unsized, p)
		}
	}
	f.notePaths("left out of the card, since neither an FCP nor whole contents were seen", sizeless)
	f.notePaths("no FCP was seen, so the real file may be larger than what was read", unsized)

	c := card.New(f.catalog)
	if err := c.Add(files...); err != nil {
		f.notef("the card is left empty: %v", err)
		return c
	}
	for _, made := range files {
		if state := f.files[made.Path()].state; state != 0 && state != made.LifeCycle() {
			if err := c.SetLifeCycle(made.Path(), state); err != nil {
				f.notef("%v", err)
			}
		}
	}
	maps.DeleteFunc(f.absent, func(p string, _ bool) bool { return f.files[p] != nil })
	if err := c.MarkAbsent(slices.Sorted(maps.Keys(f.absent))...); err != nil {
		f.notef("no file is marked absent: %v", err)
	}
	return c
}

func (f *follower) notePaths(what string, paths []string) {
	const most = 5
	if list := strings.Join(paths[:min(len(paths), most)], ", "); len(paths) > most {
		f.notes = append(f.notes, fmt.Sprintf("%s and %d more: %s", list, len(paths)-most, what))
	} else if len(paths) > 0 {
		f.notes = append(f.notes, list+": "+what)
	}
}

// assemble returns a file as [card.NewFile] takes it, and false if too little is known.
func (f *follower) assemble(known *file) (info card.Info, contents [][]byte, ok bool) {
	info = card.Info{Path: known.path, FCP: known.response}
	if known.directory {
		info.AID = known.aid
		return info, nil, true
	}
	info.Structure, info.Size, info.Unreadable = known.structure, known.size, "not read in the trace"
	if known.refusal != 0 {
		info.Unreadable = known.refusal.String()
	}
	switch known.structure {
	case schema.Transparent:
		whole, seen := known.join()
		if info.Size == 0 && known.response == nil {
			if info.Size = len(whole); !known.wasRead || len(whole) == 0 || !f.mayHaveSize(known.path, len(whole)) {
				return info, nil, false
			}
		}
		if len(whole) >= info.Size {
			contents = [][]byte{whole[:info.Size:info.Size]}
		} else if seen > 0 {
			info.Unreadable = fmt.Sprintf("the trace has only %d of %s", seen, fault.Count(info.Size, "byte"))
		}
	case schema.LinearFixed, schema.Cyclic:
		info.RecordCount = known.info.RecordCount
		for number, record := range known.records {
			if len(record) == info.Size && (known.response == nil || number <= info.RecordCount) {
				contents = append(contents, make([][]byte, max(number-len(contents), 0))...)
				contents[number-1] = record
			}
		}
		return info, contents, known.response != nil || len(contents) > 0
	case schema.BERTLV:
		if known.listed && !slices.ContainsFunc(known.objects, func(o object) bool { return o.value == nil }) {
			contents = [][]byte{{}}
			for _, o := range known.objects {
				contents[0] = tlv.Append(contents[0], o.tag, o.value)
			}
			info.Size = len(contents[0])
		} else if len(known.objects) > 0 {
			info.Unreadable = "the trace has only some of its objects"
		}
	default:
		return info, nil, false
	}
	return info, contents, true
}

// join returns a transparent file up to the first byte that was not seen, and how many
// bytes were seen in all.
func (f *file) join() (start []byte, seen int) {
	end := 0
	for _, p := range f.pieces {
		end = max(end, p.offset+len(p.bytes))
	}
	all, known := make([]byte, end), make([]byte, end)
	for _, p := range f.pieces {
		copy(all[p.offset:], p.bytes)
		for i := range p.bytes {
			known[p.offset+i] = 1
		}
	}
	if gap := bytes.IndexByte(known, 0); gap >= 0 {
		end = gap
	}
	return bytes.Clone(all[:end]), bytes.Count(known, []byte{1})
}
