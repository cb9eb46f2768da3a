package check

import (
	"cmp"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// checkFile applies the rules that need only the file and its descriptor.
func (k *checker) checkFile(path string) {
	e, known := k.entry(path)
	if !known {
		return
	}
	f, at := k.open(path), place{path: path}
	info := f.Info()
	if info.Structure != e.Structure {
		k.reportInFile(Structure, at, "create the file again with that structure, which drops its contents", "is %s, want %s", cmp.Or(info.Structure, "a directory"), e.Structure).recreate()
	}
	if info.Structure == "" || info.Structure.HasRecords() != e.Structure.HasRecords() {
		return // the file has no type
	}
	// A BER-TLV file has no size but that of its objects.
	wrongSize := info.Structure != schema.BERTLV && e.Structure != schema.BERTLV &&
		(info.Size > 0 || info.Unreadable == "") && !e.Size.Allows(info.Size)
	if wrongSize {
		found := k.reportInFile(Size, at, "resize the file", "%s %s, want %s", sizeOf(info), fault.Count(info.Size, "byte"), e.Size)
		found.run("file resize CARD %s --size %d", path, legalSize(e.Size, info.Size))
		if e.Size.Max != 0 && info.Size > e.Size.Max {
			found.warn() // terminals ignore what later releases add
		}
	}
	read := k.checkContents(f, e, wrongSize)
	switch {
	case !k.isNeeded(at.path):
	case isDeactivated(f):
		// Some procedures deactivate a file on purpose, fixed dialling on a SIM for one.
		k.report(DeactivatedFile, at, "activate the file, or turn its service off", "needed, but deactivated").warn().run("file activate CARD %s", path)
	case !read:
		k.report(UnreadableFile, at, "read the card again with the codes that the file needs", "its contents are unknown, so they are not checked").warn()
	}
}

// legalSize returns the smallest legal size from size up, or else the largest.
func legalSize(rule schema.SizeRule, size int) int {
	step := max(rule.Step, 1)
	size = rule.Min + (max(size-rule.Min, 0)+step-1)/step*step
	return min(size, cmp.Or(rule.Max, size))
}

// recreate gives the commands that make a file again as its clause describes it.
func (f *Finding) recreate() {
	f.run("file remove CARD %[1]s && simef file add CARD %[1]s", f.Path)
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
		if info.Structure == "" || len(info.FCP) > 0 && info.FCP[0] == 0 { // a SIM's response has no SFI
			continue
		}
		want, clause := k.prescribedSFI(at.path)
		here := slot{cardpath.Parent(at.path), info.SFI}
		switch {
		case want.IsFixed() && info.SFI.IsFixed() && info.SFI != want:
			k.reportInFile(SFI, at, "create the file again with that SFI, which drops its contents", "the SFI is %s, want %s", info.SFI, want).cite(clause).recreate()
		case want.IsFixed() && !info.SFI.IsFixed() && here.dir != mf && isResponse(info.FCP):
			// Earlier releases had fewer SFIs, and a terminal can still select the file.
			k.reportInFile(SFI, at, "create the file again with that SFI, which drops its contents", "has no SFI, want %s", want).cite(clause).warn().recreate()
		case !info.SFI.IsFixed():
		case taken[here] != "":
			k.report(SFI, at, "give one of them another SFI, or none", "%s has SFI %s too", k.name(taken[here]), info.SFI).cite("TS 102 221 8.3")
		default:
			taken[here] = at.path
		}
	}
}

func isResponse(b []byte) bool {
	_, err := fcp.Parse(b)
	return err == nil
}

func (k *checker) prescribedSFI(path string) (sfi schema.SFI, clause string) {
	if l := k.listed[path]; l.sfi.IsFixed() {
		return l.sfi, pbrClause
	}
	// The SFI of EF ACM is only a recommendation (TS 31.102 4.2.9).
	if e, ok := k.entry(path); ok && e.SFI.IsFixed() && !slices.Contains(e.AlsoAt, path) && e.Path == path && path != "USIM/6F39" {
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
	return f.RecordCount(), f.RecordCount() > 0 && (!k.partial || len(f.Info().FCP) > 0)
}

// wantRecords reports a file that is known to have another number of records.
func (k *checker) wantRecords(path string, want int, why, clause string) {
	if count, exact := k.records(path); count > want || exact && count < want {
		k.reportInFile(RecordCount, place{path: path}, "change the number of records", "has %s, want %d%s", fault.Count(count, "record"), want, why).
			cite(clause).run("file resize CARD %s --records %d", path, want)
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
