package check

import (
	"fmt"
	"strings"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

const pbrClause = "TS 31.102 4.4.2.1"

// listing is what EF PBR says of a file.
type listing struct {
	kind ef.PhonebookKind
	link ef.LinkType
	sfi  schema.SFI
}

// bookSet is the files of one record of EF PBR.
type bookSet struct {
	dir string
	ef.PBR
}

func (s bookSet) path(f ef.PhonebookFile) string { return fmt.Sprintf("%s/%04X", s.dir, uint16(f.ID)) }

// shared returns the path of a type 3 file or, if none is listed, words for a message.
func (s bookSet) shared(kind ef.PhonebookKind) string {
	for _, f := range s.Type3 {
		if f.Kind == kind {
			return s.path(f)
		}
	}
	return "an " + kindName(kind) + " in EF.PBR"
}

func kindName(kind ef.PhonebookKind) string { return "EF." + strings.ToUpper(kind.String()) }

func (k *checker) checkPhonebooks() {
	for _, dir := range [...]string{telecom + "/5F3A", "USIM/5F3A", "CSIM/5F3A"} {
		eachRecord(k, dir+"/4F30", func(record int, v ef.PBR) {
			s := bookSet{dir, v}
			k.listFiles(s, record)
			if len(s.Type1) > 0 && s.Type1[0].Kind == ef.PhonebookADN {
				k.checkSet(s)
			}
		})
	}
}

// listFiles notes the files of a set, and reports those that are missing.
func (k *checker) listFiles(s bookSet, record int) {
	var missing, paths []string
	certain := false
	for i, files := range [...][]ef.PhonebookFile{s.Type1, s.Type2, s.Type3} {
		for _, f := range files {
			path, l := s.path(f), listing{kind: f.Kind, link: ef.LinkType(i + 1)}
			if _, seen := k.listed[path]; seen {
				continue
			}
			if f.SFI != nil {
				l.sfi = schema.SFI(*f.SFI)
			}
			k.listed[path] = l
			switch file, at := k.files[path], (place{path: path}); {
			case file == nil:
				certain = certain || !k.mayExist(path)
				k.missing[path], missing = true, append(missing, fmt.Sprintf("%s (%04X)", kindName(f.Kind), uint16(f.ID)))
				paths = append(paths, path)
			case !file.Info().Structure.HasRecords():
				k.report(Structure, at, "create the file again as linear_fixed", "has no records, but is listed in EF.PBR").cite(pbrClause).recreate()
			}
		}
	}
	if len(missing) > 0 {
		at := place{path: s.dir + "/4F30", record: record}
		if f := k.report(PhonebookFile, at, "add it, or take it out of EF.PBR", "lists what is missing: %s", strings.Join(missing, ", ")).
			run("file add CARD %s", strings.Join(paths, " ")); !certain {
			f.doubt()
		}
	}
}

func (k *checker) checkSet(s bookSet) {
	master := s.path(s.Type1[0])
	to := targets{s.shared(ef.PhonebookEXT1), s.shared(ef.PhonebookCCP1)}
	k.checkNumbers(to, master)
	entries, exact := k.records(master)
	for _, f := range s.Type1[1:] {
		path := s.path(f)
		if exact {
			k.wantRecords(path, entries, " as EF.ADN has", pbrClause)
		}
		if f.Kind == ef.PhonebookIAP {
			k.checkIndexSize(s, path)
		}
		// The records of an entry that is not in use mean nothing.
		eachRecord(k, master, func(n int, _ ef.ADN) { k.checkLinked(s, f, n) })
	}
}

func (k *checker) checkIndexSize(s bookSet, path string) {
	f := k.files[path]
	if f == nil || len(s.Type2) == 0 || f.Info().RecordCount == 0 || f.Info().Size == len(s.Type2) {
		return
	}
	size := f.Info().Size
	found := k.report(Size, place{path: path}, "resize the file",
		"each record has %s, but EF.PBR lists %s", fault.Count(size, "byte"), fault.Count(len(s.Type2), "type 2 file"))
	found.run("file resize CARD %s --size %d", path, len(s.Type2))
	if size > len(s.Type2) {
		found.warn()
	}
}

// checkLinked follows the links in a record of a type 1 or type 2 file.
func (k *checker) checkLinked(s bookSet, f ef.PhonebookFile, record int) {
	path := s.path(f)
	if k.files[path] == nil {
		return
	}
	b, err := k.open(path).Bytes(record)
	if err != nil || isErased(b) {
		return
	}
	switch f.Kind {
	case ef.PhonebookIAP:
		for i, linked := range s.Type2[:min(len(b), len(s.Type2))] {
			if linked.Kind != ef.PhonebookIAP {
				k.checkIndexed(s, place{path, record, fault.Index("records", i)}, linked, b[i])
			}
		}
	case ef.PhonebookGRP:
		for i, group := range b {
			k.followNumber(PhonebookLink, place{path, record, fault.Index("groups", i)}, s.shared(ef.PhonebookGAS), group)
		}
	case ef.PhonebookANR:
		if v := new(ef.ANR); v.UnmarshalBinary(b) == nil && !v.Unused && b[0] != 0xFF {
			k.followNumber(PhonebookLink, place{path, record, "label"}, s.shared(ef.PhonebookAAS), v.Label)
			k.followDialling(path, record, targets{s.shared(ef.PhonebookEXT1), s.shared(ef.PhonebookCCP1)}, v.Extension, v.Capability)
		}
	default:
	}
}

// checkIndexed follows a link of EF IAP to a record, which ends in the number of its entry.
func (k *checker) checkIndexed(s bookSet, from place, f ef.PhonebookFile, record uint8) {
	if record == 0 || record == 0xFF {
		return
	}
	b := k.follow(PhonebookLink, from, s.path(f), int(record))
	if len(b) == 0 {
		return
	}
	if owner := int(b[len(b)-1]); owner != from.record {
		k.report(PhonebookLink, from, linkAdvice, "points to record %d of %s, which names record %d of EF.ADN as its entry", record, k.name(s.path(f)), owner).set("null")
	}
	k.checkLinked(s, f, int(record))
}
