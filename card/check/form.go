package check

import (
	"cmp"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// checkFile applies the rules that need only the file and its descriptor.
func (k *checker) checkFile(f *card.File) {
	info, at := f.Info(), place{path: f.Path()}
	e, known := k.entry(at.path)
	if !known {
		return
	}
	if info.Structure != e.Structure {
		k.reportInFile(Structure, at, "create the file again with that structure", "is %s, want %s", cmp.Or(info.Structure, "a directory"), e.Structure)
	}
	if _, typed := f.Entry(); !typed {
		return
	}
	// A BER-TLV file has no size but that of its objects.
	wrongSize := info.Structure != schema.BERTLV && e.Structure != schema.BERTLV &&
		(info.Size > 0 || info.Unreadable == "") && !e.Size.Allows(info.Size)
	if wrongSize {
		found := k.reportInFile(Size, at, "resize the file", "%s %s, want %s", sizeOf(info), fault.Count(info.Size, "byte"), e.Size)
		if e.Size.Max != 0 && info.Size > e.Size.Max {
			found.warn() // terminals ignore what later releases add
		}
	}
	read := k.checkContents(f, e, wrongSize)
	switch {
	case !k.isNeeded(at.path):
	case isDeactivated(f):
		// Some procedures deactivate a file on purpose, fixed dialling on a SIM for one.
		k.report(DeactivatedFile, at, "activate the file, or turn its service off", "needed, but deactivated").warn()
	case !read:
		k.report(UnreadableFile, at, "read the card again with the codes that the file needs", "its contents are unknown, so they are not checked").warn()
	}
}

func sizeOf(info card.Info) string {
	if info.Structure.HasRecords() {
		return "each record has"
	}
	return "has"
}

// checkSFIs compares the short identifiers that the card states with the prescribed
// ones, and with each other.
func (k *checker) checkSFIs() {
	type slot struct {
		dir string
		sfi schema.SFI
	}
	taken := map[slot]string{}
	for f := range k.card.Files() {
		info, at := f.Info(), place{path: f.Path()}
		response, err := fcp.Parse(info.FCP)
		if _, isSIM := response.(fcp.SIMResponse); info.Structure == "" || err == nil && isSIM {
			continue
		}
		want, clause := k.prescribedSFI(at.path)
		here := slot{parentOf(at.path), info.SFI}
		switch {
		case want.IsFixed() && info.SFI.IsFixed() && info.SFI != want:
			k.reportInFile(SFI, at, "create the file again with that SFI", "the SFI is %s, want %s", info.SFI, want).cite(clause)
		case want.IsFixed() && err == nil && !info.SFI.IsFixed() && here.dir != mf:
			// Earlier releases had fewer SFIs, and a terminal can still select the file.
			k.reportInFile(SFI, at, "create the file again with that SFI", "has no SFI, want %s", want).cite(clause).warn()
		case !info.SFI.IsFixed():
		case taken[here] != "":
			k.report(SFI, at, "give one of them another SFI, or none", "%s has SFI %s too", k.name(taken[here]), info.SFI).cite("TS 102 221 8.3")
		default:
			taken[here] = at.path
		}
	}
}

func (k *checker) prescribedSFI(path string) (sfi schema.SFI, clause string) {
	if l := k.listed[path]; l.sfi.IsFixed() {
		return l.sfi, pbrClause
	}
	// The SFI of EF ACM is only a recommendation (TS 31.102 4.2.9).
	if e, ok := k.entry(path); ok && e.New().File().Path == path && path != "USIM/6F39" {
		return e.SFI, ""
	}
	return schema.NoSFI, ""
}

// records returns the number of records of a file, and whether it can have no more.
func (k *checker) records(path string) (count int, exact bool) {
	f := k.files[path]
	if f == nil {
		return 0, false
	}
	info := f.Info()
	return info.RecordCount, info.RecordCount > 0 && (!k.partial || len(info.FCP) > 0)
}

// wantRecords reports a file that is known to have another number of records.
func (k *checker) wantRecords(path string, want int, why, clause string) {
	if count, exact := k.records(path); count > want || exact && count < want {
		k.reportInFile(RecordCount, place{path: path}, "change the number of records", "has %s, want %d%s", fault.Count(count, "record"), want, why).cite(clause)
	}
}

func (k *checker) checkRecordCounts() {
	k.wantRecords("USIM/6FE4", 1, "", "")      // EF EPSNSC
	k.wantRecords("USIM/5F3C/4F42", 1, "", "") // EF ARPK
	if multiple, known := k.offers(ust.MultipleNASContexts); known {
		want, why := 1, " without service 136"
		if multiple {
			want, why = 2, " with service 136"
		}
		k.wantRecords("USIM/5FC0/4F03", want, why, "")
		k.wantRecords("USIM/5FC0/4F04", want, why, "")
	}
}
