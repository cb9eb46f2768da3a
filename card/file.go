package card

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Info describes a file of a card, without its contents.
type Info struct {
	// Path is as [CleanPath] gives it. The root of an application that is not
	// standard is its AID in hex.
	Path string
	// Name is what a dump called the file, if anything: "EF.IMSI".
	Name string
	// Type is the [Entry.QualifiedName] of the file's type, if that is known. It is
	// needed only where neither the path, EF PBR nor Name tells it.
	Type string
	// Structure is empty for a directory.
	Structure schema.Structure
	// Size is the number of bytes in the file or, if it has records, in each one, as
	// in [schema.File]. Unlike [fcp.Info.Size], it is never the sum of the records.
	Size        int
	RecordCount int
	SFI         schema.SFI
	AID         schema.Bytes // of an application
	// FCP is the card's own response to SELECT, in any form, if that is known.
	FCP schema.Bytes
	// Unreadable says why the contents, or some records, are not known. It is empty
	// if all are.
	Unreadable string
	// Link makes this a further name for the file or directory at that path. A link has
	// the structure, size and contents of its target, so those may be left out. Its
	// identifier, SFI, access rule and state are its own.
	Link string
	// LifeCycle is the state of a file without an FCP, unless that is activated.
	// [File.LifeCycle] gives the state of any file.
	LifeCycle fcp.LifeCycle
}

// File is a directory or an elementary file at one moment. It never changes: after
// an update, ask the card for the file again. Packages fmt and slog do not show its
// contents.
type File struct {
	*header
	// parts has the records, or the whole contents; nil is unknown. Pointers to strings
	// are what fmt never follows, even through another type's unexported field.
	parts []*string
}

// header is what updates leave alone, so that versions of a file share it.
type header struct {
	path, name, typeName, reason string
	aid, response                string
	structure                    schema.Structure
	length                       int // of each part; a BER-TLV file's follows its contents
	sfi                          schema.SFI
	capacity                     int // of a BER-TLV file, if the card states it

	link, origin string // the paths of a link's target, and of what a mirror shows
	lifeCycle    fcp.LifeCycle

	stated stated
	derived
}

// derived is what the card works out for a file.
type derived struct {
	typ      *fileType
	tableSFI schema.SFI  // from EF PBR
	linkType ef.LinkType // from EF PBR
}

// NewFile returns a file for [Card.Add]. The contents are the whole of a transparent
// or BER-TLV file, or each record in turn. Those that are nil or left out are unknown.
//
// A zero Size or RecordCount is taken from the contents, and a zero SFI or AID from the
// FCP. Where the FCP states another size, it is corrected.
func NewFile(info Info, contents ...[]byte) (*File, error) {
	parts := make([]*string, len(contents))
	for i, b := range contents {
		if b != nil {
			parts[i] = new(string(b))
		}
	}
	path, err := pathOf(info)
	if err != nil {
		return nil, err
	}
	return newFile(path, info, parts)
}

func pathOf(info Info) (string, error) {
	path, ok := cleanFilePath(info.Path)
	if !ok {
		return "", fault.Invalid("%.80q is not a path of up to %d identifiers, such as USIM/6F07", info.Path, maxDepth)
	}
	return path, nil
}

// newFile returns a file at a clean path.
func newFile(path string, info Info, parts []*string) (*File, error) {
	if path == hpsimPath && len(info.AID)+len(info.FCP) == 0 {
		// Older card files name an HPSIM by its AID, and may have that nowhere else.
		if aid, err := hex.DecodeString(lastOf(info.Path)); err == nil {
			info.AID = aid
		}
	}
	f := &File{header: &header{
		path: path, name: info.Name, typeName: info.Type, reason: info.Unreadable, aid: string(info.AID),
		response: string(info.FCP), structure: info.Structure, length: info.Size, sfi: info.SFI,
	}}
	err := checkInfo(path, info)
	if info.Link != "" {
		var ok bool
		if f.link, ok = cleanFilePath(info.Link); !ok {
			err = fault.Invalid("the link, %.80q, is not a path such as USIM/6F07", info.Link)
		}
	}
	if err == nil {
		err = f.fill(info.RecordCount, parts)
	}
	if err != nil {
		return nil, f.fail(0, err)
	}
	f.adoptResponse()
	f.setOwnLifeCycle(info.LifeCycle)
	return f, nil
}

