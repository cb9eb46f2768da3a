package check

import (
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/schema"
)

// checkPresence reports what is missing. A missing directory stands for all its files.
func (k *checker) checkPresence() {
	needs := map[string][]schema.Requirement{}
	need := func(path string, requirements []schema.Requirement) {
		if met := k.met(requirements); len(met) > 0 && k.files[path] == nil {
			for k.lacksDirectory(cardpath.Parent(path)) {
				path = cardpath.Parent(path)
			}
			needs[path] = append(needs[path], met...)
		}
	}
	for d := range card.Directories() {
		need(d.Path, d.RequiredBy)
	}
	for _, e := range k.standard {
		switch path := e.Path; {
		case k.files[path] != nil:
		case e.Mandatory && k.mustHave(path):
			k.reportMandatory(path)
		default:
			need(path, e.RequiredBy)
		}
	}
	for path, requirements := range needs {
		k.absent(path, k.report(ServiceFile, place{path: path}, "add it, or turn the service off", "missing, but required by %s", k.spell(requirements)))
	}
}

func (k *checker) lacksDirectory(path string) bool {
	_, standard := card.DirectoryAt(path)
	return standard && path != mf && k.files[path] == nil
}

// mustHave reports whether a mandatory file applies to this kind of card.
func (k *checker) mustHave(path string) bool {
	isUICC := k.files[usim] != nil || k.files["ISIM"] != nil || k.files["CSIM"] != nil
	switch dir := cardpath.Parent(path); {
	case path == iccidPath:
		return true
	case dir == mf:
		return isUICC
	case dir == telecom:
		return isUICC && k.files[dir] != nil
	default:
		return k.files[dir] != nil
	}
}

func (k *checker) reportMandatory(path string) {
	f := k.report(MandatoryFile, place{path: path}, "add the file", "missing, but mandatory")
	if cardpath.Parent(path) == mf {
		f.cite("TS 102 221 8.1")
	}
	if path == umpcPath {
		f.warn().Advice += "; terminals allow for older cards without it"
	}
	k.absent(path, f)
}

// absent notes that f is about a missing file, and softens it if the real card may
// have that file after all.
func (k *checker) absent(path string, f *Finding) {
	k.missing[path] = true
	f.run("file add CARD %s", path)
	if k.mayExist(path) {
		f.doubt()
	}
}

// mayExist reports whether the real card may have a file that the input lacks.
func (k *checker) mayExist(path string) bool {
	return (k.partial || k.probed) && !k.card.IsAbsent(path)
}

func (f *Finding) doubt() {
	f.warn().Message += "; the dump may have left it out"
	f.Advice = "look on the card itself, and if it is not there, " + f.Advice
}
