package check

import (
	"slices"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
)

// homeOf returns the network of the IMSI in a directory, if its EF AD tells the length of the MNC.
func (k *checker) homeOf(dir string) (home plmn.ID, ok bool) {
	ad, hasAD := valueAt[ef.AD](k, dir+"/6FAD")
	imsi, hasIMSI := valueAt[ef.IMSI](k, dir+"/6F07")
	home, _, err := imsi.Split(ad)
	return home, hasAD && hasIMSI && err == nil
}

// checkHomeNetwork looks for the IMSI's network in the lists of forbidden and of home networks.
func (k *checker) checkHomeNetwork() {
	for _, dir := range [...]string{usim, gsm} {
		home, ok := k.homeOf(dir)
		if !ok {
			continue
		}
		equivalent := k.listInForce(dir + "/6FD9")
		forbidden, _ := valueAt[ef.FPLMN](k, dir+"/6F7B")
		for i, network := range forbidden.PLMNs {
			if network == home || network.IsValid() && slices.Contains(equivalent, network) {
				k.report(HomeNetwork, place{dir + "/6F7B", 0, fault.Index("plmns", i)}, "take it out of the list",
					"the home network %s is forbidden, so a phone may never try it", network).warn().cite("TS 23.122 3.1").set("null")
			}
		}
		// A SIM's lists count only on a card that has no USIM.
		if dir == usim || k.files[usim] == nil {
			k.checkHomeLists(dir, home, equivalent)
		}
	}
}

func (k *checker) checkHomeLists(dir string, home plmn.ID, equivalent []plmn.ID) {
	selector := k.listInForce(dir + "/6F62")
	if _, _, wrongLength := k.otherMNCLength(dir); wrongLength || slices.Contains(equivalent, home) || slices.Contains(selector, home) {
		return
	}
	const advice, message = "write the IMSI's network here, or an IMSI of the network that is listed", "no list of home networks has the IMSI's %s%s"
	if i := slices.IndexFunc(equivalent, plmn.ID.IsValid); i >= 0 {
		k.report(HomeNetwork, place{dir + "/6FD9", 0, fault.Index("plmns", i)}, advice, message, home, ", so a phone takes it for a visited network").
			warn().cite("TS 23.122 1.2").set(home.String())
	} else if i := slices.IndexFunc(selector, plmn.ID.IsValid); i >= 0 {
		k.report(HomeNetwork, place{dir + "/6F62", 0, fault.Index("entries", i) + ".plmn"}, advice, message, home, "").warn().set(home.String())
	}
}

// listInForce is homeNetworks for a file that a terminal reads.
func (k *checker) listInForce(path string) []plmn.ID {
	if f := k.files[path]; f == nil || isDeactivated(f) || k.isDormant(path) {
		return nil
	}
	return k.homeNetworks(path)
}

// checkTechnologies reports the entries of the network selectors that name no access
// technology. That is legal, but usually the mark of a tool that wrote only the network.
func (k *checker) checkTechnologies() {
	for _, dir := range [...]string{usim, gsm} {
		for _, id := range [...]string{"/6F60", "/6F61", "/6F62"} {
			v, _ := valueAt[ef.PLMNwAcT](k, dir+id)
			i := slices.IndexFunc(v.Entries, func(e ef.NetworkAccess) bool { return e.PLMN.IsValid() && e.AcT == 0 })
			if i >= 0 && !k.isDormant(dir+id) {
				k.report(AccessTechnology, place{dir + id, 0, fault.Index("entries", i) + ".act"}, "name the technologies that the network has",
					"%s has no access technology, which leaves the choice to the phone", v.Entries[i].PLMN).
					warn().cite("TS 23.122 4.4.3").set(`["ngran","eutran","utran","gsm"]`)
			}
		}
	}
}