func checkInfo(path string, info Info) error {
	for _, label := range [...]string{info.Name, info.Type, info.Unreadable} {
		if len(label) > maxLabel || !utf8.ValidString(label) {
			return fault.Invalid("a name, a type or a reason must be UTF-8 of up to %d bytes", maxLabel)
		}
	}
	switch s := info.Structure; {
	case s != "" && s != schema.Transparent && s != schema.BERTLV && !s.HasRecords():
		return fault.Invalid("structure %.32q is none of transparent, linear_fixed, cyclic and ber_tlv", s)
	case s != "" && parentOf(path) == "":
		return fault.Invalid("the MF or an application must be a directory")
	case info.SFI > 30 || info.SFI != 0 && s == "" && info.Link == "":
		return fault.Invalid("an SFI is from 01 to 1E, and only for an elementary file")
	case len(info.AID) > 16 || len(info.AID) > 0 && s != "":
		return fault.Invalid("an AID has up to 16 bytes, and is only for a directory")
	case len(info.FCP) > maxResponse:
		return fault.TooLong("the FCP exceeds %d bytes by %d", maxResponse, len(info.FCP)-maxResponse)
	case info.LifeCycle != 0:
		return checkLifeCycle(info.LifeCycle)
	}
	return nil
}

// fill gives a new file its parts, of which there are count if it has records.
func (f *File) fill(count int, parts []*string) error {
	longest := maxRecordLength
	switch {
	case f.structure == "":
		if len(parts) > 0 || count != 0 || f.length != 0 || f.reason != "" || f.typeName != "" && f.link == "" {
			return fault.Invalid("a directory has no contents, size or type; a file needs a structure")
		}
		return nil
	case f.structure.HasRecords():
		if count = cmp.Or(count, len(parts)); count < len(parts) || count > maxRecordCount {
			return fault.Invalid("the number of records, %d, is outside %d to %d", count, min(len(parts), maxRecordCount), maxRecordCount)
		}
	case count != 0 || len(parts) > 1:
		return fault.Invalid("a %s file has no records", f.structure)
	default:
		count, longest = 1, schema.MaxSize
	}
	f.parts = make([]*string, count)
	copy(f.parts, parts)
	if i := slices.IndexFunc(parts, func(p *string) bool { return p != nil }); i >= 0 && (f.length == 0 || f.structure == schema.BERTLV) {
		f.length = len(*parts[i])
	}
	if least := min(f.RecordCount(), 1); f.length < least || f.length > longest {
		return fault.Invalid("the size, %d, is outside %d to %d", f.length, least, longest)
	}
	for i, p := range parts {
		if p != nil && len(*p) != f.length {
			what := "the file"
			if f.structure.HasRecords() {
				what = fmt.Sprint("record ", i+1)
			}
			return fmt.Errorf("%w: %s has %s, want %d", ErrLength, what, fault.Count(len(*p), "byte"), f.length)
		}
	}
	return nil
}

// Structure returns the file's structure, which is empty for a directory.
func (f *File) Structure() schema.Structure { return f.structure }

// RecordCount returns the number of records, which is 0 for a file without records.
func (f *File) RecordCount() int {
	if f.structure.HasRecords() {
		return len(f.parts)
	}
	return 0
}

// Size returns the number of bytes in the file or, if it has records, in each one.
func (f *File) Size() int {
	if f.structure == schema.BERTLV && f.parts[0] != nil {
		return len(*f.parts[0])
	}
	return f.length
}

func (f *File) size() int { return f.Size() * len(f.parts) }

// unreadable returns why some contents are unknown, or "" if none are.
func (f *File) unreadable() string {
	if f.structure == "" || len(f.parts) > 0 && !slices.Contains(f.parts, nil) {
		return ""
	}
	return cmp.Or(f.reason, "not given")
}

// Path returns the file's [Info.Path].
func (f *File) Path() string { return f.path }

// Parent returns the path of the file's directory: "3F00" for an application, and ""
// for the MF.
func (f *File) Parent() string { return directoryOf(f.path) }

// ID returns the file's identifier. It is 0 for an application, which its AID names.
func (f *File) ID() fcp.FileID {
	if isApplication(f.path) {
		return 0
	}
	id, _ := strconv.ParseUint(lastOf(f.path), 16, 16) // the parts of a clean path are hex
	return fcp.FileID(id)
}

