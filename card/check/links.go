package check

import (
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

const linkAdvice = "write the record that it points to, or correct or clear the link"

// follow reports a link that leads nowhere. It returns the record if that is known and in use.
func (k *checker) follow(rule Rule, from place, path string, record int) []byte {
	broken := func(format string, args ...any) *Finding {
		return k.reportInFile(rule, from, linkAdvice, "points to record %d of %s, "+format, append([]any{record, k.name(path)}, args...)...).set("null")
	}
	f := k.open(path)
	if f == nil {
		if !k.missing[path] {
			if found := broken("which is missing"); k.partial && !k.card.IsAbsent(path) {
				found.doubt()
			}
		}
		return nil
	}
	count, exact := k.records(path)
	b, _ := f.Bytes(record)
	switch {
	case count == 0:
	case record > count:
		if found := broken("which has %s", fault.Count(count, "record")); !exact {
			found.doubt()
		}
	case isErased(b) || isFree(f, record) || rule == ExtensionLink && len(b) > 0 && b[0] == 0:
		broken("which is free")
	default:
		return b
	}
	return nil
}

func (k *checker) followLink(rule Rule, from place, path string, link schema.Link) {
	if record, ok := link.Record(); ok && path != "" {
		k.follow(rule, from, path, record)
	}
}

// followNumber is for a link that is a plain record number, with 0 for none.
func (k *checker) followNumber(rule Rule, from place, path string, record uint8) {
	if record != 0 && record != 0xFF {
		k.follow(rule, from, path, int(record))
	}
}

// followChain follows extension records, which all end in the number of the next.
func (k *checker) followChain(from place, path string, link schema.Link) {
	var seen [256]bool
	for {
		record, ok := link.Record()
		if !ok {
			return
		}
		if seen[record] {
			k.reportInFile(ExtensionLink, from, "end the chain in its last record", "points back to record %d, so the chain never ends", record).set("null")
			return
		}
		seen[record] = true
		b := k.follow(ExtensionLink, from, path, record)
		if len(b) == 0 || link.UnmarshalBinary(b[len(b)-1:]) != nil {
			return
		}
		from = place{path, record, "next"}
	}
}

// targets are the files that the links of a dialling number point into. An empty
// capability means that the link is reserved.
type targets struct{ extension, capability string }

func (k *checker) followDialling(path string, record int, to targets, extension, capability schema.Link) {
	k.followChain(place{path, record, "extension"}, to.extension, extension)
	k.followLink(RecordLink, place{path, record, "capability"}, to.capability, capability)
}

// checkNumbers is for files with the layout of EF ADN.
func (k *checker) checkNumbers(to targets, paths ...string) {
	for _, path := range paths {
		eachRecord(k, path, func(n int, v ef.ADN) { k.followDialling(path, n, to, v.Extension, v.Capability) })
	}
}

func (k *checker) checkBarred(path string, to targets) {
	eachRecord(k, path, func(n int, v ef.BDN) {
		k.followDialling(path, n, to, v.Extension, v.Capability)
		k.followLink(RecordLink, place{path, n, "comparison"}, cardpath.Parent(path)+"/6F58", v.Comparison)
	})
}

func (k *checker) checkCalls(incoming, outgoing string, to targets) {
	eachRecord(k, incoming, func(n int, v ef.ICI) { k.followDialling(incoming, n, to, v.Extension, v.Capability) })
	eachRecord(k, outgoing, func(n int, v ef.OCI) { k.followDialling(outgoing, n, to, v.Extension, v.Capability) })
}

func (k *checker) checkNotifications(path, extension string) {
	eachRecord(k, path, func(n int, v ef.MMSN) {
		if v.Used {
			k.followChain(place{path, n, "extension"}, extension, v.Extension)
		}
	})
}

// checkShared is for the files that the USIM and DF GSM have under the same identifiers.
func (k *checker) checkShared(dir, capability string) {
	opl, mbdn, mbi, cfis := dir+"/6FC6", dir+"/6FC7", dir+"/6FC9", dir+"/6FCB"
	eachRecord(k, opl, func(n int, v ef.OPL) { k.followName(opl, n, dir, v.PNNRecord) })
	k.checkNumbers(targets{dir + "/6FC8", capability}, mbdn)
	eachRecord(k, cfis, func(n int, v ef.CFIS) {
		k.followDialling(cfis, n, targets{dir + "/6FCC", capability}, v.Extension, v.Capability)
	})
	eachRecord(k, mbi, func(n int, v ef.MBI) {
		// A mailbox that has no number yet is usual: the user may enter it.
		count, exact := k.records(mbdn)
		fields := [...]string{"voicemail", "fax", "email", "other", "videomail"}
		for i, record := range [...]uint8{v.Voicemail, v.Fax, v.Email, v.Other, v.Videomail} {
			if exact && int(record) > count {
				k.followNumber(RecordLink, place{mbi, n, fields[i]}, mbdn, record)
			}
		}
	})
	k.checkNotifications(dir+"/6FCE", dir+"/6FCF")
}

func (k *checker) followName(path string, record int, dir string, name uint8) {
	// Without its service, the lack of EF PNN is a fault between services.
	if pnn := dir + "/6FC5"; dir != usim || k.files[pnn] != nil || !k.isDormant(pnn) {
		k.followNumber(NameLink, place{path, record, "pnn_record"}, pnn, name)
	}
}

func (k *checker) checkUSIMLinks() {
	const ccp2, opl5G = "USIM/6F4F", "USIM/5FC0/4F08"
	k.checkShared(usim, ccp2)
	eachRecord(k, opl5G, func(n int, v fivegs.OPL) { k.followName(opl5G, n, usim, v.PNNRecord) })
	k.checkNumbers(targets{"USIM/6F4B", ccp2}, "USIM/6F3B")
	k.checkNumbers(targets{"USIM/6F4C", ccp2}, "USIM/6F49")
	k.checkCalls("USIM/6F80", "USIM/6F81", targets{"USIM/6F4E", ccp2})
	k.checkBarred("USIM/6F4D", targets{"USIM/6F55", ccp2})
}

// checkOwnNumbers is a step of its own, since a batch changes these on every card.
func (k *checker) checkOwnNumbers() {
	k.checkNumbers(targets{"USIM/6F4E", "USIM/6F4F"}, "USIM/6F40")
	k.checkNumbers(targets{telecom + "/6F4A", k.simCapabilities()}, telecom+"/6F40")
}

const eccp = telecom + "/6F4F"

// simCapabilities returns the path of EF CCP, or of EF ECCP where that takes its place
// (TS 51.011 10.5.4).
func (k *checker) simCapabilities() string {
	if ccp := telecom + "/6F3D"; k.files[ccp] != nil || k.files[eccp] == nil {
		return ccp
	}
	return eccp
}

func (k *checker) checkSIMLinks() {
	ccp := k.simCapabilities()
	k.checkShared(gsm, eccp)
	k.checkNumbers(targets{telecom + "/6F4A", ccp}, telecom+"/6F3A", telecom+"/6F44")
	k.checkNumbers(targets{telecom + "/6F4B", ccp}, telecom+"/6F3B")
	k.checkNumbers(targets{telecom + "/6F4C", ccp}, telecom+"/6F49")
	k.checkBarred(telecom+"/6F4D", targets{telecom + "/6F4E", ccp})
}

func (k *checker) checkCSIMLinks() {
	k.checkNumbers(targets{extension: "CSIM/6F7A"}, "CSIM/6F3B")
	k.checkNumbers(targets{extension: "CSIM/6F7B"}, "CSIM/6F79")
	k.checkCalls("CSIM/6F7C", "CSIM/6F7D", targets{extension: "CSIM/6F7E"})
	k.checkNotifications("CSIM/6F65", "CSIM/6F66")
}
