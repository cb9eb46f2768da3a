package main

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/view"
	"github.com/simef/simef/schema"
)

// findingGroup is a heading of check's text, in the order of urgency.
type findingGroup int

const (
	stopsAttach findingGroup = iota
	stopsIMS
	otherErrors
	otherWarnings
)

func (g findingGroup) String() string {
	return [...]string{"May keep a phone off the network", "May stop IMS (VoLTE)", "Other errors", "Other warnings"}[g]
}

// attachFiles are the files from which a phone takes its identity, its keys and its
// choice of network when it starts (TS 31.102 5.1.1.2).
var attachFiles = []string{
	"EF.DIR", "EF.ARR", "EF.IMSI", "EF.AD", "EF.ACC", "EF.UST", "EF.EST", "EF.SST", "EF.FPLMN", "EF.HPPLMN", "EF.EHPLMN",
	"EF.LOCI", "EF.PSLOCI", "EF.EPSLOCI", "EF.Keys", "EF.KeysPS", "EF.Kc", "EF.EPSNSC", "EF.START-HFN", "EF.THRESHOLD",
	"DF.5GS", "EF.5GS3GPPLOCI", "EF.5GS3GPPNSC", "EF.SUCI_Calc_Info", "EF.Routing_Indicator", "EF.SUPI_NAI",
}

func groupOf(f check.Finding, hasUSIM bool) findingGroup {
	isError := f.Severity == schema.SeverityError
	isIMS := strings.HasPrefix(f.Path, "ISIM")
	isRead := !isIMS && !strings.HasPrefix(f.Path, "CSIM") && (!hasUSIM || !strings.HasPrefix(f.Path, "3F00/7F"))
	switch {
	case isIMS && (isError || f.Rule == check.IMSIdentity):
		return stopsIMS
	case isRead && (f.Rule == check.HomeNetwork || f.Rule == check.MNCLength || f.Rule == duplicateIdentity && f.Name == "EF.IMSI"):
		return stopsAttach
	case isRead && slices.Contains(attachFiles, f.Name) && (isError && f.Rule != check.ServiceDependency || f.Rule == check.DeactivatedFile):
		return stopsAttach
	case isError:
		return otherErrors
	}
	return otherWarnings
}

// writeFindings writes findings under their headings, and then the totals. Those that
// have the same cure share it.
func (a *app) writeFindings(s *source, several bool, findings []check.Finding) error {
	var out bytes.Buffer
	palette := paletteOf(a.stdout)
	line := func(format string, args ...any) {
		out.WriteString(palette.Severity(view.Escape(fmt.Sprintf(format, args...))) + "\n")
	}
	prefix := ""
	if several {
		prefix = s.name + ": "
	}
	_, err := s.Card.File("USIM")
	group := func(f check.Finding) findingGroup { return groupOf(f, err == nil) }
	slices.SortStableFunc(findings, func(x, y check.Finding) int {
		return cmp.Or(cmp.Compare(group(x), group(y)), cmp.Compare(x.Severity, y.Severity), cmp.Compare(x.Rule, y.Rule), cmp.Compare(x.Advice, y.Advice))
	})
	var commands []string
	advised := false
	for i, f := range findings {
		if i == 0 || group(f) != group(findings[i-1]) {
			line("%s%s:", prefix, group(f))
		}
		line("  %s%s", prefix, f)
		commands, advised = addCommand(commands, f.Command), advised || f.Command != ""
		if i+1 < len(findings) && findings[i+1].Advice == f.Advice && group(findings[i+1]) == group(f) {
			continue
		}
		line("    fix: %s", f.Advice)
		for _, command := range commands {
			line("    run: %s", s.inCommand(command))
		}
		commands = nil
	}
	if advised && !s.isEditable() {
		line("CARD is a card file; make one with: simef convert %s --to json -o card.json", quoteForShell(asArgument(s.name)))
	}
	errs := countErrors(findings)
	line("%s: %s, %s", s.name, fault.Count(errs, "error"), fault.Count(len(findings)-errs, "warning"))
	_, err = out.WriteTo(a.stdout)
	return err
}

// addCommand appends a command, or its arguments to an earlier one that can take them.
func addCommand(commands []string, command string) []string {
	if command == "" || slices.Contains(commands, command) {
		return commands
	}
	for _, start := range [...]string{"simef set CARD ", "simef file add CARD ", "simef file activate CARD "} {
		i := slices.IndexFunc(commands, func(c string) bool { return strings.HasPrefix(c, start) })
		if arguments, found := strings.CutPrefix(command, start); found && i >= 0 {
			if !strings.Contains(commands[i]+" ", " "+arguments+" ") {
				commands[i] += " " + arguments
			}
			return commands
		}
	}
	return append(commands, command)
}

// isEditable reports whether a command can change the source in place.
func (s *source) isEditable() bool { return s.name != "-" && (s.pkg != nil || s.Format == dump.JSON) }

// inCommand returns a finding's command with the source's name for CARD, if it can stand there.
func (s *source) inCommand(command string) string {
	if !s.isEditable() {
		return command
	}
	return withCard(command, s.name)
}

// withCard returns a finding's command with a file's name for CARD.
func withCard(command, name string) string {
	return strings.ReplaceAll(command, " CARD ", " "+quoteForShell(asArgument(name))+" ")
}
