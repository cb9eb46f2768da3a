package card

import (
	"cmp"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"strings"
	"unicode/utf8"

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

	// What the card works out.
	place    *place
	tableSFI schema.SFI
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
	return newFile(info, parts)
}

func newFile(info Info, parts []*string) (*File, error) {
	path, ok := cleanFilePath(info.Path)
	if !ok {
		return nil, fault.Invalid("%.80q is not a path of up to %d identifiers, such as USIM/6F07", info.Path, maxDepth)
	}
	f := &File{header: &header{
		path: path, name: info.Name, typeName: info.Type, reason: info.Unreadable, aid: string(info.AID),
		response: string(info.FCP), structure: info.Structure, length: info.Size, sfi: info.SFI,
	}}
	err := checkInfo(path, info)
	if err == nil {
		err = f.fill(info.RecordCount, parts)
	}
	if err != nil {
		return nil, f.fail(0, err)
	}
	f.adoptResponse()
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
	case info.SFI > 30 || info.SFI != 0 && s == "":
		return fault.Invalid("an SFI is from 01 to 1E, and only for an elementary file")
	case len(info.AID) > 16 || len(info.AID) > 0 && s != "":
		return fault.Invalid("an AID has up to 16 bytes, and is only for a directory")
	case len(info.FCP) > maxResponse:
		return fault.TooLong("the FCP exceeds %d bytes by %d", maxResponse, len(info.FCP)-maxResponse)
	}
	return nil
}

// fill gives a new file its parts, of which there are count if it has records.
func (f *File) fill(count int, parts []*string) error {
	longest := maxRecordLength
	switch {
	case f.structure == "":
		if len(parts) > 0 || count != 0 || f.length != 0 || f.reason != "" || f.typeName != "" {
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
	if least := min(f.count(), 1); f.length < least || f.length > longest {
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

// count returns the number of records.
func (f *File) count() int {
	if f.structure.HasRecords() {
		return len(f.parts)
	}
	return 0
}

// partSize returns the size of the file or of each record.
func (f *File) partSize() int {
	if f.structure == schema.BERTLV && f.parts[0] != nil {
		return len(*f.parts[0])
	}
	return f.length
}

func (f *File) size() int { return f.partSize() * len(f.parts) }

// unreadable returns why some contents are unknown, or "" if none are.
func (f *File) unreadable() string {
	if f.structure == "" || len(f.parts) > 0 && !slices.Contains(f.parts, nil) {
		return ""
	}
	return cmp.Or(f.reason, "not given")
}

// Path returns the file's [Info.Path].
func (f *File) Path() string { return f.path }

// Info describes the file. Its Type and SFI are those in effect, which may come from
// EF PBR or the catalogue.
func (f *File) Info() Info {
	info := Info{
		Path: f.path, Name: f.name, Type: f.typeName, Structure: f.structure,
		Size: f.partSize(), RecordCount: f.count(), SFI: f.effectiveSFI(), Unreadable: f.unreadable(),
	}
	if f.place != nil {
		info.Type = Entry{File: schema.File{Name: f.place.name, Path: f.place.path}}.QualifiedName()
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
	if f.sfi != 0 || f.place == nil {
		return f.sfi
	}
	if _, err := fcp.Parse([]byte(f.response)); err == nil {
		return schema.NoSFI // the card says that there is none
	}
	// An SFI belongs to the type's own directory: DF GSM has none.
	if sfi := f.place.create().File().SFI; sfi.IsFixed() && (f.place.path == f.place.home || !isWithin(f.path, mfPath)) {
		return sfi
	}
	return f.tableSFI
}

// Entry returns the file's type, and whether it has one. A directory has none, nor
// has a file that is unknown, or that has records where its type has none or the
// reverse.
func (f *File) Entry() (Entry, bool) {
	if f.place == nil {
		return Entry{}, false
	}
	return f.place.entry(), true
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
	i, err := f.part(record)
	if err != nil {
		return nil, err
	}
	if f.parts[i] == nil {
		return nil, f.fail(record, fmt.Errorf("%w: %s", ErrUnreadable, f.unreadable()))
	}
	return []byte(*f.parts[i]), nil
}

// Decode returns what [File.Bytes] does as a value of the file's type. If it has
// none, the error is [ErrUnknownFile].
func (f *File) Decode(record int) (schema.Content, error) {
	b, err := f.Bytes(record)
	if err != nil {
		return nil, err
	}
	if f.place == nil {
		return nil, f.untyped()
	}
	v := f.place.create()
	if err := v.UnmarshalBinary(b); err != nil {
		return nil, f.fail(record, err)
	}
	return v, nil
}

func (f *File) untyped() error {
	return f.fail(0, fmt.Errorf("%w: its layout is not in the catalogue", ErrUnknownFile))
}

// with returns the file with one part replaced.
func (f *File) with(i int, b []byte) *File {
	parts := slices.Clone(f.parts)
	parts[i] = new(string(b))
	return &File{f.header, parts}
}

// Name returns the file's name for people: "EF.IMSI", "DF.5GS". It is the catalogue's,
// or else the dump's, or else empty.
func (f *File) Name() string {
	if f.place != nil {
		return "EF." + f.place.name
	}
	if d, ok := DirectoryAt(f.path); ok && f.structure == "" {
		return d.String()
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
