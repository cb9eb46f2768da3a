package check

import (
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/ust"
)

// checkForbidden reports the files that the services put out of a terminal's reach.
func (k *checker) checkForbidden() {
	if nai, _ := k.offers(ust.SUPINAI); nai {
		k.forbid(imsiPath, "with", ust.SUPINAI)
	}
	privacy, known := k.offers(ust.SUPIPrivacy)
	if byUSIM, _ := k.offers(ust.SUCIByUSIM); privacy && byUSIM {
		k.forbid(suciPath, "with", ust.SUCIByUSIM)
	}
	if known && !privacy {
		if f := k.forbid(suciPath, "without", ust.SUPIPrivacy); f != nil {
			f.warn() // no terminal looks for the file
		}
	}
}

// forbid reports a file unless it is absent, deactivated or closed to the terminal,
// which are all ways to make it unavailable (TS 31.102 4.4.11.8).
func (k *checker) forbid(path, relation string, service ust.Service) *Finding {
	f := k.files[path]
	if f == nil || f.Info().Unreadable != "" || isDeactivated(f) {
		return nil
	}
	access, err := k.card.Access(path)
	known := err == nil && access.Assumed == nil
	if known && !access.Read.Allows(terminalKeys()) {
		return nil
	}
	found := k.report(ForbiddenFile, place{path: path}, "remove or deactivate the file, or deny the terminal access to it",
		"shall not be available %s service %d (%s)", relation, service, service).run("file deactivate CARD %s", path)
	if !known && (k.partial || k.probed) {
		found.warn().Message += "; the dump does not say whether a terminal may read it"
	}
	return found
}

func isDeactivated(f *card.File) bool { return f.LifeCycle() == fcp.LifeCycleDeactivated }

// terminalKeys returns the keys that a user may give: all but the administrative ones
// (TS 102 221 table 9.3).
func terminalKeys() fcp.KeySet {
	return ^fcp.Keys(fcp.KeyADM1, fcp.KeyADM2, fcp.KeyADM3, fcp.KeyADM4, fcp.KeyADM5, fcp.KeyADM6, fcp.KeyADM7, fcp.KeyADM8, fcp.KeyADM9, fcp.KeyADM10)
}
