package check

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/schema"
)

// checkContents decodes and validates each record, and reports whether any is known.
func (k *checker) checkContents(f *card.File, e *card.Entry, wrongSize bool) (read bool) {
	path := f.Path()
	if needsValue(path) && k.isNeeded(path) && k.isBlank(path) {
		k.reportErased(place{path: path})
		return true
	}
	var b, sound []byte // a record that equals the last one without findings has none
	for record := min(f.RecordCount(), 1); record <= f.RecordCount(); record++ {
		var err error
		if b, err = f.AppendBytes(b[:0], record, 0, 0); err != nil || sound != nil && bytes.Equal(b, sound) {
			continue
		}
		read = true
		at, before := place{path: path, record: record}, len(k.findings)
		v, err := f.DecodeBytes(b)
		switch {
		case err != nil && wrongSize && (errors.Is(err, schema.ErrShort) || len(b) < e.Size.Min):
		case err != nil && isErased(b):
			k.reportErased(at)
		case err != nil:
			k.reportMalformed(at, e, err)
		default:
			k.validate(at, e, v, isErased(b), wrongSize)
		}
		if len(k.findings) == before && record < f.RecordCount() {
			sound = append(sound[:0], b...)
		}
	}
	return read
}

// needsValue reports whether a subscription is of no use while a file is erased.
func needsValue(path string) bool {
	switch path {
	case iccidPath, imsiPath, "USIM/6FAD", "USIM/6F78", suciPath, "USIM/5FC0/4F09", "USIM/5FC0/4F0A",
		gsm + "/6F07", gsm + "/6FAD", gsm + "/6F78",
		"ISIM/6F02", "ISIM/6F03", "ISIM/6F04",
		"CSIM/6F30", "CSIM/6F31", "CSIM/6F74":
		return true
	}
	return false
}

func isErased(b []byte) bool { return len(b) > 0 && bytes.Count(b, []byte{0xFF}) == len(b) }

// isBlank reports whether all of a file is known to be erased or unused.
func (k *checker) isBlank(path string) bool {
	f := k.open(path)
	count := f.RecordCount()
	for record := min(count, 1); record <= count; record++ {
		if b, _ := f.Bytes(record); !isErased(b) && !isFree(f, record) && !isEmptyIdentity(path, b) {
			return false
		}
	}
	return true
}

// isEmptyIdentity reports whether b is an ISIM's identity or domain with no text.
func isEmptyIdentity(path string, b []byte) bool {
	return cardpath.Parent(path) == "ISIM" && bytes.HasPrefix(b, []byte{0x80, 0})
}

// isFree reports whether a record is known to be unused.
func isFree(f *card.File, record int) bool {
	v, err := f.Decode(record)
	return err == nil && isUnused(v)
}

func (k *checker) reportErased(at place) {
	f := k.reportInFile(Erased, at, "write a value when the card is personalised", "erased, but needs a value")
	off := k.disabling(at.path)
	switch {
	case at.path == suciPath && off != "":
		f.run("set CARD %s", off).Advice = "write the home network's protection schemes and keys or, as most labs do, turn SUCI off"
	case at.path == "USIM/5FC0/4F0A":
		f.run("set CARD %s=0", at.path).Advice = routingAdvice
	case at.path == iccidPath || at.path == imsiPath || at.path == gsm+"/6F07":
		f.set("DIGITS")
	case cardpath.Parent(at.path) == "ISIM" && needsValue(at.path):
		k.setIdentity(f)
	case off != "":
		f.run("set CARD %s", off).Advice += ", or turn its service off"
	default:
		f.set("VALUE")
	}
}

func (k *checker) reportMalformed(at place, e *card.Entry, err error) {
	reason := err.Error()
	var cause *schema.Error
	if errors.As(err, &cause) {
		at.field, reason = cause.Field, cause.Reason
	}
	if e.Secret {
		reason = hiddenReason
	}
	k.reportInFile(Malformed, at, "write the contents again", "does not decode: %s", reason).setWhole()
}

