package saip

import (
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card/check"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// The rules of a package, beside those that package check has for its files.
const (
	RuleOrder          check.Rule = "package-order"          // an element is out of place, or comes twice
	RuleIdentification check.Rule = "package-identification" // two elements have one number
	RuleService        check.Rule = "package-service"        // the header does not list a service in use
	RuleTemplate       check.Rule = "package-template"       // a template is unlisted, unknown or too new
	RulePIN            check.Rule = "package-pin"            // a PIN or PUK is undefined, misplaced or defined twice
	RuleAccess         check.Rule = "package-access-rule"    // a file names no access rule
	RuleAKA            check.Rule = "package-aka"            // authentication parameters are missing or unusable
	RuleICCID          check.Rule = "package-iccid"          // the header's ICCID is malformed or unlike the file's
	RuleSave           check.Rule = "package-save"           // the changes cannot be saved
)

// Check returns the faults that the package, as it would be saved, has as a package. Those
// of its files, such as a missing record of EF ARR, are for [check.Card] to find.
// A finding about an element has the Path
// "package", and one about a setting has its [Setting.Group].
func (p *Package) Check() []check.Finding {
	var k checker
	w, err := p.splice()
	if err == nil && w.reshaped {
		err = w.finish(nil)
	}
	if err != nil {
		k.report(RuleSave, "package", "8", "undo or complete the change", "%v", err)
		return k.findings
	}
	w.result.checkOnce.Do(func() { w.result.findings = w.result.checkShape() })
	k.findings = slices.Clone(w.result.findings)
	k.checkICCID(w.want)
	for i, a := range w.want.AKA {
		if !w.dropped[w.base.aka[i].element] {
			k.checkKeys(a)
		}
	}
	return k.findings
}

type checker struct {
	*source
	findings []check.Finding
}

// report adds an error that cites a clause of the package specification, version 3.4.
func (k *checker) report(rule check.Rule, path, clause, advice, format string, args ...any) *check.Finding {
	k.findings = append(k.findings, check.Finding{
		Rule: rule, Severity: schema.SeverityError, Path: path, Clause: "SAIP " + clause,
		Message: fmt.Sprintf(format, args...), Advice: advice,
	})
	return &k.findings[len(k.findings)-1]
}

func (k *checker) reportElement(rule check.Rule, e *element, clause, advice, format string, args ...any) *check.Finding {
	return k.report(rule, "package", clause, advice, "%s %s", e, fmt.Sprintf(format, args...))
}

func (k *checker) reportFile(rule check.Rule, f *entry, clause, format string, args ...any) *check.Finding {
	finding := k.report(rule, visiblePath(f.path), clause, askSupplier, format, args...)
	if f.file != nil {
		finding.Name = f.file.Name()
	}
	return finding
}

func warn(f *check.Finding) { f.Severity = schema.SeverityWarning }

const askSupplier = "correct the package where it was made"

// checkShape applies the rules that no change of a key's value or of an ordinary file can
// affect, so that a batch applies them once.
func (s *source) checkShape() []check.Finding {
	k := checker{source: s}
	k.checkOrder()
	k.checkIdentifications()
	k.checkLists()
	k.checkPINs()
	k.checkApplications()
	k.checkFiles()
	return k.findings
}

func (k *checker) checkOrder() {
	misplaced := func(e *element, clause, how string) *check.Finding {
		return k.reportElement(RuleOrder, e, clause, askSupplier, "%s", how)
	}
	var first [kindEnd + 1]*element
	var mf *element
	for i, e := range k.elements {
		switch {
		case e.kind == kindHeader && i > 0:
			misplaced(e, "8.2.1", "is not the first element")
		case e.kind == kindEnd && i < len(k.elements)-1:
			misplaced(e, "8.10", "is not the last element")
		case e.kind == kindPUKs && first[kindPUKs] != nil:
			misplaced(e, "8.5.2", "is a second list of PUKs")
		case e.kind == kindPUKs && !k.uncertain && (mf == nil || mf.index != i-1):
			misplaced(e, "8.5.2", "does not come right after the MF")
		case e.kind == kindPINs && mf == nil && !e.before.uncertain:
			misplaced(e, "8.5.1", "comes before the MF")
		case (e.kind == kindAKA || e.kind == kindCDMA) && e.before.directory[inADF] == "" && !e.before.uncertain:
			misplaced(e, "8.1.3", "comes before any application")
		case (e.kind == kindRFM || e.kind == kindApplication) && first[kindSecurityDomain] == nil:
			misplaced(e, "8.6.2", "comes before any security domain")
		case e.kind.isKnown() && e.kind.makesFiles() && first[kindSecurityDomain] != nil:
			warn(misplaced(e, "8.1.3", "creates files after a security domain"))
		}
		if e.kind >= 0 && e.kind <= kindEnd && first[e.kind] == nil {
			first[e.kind] = e
		}
		if f := k.byPath[mfPath]; f != nil && f.element == e {
			mf = e
		}
	}
	switch {
	case k.uncertain:
	case mf == nil:
		k.report(RuleOrder, "package", "8.1.3", askSupplier, "no element creates the MF")
	case k.entries[0].path != mfPath:
		misplaced(k.entries[0].element, "8.1.3", "creates files before the MF")
	}
}

func (k *checker) checkIdentifications() {
	seen := map[int]*element{}
	for _, e := range k.elements {
		if other := seen[e.identification]; other != nil {
			k.reportElement(RuleIdentification, e, "8.1.3", askSupplier, "has the number %d, as %s does", e.identification, other)
		} else if e.identification >= 0 {
			seen[e.identification] = e
		}
	}
}

// checkLists gives warnings: an eUICC that has the feature installs the package all the same.
func (k *checker) checkLists() {
	for _, service := range without(k.neededServices(), k.header.Services) {
		f := k.report(RuleService, "header", "8.2.1", fmt.Sprintf("set header.services.%s=true, so that an eUICC without it refuses at once", service),
			"the package uses the service %s, but does not list it", service)
		f.Field, f.Severity = "services", schema.SeverityWarning
	}
	for _, oid := range without(k.neededTemplates(), k.header.Templates) {
		f := k.report(RuleTemplate, "header", "8.2.1", "add it to header.templates, so that an eUICC without it refuses at once",
			"the package uses the template %s, but does not list it", oid)
		f.Field, f.Severity = "templates", schema.SeverityWarning
	}
	v := k.header.Version
	for _, e := range k.elements {
		switch {
		case e.oid != "" && findTemplate(e.oid) == nil:
			warn(k.reportElement(RuleTemplate, e, "9", "check them with another tool", "uses the unknown template %s, so its files were not checked", e.oid))
		case e.template != nil && e.kind >= kind5GS && (v.Major < 2 || v == Version{2, 0} || v == Version{2, 1}):
			warn(k.reportElement(RuleTemplate, e, "9", "raise header.version", "uses a template that version %s does not have", v))
		}
	}
}

func (k *checker) checkPINs() {
	puks := map[fcp.KeyReference]bool{}
	for _, puk := range values(k.puks) {
		if puks[puk.Key] {
			k.report(RulePIN, puk.name(), "8.5.2", askSupplier, "it is defined twice")
		}
		puks[puk.Key] = true
	}
	defined := map[pinName]bool{}
	for _, pin := range values(k.pins) {
		switch local, name := pin.Key >= fcp.KeySecondPINApp1 && pin.Key <= fcp.KeySecondPINApp8, (pinName{pin.Directory, pin.Key}); {
		case pin.Directory == "":
		case defined[name]:
			k.report(RulePIN, pin.name(), "8.5.1", askSupplier, "it is defined twice")
		case local && pin.Directory == mfPath:
			k.report(RulePIN, pin.name(), "8.5.1", askSupplier, "it is a local PIN, but is defined for the MF")
		case !local && pin.Directory != mfPath:
			k.report(RulePIN, pin.name(), "8.5.1", askSupplier, "it is a global key, but is not defined for the MF")
		default:
			defined[name] = true
		}
		if pin.PUK != 0 && !puks[pin.PUK] {
			k.report(RulePIN, pin.name(), "8.5.1", "name a PUK that the package has, or none", "%s is not defined", keyName("puk", pin.PUK)).Field = "puk"
		}
	}
	contexts := map[string]bool{}
	for _, e := range k.elements {
		if e.kind == kindPINs && e.before.pins != "" {
			if contexts[e.before.pins] {
				k.reportElement(RulePIN, e, "8.5.1", askSupplier, "is a second list of PINs for %s", visiblePath(e.before.pins))
			}
			contexts[e.before.pins] = true
		}
	}
	for _, share := range k.shares {
		if !contexts[share.value] && !k.uncertain {
			k.reportElement(RulePIN, share.element, "8.5.1", askSupplier, "shares the PINs of %s, which has none", visiblePath(share.value))
		}
	}
}

func (k *checker) checkApplications() {
	has := map[string]bool{}
	for _, a := range k.aka {
		switch v := a.value; {
		case v.Application != "" && has[v.Application]:
			k.reportElement(RuleAKA, a.element, "8.4.2", askSupplier, "is a second set of parameters for %s", v.Application)
		case v.SharedWith != "" && !has[v.SharedWith] && !k.uncertain:
			k.reportElement(RuleAKA, a.element, "8.4.2", askSupplier, "shares the parameters of %s, which has none before it", v.SharedWith)
		}
		has[a.value.Application] = true
	}
	for _, path := range [...]string{usimPath, isimPath} {
		if f := k.byPath[path]; f != nil && !has[path] {
			warn(k.reportFile(RuleAKA, f, "8.4.2", "it has no authentication parameters"))
		}
	}
}

// checkFiles checks what the FCPs must name.
func (k *checker) checkFiles() {
	pins := k.enabledPINs()
	created := map[*entry]bool{}
	for _, f := range k.entries {
		if created[f] = true; f.target != nil && !created[f.target] {
			k.reportFile(RuleOrder, f, "8.3.5", "it is a link to %s, which is created later", visiblePath(f.target.path))
		}
		if f.isDirectory() && f.linkPath == nil && !k.uncertain {
			k.checkKeyList(f, pins)
		}
		if f.rule.record == 0 && (f.member != nil || f.element.kind == kindGeneric) {
			k.reportFile(RuleAccess, f, "8.3.3", "it names no access rule")
		}
	}
}

func (k *checker) checkKeyList(f *entry, pins map[pinName]bool) {
	if f.keys == "" {
		k.reportFile(RulePIN, f, "8.3.2", "it lists no PINs")
	}
	var undefined []string
	for _, key := range []byte(f.keys) {
		if _, defined := findPIN(pins, f.path, fcp.KeyReference(key)); !defined {
			undefined = append(undefined, keyName("pin", fcp.KeyReference(key)))
		}
	}
	if len(undefined) > 0 {
		k.reportFile(RulePIN, f, "8.1.3", "it lists %s, which neither it nor a directory above defines", strings.Join(undefined, " and "))
	}
}

func (k *checker) checkICCID(p *Package) {
	inFile, known := fileICCID(p.Card)
	switch iccid := p.Header.ICCID; {
	case iccid.IsZero() || !iccid.IsDecimal():
		k.report(RuleICCID, "header", "8.2.1", "set header.iccid", "%q is not decimal digits padded with F", iccid).Field = "iccid"
	case known && inFile != iccid:
		k.report(RuleICCID, "header", "8.2.1", "set header.iccid, which changes both", "it is %s, but EF.ICCID has %s", iccid, inFile).Field = "iccid"
	}
}

func (k *checker) checkKeys(a AKA) {
	switch field, problem := a.problem(); {
	case problem != "":
		k.report(RuleAKA, a.name(), "8.4.2", "set aka."+field, "%s", problem).Field = field
	case a.SharedWith == "" && (a.Algorithm < Milenage || a.Algorithm > TestAlgorithm):
		warn(k.report(RuleAKA, a.name(), "8.4.2", "set aka.algorithm", "the algorithm %s is unknown", a.Algorithm))
	case a.Algorithm == TestAlgorithm && strings.Trim(a.OPc.text(), "\x00") != "":
		warn(k.report(RuleAKA, a.name(), "8.4.2", "for a real network, set aka.algorithm=milenage", "there is an OPc, but the test algorithm ignores it"))
	}
}