// Info describes the file. Its Type and SFI are those in effect, which may come from
// EF PBR or the catalogue.
func (f *File) Info() Info {
	info := Info{
		Path: f.path, Name: f.name, Type: f.typeName, Structure: f.structure,
		Size: f.Size(), RecordCount: f.RecordCount(), SFI: f.effectiveSFI(), Unreadable: f.unreadable(),
		Link: f.link, LifeCycle: f.lifeCycle,
	}
	if f.typ != nil {
		info.Type = f.typ.qualified
	}
	if f.aid != "" {
		info.AID = schema.Bytes(f.aid)
	}
	if f.response != "" {
		info.FCP = schema.Bytes(f.response)
	}
	return info
}

func (f *File) effectiveSFI() schema.SFI {
	if f.sfi != 0 || f.typ == nil {
		return f.sfi
	}
	if f.stated.known {
		return schema.NoSFI // the card says that there is none
	}
	// An SFI belongs to the type's own directory: DF GSM has none.
	if sfi := f.typ.descriptor.SFI; sfi.IsFixed() && (f.typ.isHome() || !isWithin(f.path, mfPath)) {
		return sfi
	}
	return f.tableSFI
}

// Entry returns the file's type, and whether it has one. A directory has none, nor
// has a file that is unknown, or that has records where its type has none or the
// reverse.
func (f *File) Entry() (Entry, bool) {
	if f.typ == nil {
		return Entry{}, false
	}
	return f.typ.entry(), true
}

// part returns the index of a record, or of the whole contents for record 0.
func (f *File) part(record int) (int, error) {
	switch {
	case f.structure == "" || f.structure.HasRecords() != (record != 0):
		return 0, f.wrongStructure()
	case record < 0 || record > len(f.parts):
		return 0, f.noRecord(record)
	}
	return max(record-1, 0), nil
}

func (f *File) noRecord(record int) error {
	return f.fail(0, fmt.Errorf("%w: %d is outside 1 to %d", ErrNoRecord, record, len(f.parts)))
}

// Bytes returns a copy of one record or, for record 0, of a file without records.
func (f *File) Bytes(record int) ([]byte, error) {
	s, err := f.known(record)
	if err != nil {
		return nil, err
	}
	return []byte(s), nil
}

// AppendBytes appends to b length bytes of what [File.Bytes] returns, from an offset
// that counts from 0. Length 0 reads to the end. If the contents end sooner, the bytes
// that they have come with [ErrEndOfFile].
func (f *File) AppendBytes(b []byte, record, offset, length int) ([]byte, error) {
	s, err := f.known(record)
	if err == nil {
		err = f.checkRange(offset, min(length, 0))
	}
	switch {
	case err != nil:
		return b, err
	case length > len(s)-offset:
		return append(b, s[offset:]...), f.outside(ErrEndOfFile, offset, length)
	case length > 0:
		s = s[:offset+length]
	}
	return append(b, s[offset:]...), nil
}

// known returns one record or the whole contents, without copying them.
func (f *File) known(record int) (string, error) {
	i, err := f.part(record)
	if err != nil {
		return "", err
	}
	if f.parts[i] == nil {
		return "", f.fail(record, fmt.Errorf("%w: %s", ErrUnreadable, f.unreadable()))
	}
	return *f.parts[i], nil
}

func (f *File) untyped() error {
	return f.fail(0, fmt.Errorf("%w: its layout is not in the catalogue", ErrUnknownFile))
}

// with returns the file's parts with one replaced.
func (f *File) with(i int, b []byte) []*string {
	parts := slices.Clone(f.parts)
	parts[i] = new(string(b))
	return parts
}

// Name returns the file's name for people: "EF.IMSI", "DF.5GS". It is the catalogue's,
// or else the dump's, or else empty.
func (f *File) Name() string {
	if f.typ != nil {
		return "EF." + f.typ.name()
	}
	if d := directoryAt(f.path); d != nil && f.structure == "" {
		return Directory{Path: d.path, Name: d.name, AID: d.aid}.String()
	}
	return f.name
}

// String returns the path and the name.
func (f File) String() string {
	if f.header == nil {
		return "no file"
	}
	return strings.TrimSpace(f.path + " " + f.Name())
}

// Format implements [fmt.Formatter]: every verb gives [File.String].
func (f File) Format(s fmt.State, _ rune) { _, _ = io.WriteString(s, f.String()) }

// LogValue implements [slog.LogValuer], and gives [File.String].
func (f File) LogValue() slog.Value { return slog.StringValue(f.String()) }
