package check

import (
	"fmt"
	"slices"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/ust"
)

const mncAdvice = "set mnc_length to the number of digits in the home network's MNC"

// checkICCID reports a wrong check digit, and whether it did.
func (k *checker) checkICCID(at place, v *ef.ICCID) bool {
	d := v.Digits
	if d.Len() < 2 || !d.IsDecimal() || d.LuhnValid() {
		return false
	}
	want, _ := d.Slice(0, d.Len()-1).LuhnDigit()
	at.field = "digits"
	k.report(ICCIDCheckDigit, at, "look for a mistyped digit, or add the check digit if it was left out",
		"the last digit is %d, but the check digit of those before it is %d", d.At(d.Len()-1), want).cite("TS 102 221 13.2").set("DIGITS")
	return true
}

// checkIMSICopies catches a card of which only one application was personalised.
func (k *checker) checkIMSICopies() {
	at := place{gsm + "/6F07", 0, "digits"}
	ofSIM, hasSIM := valueAt[ef.IMSI](k, at.path)
	ofUSIM, hasUSIM := valueAt[ef.IMSI](k, imsiPath)
	if hasSIM && hasUSIM && !ofSIM.Unused && !ofUSIM.Unused && ofSIM.Digits != ofUSIM.Digits {
		k.report(IMSICopies, at, "write the same IMSI to both, unless the card has two subscriptions",
			"is %s, but the USIM has %s", ofSIM.Digits, ofUSIM.Digits).warn().set(ofUSIM.Digits.String())
	}
}

func (k *checker) checkMNCLengths() {
	k.checkMNCLength(gsm)
	at := place{"USIM/6FAD", 0, "mnc_length"}
	ad, ok := valueAt[ef.AD](k, at.path)
	nai, known := k.offers(ust.SUPINAI)
	switch {
	case !ok || k.files[at.path].Size() < 4: // too short for the field, which is a fault of size
	case nai && (ad.MNCLength == 2 || ad.MNCLength == 3):
		k.report(MNCLength, at, "set mnc_length to 0", "is %d, but shall be 0 with service 130", ad.MNCLength).set("0")
	case known && !nai && ad.MNCLength == 0:
		k.report(MNCLength, at, mncAdvice, "is 0, which is only for a card with service 130").set("N")
	case !nai:
		k.checkMNCLength(usim)
	}
}

// checkMNCLength compares the EF AD of a directory with its IMSI and home networks.
func (k *checker) checkMNCLength(dir string) {
	at := place{dir + "/6FAD", 0, "mnc_length"}
	ad, _ := valueAt[ef.AD](k, at.path)
	home, fits := k.homeOf(dir)
	switch other, witness, listed := k.otherMNCLength(dir); {
	case other.IsValid() && !fits:
		k.report(MNCLength, at, "correct the IMSI or mnc_length", "is %d, which leaves the IMSI no MSIN", ad.MNCLength).set("2")
	case listed:
		k.report(MNCLength, at, mncAdvice, "is %d, which makes the home network %s, but %s has %s", ad.MNCLength, home, k.name(witness), other).
			warn().set(fmt.Sprint(5 - ad.MNCLength))
	}
}

// otherMNCLength returns the network that the IMSI would have with the other length of
// MNC, and whether a list of home networks has that one while none has the present one.
func (k *checker) otherMNCLength(dir string) (other plmn.ID, witness string, listed bool) {
	ad, _ := valueAt[ef.AD](k, dir+"/6FAD")
	imsi, hasIMSI := valueAt[ef.IMSI](k, dir+"/6F07")
	other, _, err := imsi.Split(ef.AD{MNCLength: 5 - ad.MNCLength})
	if !hasIMSI || err != nil {
		return plmn.ID{}, "", false
	}
	home, _, _ := imsi.Split(ad)
	for _, path := range [...]string{dir + "/6F62", dir + "/6FD9"} {
		networks := k.homeNetworks(path)
		if slices.Contains(networks, home) {
			return other, "", false
		}
		if slices.Contains(networks, other) {
			witness = path
		}
	}
	return other, witness, witness != ""
}

// homeNetworks returns the list of EF HPLMNwAcT or EF EHPLMN.
func (k *checker) homeNetworks(path string) []plmn.ID {
	if path == "USIM/6FD9" {
		v, _ := valueAt[ef.EHPLMN](k, path)
		return v.PLMNs
	}
	v, _ := valueAt[ef.HPLMNwAcT](k, path)
	var networks []plmn.ID
	for _, e := range v.Entries {
		networks = append(networks, e.PLMN)
	}
	return networks
}

// checkPseudoUIMID compares a UIMID that begins with 80 with the EUIMID it comes from.
func (k *checker) checkPseudoUIMID() {
	at := place{"CSIM/6F31", 0, "uimid"}
	v, ok := valueAt[csim.RUIMID](k, at.path)
	short, known := k.has("CSIM/6F32", int(csim.ServiceSFEUIMID))
	if !ok || !known || v.UIMID.Len() != 4 || v.UIMID.Bytes()[0] != 0x80 {
		return
	}
	const advice = "derive the UIMID again from the card's EUIMID"
	if short {
		euimid, ok := valueAt[csim.SFEUIMID](k, "CSIM/6F74")
		if want, err := csim.PseudoUIMID(euimid.EUIMID); ok && err == nil && want != v.UIMID {
			k.report(PseudoUIMID, at, advice, "is %s, but EF.SF_EUIMID gives %s", v.UIMID, want).set(want.String())
		}
		return
	}
	// Only a warning: the clause's own example of this form contradicts its rule.
	iccid, ok := valueAt[ef.ICCID](k, iccidPath)
	if want, err := csim.PseudoUIMIDFromICCID(iccid.Digits); ok && err == nil && want != v.UIMID {
		k.report(PseudoUIMID, at, advice, "is %s, but EF.ICCID gives %s", v.UIMID, want).warn().set(want.String())
	}
}