// setWhole gives the command that sets the whole file or record of a finding.
func (f *Finding) setWhole() {
	whole := Finding{Path: f.Path, Record: f.Record}
	f.Command = whole.set("@VALUE.json").Command
}

// hiddenReason replaces one that may quote a misplaced byte of a key as a tag or length.
const hiddenReason = "the layout is wrong (details are left out, as the file holds secrets)"

// maxFindings is where a card starts to get one finding of Validate for each file or record.
const maxFindings = 10_000

func (k *checker) validate(at place, e *card.Entry, v schema.Content, erased, wrongSize bool) {
	found := v.Validate()
	for _, f := range found {
		if erased && f.Severity == schema.SeverityError && f.Field != "size" {
			k.reportErased(at)
			return
		}
	}
	if _, isACC := v.(*ef.ACC); isACC && k.isClassless(at.path) {
		k.report(Erased, at, "give the subscriber one of the classes 0 to 9", "has no access class").warn().run("set CARD '%s.classes=[CLASS]'", at.path)
	}
	iccid, _ := v.(*ef.ICCID)
	wrongDigit := iccid != nil && k.checkICCID(at, iccid)
	if len(found) > 1 && len(k.findings)+len(found) > maxFindings {
		gravest := found[max(slices.IndexFunc(found, func(f schema.Finding) bool { return f.Severity == schema.SeverityError }), 0)]
		gravest.Message += fmt.Sprintf(" (%d more are not listed)", len(found)-1)
		found, wrongSize, wrongDigit = []schema.Finding{gravest}, false, false
	}
	for _, f := range found {
		if wrongSize && (f.Field == "size" || f.Field == "extra") || wrongDigit && strings.Contains(f.Message, "check digit") {
			continue
		}
		if e.Secret && strings.Contains(f.Field, "unknown") {
			f.Message = hiddenReason
		}
		at.field = f.Field
		rule, advice := classify(v, f.Field)
		reported := k.reportInFile(rule, at, advice, "%s", f.Message).cite(f.Clause)
		if f.Severity != schema.SeverityError {
			reported.warn()
		}
		switch {
		case rule == Size:
			reported.run("file resize CARD %s --size N", at.path)
		case rule == PRLCRC:
			reported.setWhole()
		case strings.Contains(f.Field, "rfu"):
			reported.set("0")
		case f.Field == "extra" || f.Field == "fill":
			reported.set("null")
		default:
			reported.set("VALUE")
		}
	}
}

func (k *checker) isClassless(path string) bool {
	b, _ := k.open(path).Bytes(0)
	return bytes.HasPrefix(b, []byte{0, 0})
}

const routingAdvice = `write the network's indicator, or "0" if it has none`

// classify returns the rule that a finding of Validate falls under.
func classify(v schema.Content, field string) (rule Rule, advice string) {
	switch v.(type) {
	case *ef.UST, *ef.EST:
		if field == "services" {
			return ServiceDependency, serviceAdvice
		}
	case *fivegs.SUCICalcInfo, *fivegs.SAIPSUCICalcInfo:
		if strings.HasPrefix(field, "keys") || strings.HasSuffix(field, "key_index") {
			return SUCIKey, "point each scheme to a key of its kind; the index is a place in the list, from 1, and not the key's identifier"
		}
	case *fivegs.RoutingIndicator:
		if field == "digits" {
			return RoutingIndicator, routingAdvice
		}
	}
	switch {
	case field == "size":
		return Size, "resize the file"
	case field == "mnc_length":
		return MNCLength, mncAdvice
	case strings.HasSuffix(field, "wrong_crc"):
		return PRLCRC, "get the list again from its source; if it is right, encode it without wrong_crc"
	case strings.Contains(field, "rfu"):
		return Value, "give the bits their prescribed value, unless a later release defines them"
	}
	return Value, "correct the value as the clause says"
}
