package saip

import (
	"cmp"
	"encoding/hex"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

const (
	mfPath    = "3F00"
	usimPath  = "USIM"
	isimPath  = "ISIM"
	csimPath  = "CSIM"
	iccidPath = "3F00/2FE2"
	ustPath   = "USIM/6F38"

	iccidID    fcp.FileID = 0x2FE2
	mfRules    fcp.FileID = 0x2F06 // EF ARR of the MF
	otherRules fcp.FileID = 0x6F06 // EF ARR of any other directory
)

// entry is a file or directory that a package creates, and the objects that do so.
type entry struct {
	params
	path    string
	element *element
	member  *member // nil in generic file management
	tag     tlv.Tag // of the member
	fcp     object  // absent if the template's defaults serve
	fills   []run   // its contents and skips
	pattern pattern // of the FCP
	details byte    // of a BER-TLV file

	linkPath []byte // as written
	target   *entry // of a link: the file itself
	// hidden says that the card does not have the file: it is in a second USIM, say.
	hidden bool
	file   *card.File
}

// run is consecutive items that write to one file.
type run struct {
	object
	skip tlv.Tag // the tag of a skip; the other items are contents
	// restarts says that the items came with a link to the file, so they start at its start.
	restarts bool
}

// offset returns the place to name in an error.
func (f *entry) offset() int { return cmp.Or(f.fcp.start, f.element.start) }

// addFill records an item that writes to f or skips.
func (f *entry) addFill(item, parent object, skip tlv.Tag) {
	start := item.start
	if last := len(f.fills) - 1; last >= 0 && f.fills[last].end == item.start {
		start, f.fills = f.fills[last].start, f.fills[:last]
	}
	base := parent.end - len(parent.value)
	f.fills = append(f.fills, run{object{parent.tag, parent.value[start-base : item.end-base], start, item.end}, skip, false})
}

// firstContents returns the pattern that the file is created with.
func (f *entry) firstContents() pattern {
	if f.pattern.data == nil && f.member != nil {
		return f.member.pattern()
	}
	return f.pattern
}

const maxSkip = 1<<16 - 1

// contents returns all that an elementary file holds, with its records joined, in the memory
// of scratch if it has room.
func (f *entry) contents(scratch []byte) ([]byte, error) {
	b, at, grows := scratch[:0], 0, f.structure() == schema.BERTLV
	if !grows {
		b = f.firstContents().expand(b, f.size, max(f.count, 1))
	}
	for _, r := range f.fills {
		if r.restarts {
			at = 0
		}
		for item := range r.children() {
			n := len(item.value)
			switch {
			case item.tag == r.skip && grows:
				return nil, fault.Invalid("%s is a BER-TLV file, which cannot have a skip", f.path).At(item.start)
			case item.tag == r.skip:
				skip, err := item.integer("a skip", maxSkip)
				if err != nil {
					return nil, err
				}
				at = min(at+skip, len(b)+1) // only a write may not pass the end
			case grows && len(b)+n > schema.MaxSize:
				return nil, fault.TooLong("%s exceeds the limit of %d bytes", f.path, schema.MaxSize).At(item.start)
			case grows:
				b = append(b, item.value...)
			case at+n > len(b):
				return nil, fault.TooLong("the contents pass the end of %s, which has %s", f.path, fault.Count(len(b), "byte")).At(item.start)
			default:
				at += copy(b[at:], item.value)
			}
		}
	}
	return b, nil
}

// The limits of a card. They are applied before any pattern is expanded.
const (
	maxFiles   = 1 << 14
	maxRecords = 1 << 17
	maxBytes   = 4 << 20
	maxDepth   = 8
)

// tally counts what a package has, and what its files will hold.
type tally struct{ objects, files, records, bytes int }

func (t *tally) add(f *entry) error {
	t.files++
	if f.linkPath == nil && !f.isDirectory() && f.structure() != schema.BERTLV {
		t.records, t.bytes = t.records+f.count, t.bytes+f.totalSize()
	}
	switch {
	case t.files > maxFiles:
		return fault.TooLong("the package exceeds the limit of %d files", maxFiles)
	case t.records > maxRecords:
		return fault.TooLong("the package exceeds the limit of %d records", maxRecords)
	case t.bytes > maxBytes:
		return fault.TooLong("the package exceeds the limit of %d bytes of contents", maxBytes)
	case strings.Count(f.path, "/") >= maxDepth:
		return fault.TooLong("a path exceeds the limit of %d identifiers", maxDepth)
	}
	return nil
}

const hexDigits = "0123456789ABCDEF"

func childPath(directory string, id fcp.FileID) string {
	return directory + string([]byte{'/', hexDigits[id>>12], hexDigits[id>>8&15], hexDigits[id>>4&15], hexDigits[id&15]})
}

func isApplication(path string) bool { return path != mfPath && !strings.Contains(path, "/") }

func hexOf(s string) string { return strings.ToUpper(hex.EncodeToString([]byte(s))) }

// applicationOf returns the path that a card gives the application of an AID, and the
// scope that it opens.
func applicationOf(aid string) (string, scope) {
	digits := hexOf(aid)
	for in, path := range [...]string{inUSIM: usimPath, inISIM: isimPath, inCSIM: csimPath} {
		if d, ok := card.DirectoryAt(path); ok && strings.HasPrefix(digits, d.AID) {
			return path, scope(in)
		}
	}
	return digits, inADF
}

// impliedRules returns the EF ARR that a record number alone means for a path.
func impliedRules(path string) fcp.FileID {
	if path == mfPath || cardpath.Directory(path) == mfPath {
		return mfRules
	}
	return otherRules
}
