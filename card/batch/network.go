package batch

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/plmn"
)

const (
	imsiID = 0x6F07
	adID   = 0x6FAD
)

// home is what the template says of its subscriber. All is zero if its IMSI is erased.
type home struct {
	imsi    string
	coded   []byte // the IMSI as EF IMSI has it, without the length
	network plmn.ID
	holders []*card.File // the files that name the network
}

// mainIMSI returns the USIM's EF IMSI, or else DF GSM's.
func (b *Batch) mainIMSI() *card.File {
	if f, ok := b.template.Card.Child("USIM", imsiID); ok && includes(b.imsis, f) {
		return f
	}
	return b.imsis[0]
}

func (b *Batch) findHome() (h home) {
	c, f := b.template.Card, b.mainIMSI()
	v, err := card.GetAt[ef.IMSI](c, f.Path())
	if err != nil || v.Digits.Len() < minIMSIDigits || !v.Digits.IsDecimal() {
		return h
	}
	h.imsi = v.Digits.String()
	h.network = networkOf(h.imsi, mncLength(c, f.Parent()))
	coded, _ := f.Bytes(0)
	h.coded = bytes.TrimRight(coded[1:], "\xFF")
	for f := range c.Files() {
		if f.Link() == "" && !includes(b.imsis, f) && h.isIn(f) {
			h.holders = append(h.holders, f)
		}
	}
	return h
}

// mncLength returns the length of the MNC that the EF AD of a directory gives, or else 2.
func mncLength(c *card.Card, directory string) int {
	if f, ok := c.Child(directory, adID); ok {
		return cmp.Or(mncLengthIn(f), 2)
	}
	return 2
}

// mncLengthIn returns the length of the MNC that an EF AD gives, or 0.
func mncLengthIn(f *card.File) int {
	var ad ef.AD
	if b, err := f.Bytes(0); err != nil || ad.UnmarshalBinary(b) != nil || ad.MNCLength != 2 && ad.MNCLength != 3 {
		return 0
	}
	return int(ad.MNCLength)
}

func networkOf(imsi string, mncLength int) plmn.ID {
	id, _ := plmn.New(imsi[:3], imsi[3:3+mncLength]) // an IMSI has six digits at least
	return id
}

// labelsOf returns a network as its domain names have it: "mnc015.mcc234" (TS 23.003 13.2).
func labelsOf(network plmn.ID) string {
	if network.IsZero() {
		return ""
	}
	mnc := "0" + network.MNC()
	return "mnc" + mnc[len(mnc)-3:] + ".mcc" + network.MCC()
}

// isIn reports whether a file names the home network, as a PLMN or in a domain name.
func (h *home) isIn(f *card.File) bool {
	coded, labels := h.network.Bytes(), []byte(labelsOf(h.network))
	for record, b := range contents(f) {
		if bytes.Contains(bytes.ToLower(b), labels) {
			return true
		}
		if !bytes.Contains(b, coded[:]) {
			continue
		}
		// Three bytes can match by chance, so a field must hold them.
		if v, err := f.Decode(record); err == nil {
			if text, _ := jsonx.Marshal(v); bytes.Contains(text, []byte(strconv.Quote(h.network.String()))) {
				return true
			}
		}
	}
	return false
}

// noteMove names the files of a draft that still hold the template's home network, if the
// draft has another.
func (h *home) noteMove(d *draft, network plmn.ID) {
	if h.network.IsZero() || network == h.network {
		return
	}
	var stale []string
	for _, f := range h.holders {
		if now := fileAt(d.card, f.Path()); now == f || h.isIn(now) {
			stale = append(stale, f.String())
		}
	}
	text := fmt.Sprintf("the home network changes from %s to %s", h.network, network)
	if len(stale) > 0 {
		text += ", and these files still hold the old one: " + strings.Join(stale, ", ")
	}
	d.notes = append(d.notes, Note{Text: text})
}

// networkOf returns the home network of a draft, which is zero if it has no IMSI.
func (j *job) networkOf(d *draft) plmn.ID {
	if d.imsi == "" {
		return plmn.ID{}
	}
	return networkOf(d.imsi, cmp.Or(d.mncLength, mncLength(d.card, j.mainIMSI().Parent())))
}
