package card

import (
	"errors"
	"fmt"
	"slices"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/ef/gsm"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/ust"
)

// NetworkDisplay is what a card has a phone show while it is registered on a network.
type NetworkDisplay struct {
	// Provider is the name in EF SPN, if there is one.
	Provider string `json:"provider,omitempty"`
	// Full and Short are the network's names in EF PNN. Where they are empty, a phone
	// takes the name from the network or from a list of its own.
	Full  string `json:"full,omitempty"`
	Short string `json:"short,omitempty"`
	// PNNRecord is the record of EF PNN that gave them, and of EF PNNI, or 0.
	PNNRecord int `json:"pnn_record,omitempty"`
	// Home says that the network is the IMSI's, or is in EF EHPLMN or EF SPDI.
	Home bool `json:"home"`
	// ShowProvider and ShowNetwork say which names a phone must show. One always is set.
	ShowProvider bool `json:"show_provider"`
	ShowNetwork  bool `json:"show_network"`
}

// NetworkName works out the names for a location area, or a tracking area of E-UTRAN
// (TS 31.102 4.2.12, 4.2.58, 4.2.59 and 4.2.66). A card without a USIM answers from DF GSM.
//
// A file counts only if it is there and its service is available. The first record of
// EF OPL that matches picks the record of EF PNN. Without EF OPL, the first record of
// EF PNN names the networks of EF EHPLMN or, if there are none, that of the IMSI.
//
// If a file cannot be read, the error comes with the answer that the others give.
func (c *Card) NetworkName(network plmn.ID, area uint16) (NetworkDisplay, error) {
	n := newNaming(c)
	record, listed := searchOPL(n, ust.OPL, "/6FC6", func(v ef.OPL) (uint8, bool) {
		return v.PNNRecord, v.Match(network, area)
	})
	return n.resolve(network, record, listed)
}

// NetworkName5G is [Card.NetworkName] for a tracking area of NG-RAN, where EF OPL5G
// takes the place of EF OPL (TS 31.102 4.4.11.9).
func (c *Card) NetworkName5G(network plmn.ID, area uint32) (NetworkDisplay, error) {
	n := newNaming(c)
	record, listed := searchOPL(n, ust.OPL5G, "/5FC0/4F08", func(v fivegs.OPL) (uint8, bool) {
		return v.PNNRecord, v.Match(network, area)
	})
	return n.resolve(network, record, listed)
}

// naming reads the files of ADF USIM or DF GSM that name networks. They have the same
// identifiers in both.
type naming struct {
	card      *Card
	dir       string
	available ust.Set[ust.Service]
	errs      []error
}

func newNaming(c *Card) *naming {
	const usim, sim = "USIM", "3F00/7F20"
	_, hasUSIM := c.position(usim)
	if _, hasSIM := c.position(sim); hasUSIM || !hasSIM {
		table, err := Get[ef.UST](c)
		return &naming{c, usim, table.Services, []error{err}}
	}
	table, err := Get[gsm.SST](c)
	n := &naming{card: c, dir: sim, errs: []error{err}}
	for _, same := range [...]struct {
		sim  gsm.Service
		usim ust.Service
	}{{gsm.ServiceSPN, ust.SPN}, {gsm.ServicePNN, ust.PNN}, {gsm.ServiceOPL, ust.OPL}, {gsm.ServiceSPDI, ust.SPDI}} {
		if table.Services.Has(same.sim) {
			n.available.Add(same.usim)
		}
	}
	return n
}

// uses reports whether a file is there and its service is available.
func (n *naming) uses(service ust.Service, file string) bool {
	_, found := n.card.position(n.dir + file)
	return found && n.available.Has(service)
}

// readNaming returns the contents of a file, or zero if it cannot be read.
func readNaming[T any, P Pointer[T]](n *naming, file string) (v T) {
	if i, found := n.card.position(n.dir + file); found {
		var err error
		v, err = get[T, P](n.card, i, 0, nil)
		n.errs = append(n.errs, err)
	}
	return v
}

// searchOPL returns the record of EF PNN that a list gives, and whether there is a list.
func searchOPL[T any, P Pointer[T]](n *naming, service ust.Service, file string, match func(T) (uint8, bool)) (int, bool) {
	if !n.uses(service, file) {
		return 0, false
	}
	for r, err := range RecordsAt[T, P](n.card, n.dir+file) {
		if err != nil {
			n.errs = append(n.errs, err)
		} else if record, ok := match(r.Value); ok {
			return int(record), true
		}
	}
	return 0, true
}

// issued reports whether network is that of the IMSI. Where EF AD does not give the
// length of the MNC, the network's is used.
func (n *naming) issued(network plmn.ID) bool {
	imsi := readNaming[ef.IMSI](n, "/6F07")
	if imsi.Digits.IsZero() || network.IsZero() {
		return false
	}
	ad := readNaming[ef.AD](n, "/6FAD")
	if ad.MNCLength == 0 {
		ad.MNCLength = uint8(len(network.MNC()))
	}
	home, _, err := imsi.Split(ad)
	n.errs = append(n.errs, err)
	return home == network
}

// networks returns the entries of EF EHPLMN and of EF SPDI.
func (n *naming) networks() (equivalent, providers []plmn.ID) {
	if n.available.Has(ust.EHPLMN) {
		equivalent = readNaming[ef.EHPLMN](n, "/6FD9").PLMNs
	}
	if n.available.Has(ust.SPDI) {
		providers = readNaming[ef.SPDI](n, "/6FCD").PLMNs
	}
	return slices.DeleteFunc(equivalent, plmn.ID.IsZero), slices.DeleteFunc(providers, plmn.ID.IsZero)
}

func (n *naming) resolve(network plmn.ID, record int, listed bool) (NetworkDisplay, error) {
	equivalents, providers := n.networks()
	issued, equivalent := n.issued(network), slices.Contains(equivalents, network)
	name := NetworkDisplay{Home: issued || equivalent || slices.Contains(providers, network), ShowNetwork: true}
	if n.available.Has(ust.SPN) {
		if spn := readNaming[ef.SPN](n, "/6F46"); spn.Name.Value != "" {
			name.Provider = spn.Name.Value
			name.ShowProvider, name.ShowNetwork = name.Home || spn.ShowWhenAway, !name.Home || spn.ShowPLMNAtHome
		}
	}
	if !listed && (equivalent || issued && len(equivalents) == 0) {
		record = 1
	}
	if file := "/6FC5"; record != 0 && n.uses(ust.PNN, file) {
		switch pnn, err := GetRecordAt[ef.PNN](n.card, n.dir+file, record); {
		case err != nil:
			n.errs = append(n.errs, err)
		case !pnn.Unused:
			name.Full, name.PNNRecord = pnn.FullName.Value, record
			if pnn.ShortName != nil {
				name.Short = pnn.ShortName.Value
			}
		case listed:
			n.errs = append(n.errs, fmt.Errorf("%s record %d: %w: the operator list names it, but it is unused", n.dir+file, record, ErrNoRecord))
		}
	}
	return name, errors.Join(n.errs...)
}
