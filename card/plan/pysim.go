package plan

import (
	"io"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
)

// WriteScript writes the steps as a script for pySim-shell, which reads back each
// update of bytes or of a record. It carries keys, as [Plan.WriteAPDUs] does.
//
// pySim-shell goes on after a command that fails, so each file starts at the MF.
func (p *Plan) WriteScript(w io.Writer) error {
	out, err := p.startScript("Commands for pySim-shell")
	if err != nil {
		return err
	}
	for steps := range p.runs() {
		out.heading(steps)
		if f := fileAt(p.From, steps[0].Path); f != nil && steps[0].Action == UpdateBinary {
			out.line("# file size: %d", f.Size()) // package dump tells by it whether the steps give the whole file
		}
		selected := p.selectInShell(out, steps[0])
		for _, s := range steps {
			out.shellStep(s, selected)
			p.readBackInShell(out, s)
		}
	}
	if len(p.Steps) > 0 {
		out.line("\nselect MF")
	}
	_, err = out.WriteTo(w)
	return err
}

// selectInShell selects the file of s. It reports whether pySim-shell knows of the
// selection, and so offers its own commands for the file.
func (p *Plan) selectInShell(out *script, s Step) bool {
	out.line("select MF")
	root := cardpath.Root(s.Path)
	if root != mf && root != "USIM" && root != "ISIM" || !p.isActiveAt(s) {
		// pySim-shell has no name for other applications, and its select takes the
		// warning of a deactivated file for a failure.
		for _, c := range p.selection(out.sim, s.Path)[1:] {
			out.line("apdu %x", out.encode(c))
		}
		return false
	}
	// Identifiers mean the same in every version, and names do not.
	if ids := strings.ToLower(s.Path[len(root):]); root == mf {
		out.line("select MF%s", ids)
	} else {
		out.line("select MF/ADF.%s%s", root, ids)
	}
	return true
}

// isActiveAt reports whether the file of s is sure not to be deactivated when s is due.
func (p *Plan) isActiveAt(s Step) bool {
	f := fileAt(p.From, s.Path)
	return s.ChangesContents() && f != nil && (f.LifeCycle() != fcp.LifeCycleDeactivated || !f.IsUsable())
}

// shellStep writes one step. pySim-shell's own commands cannot update a cyclic file
// or write an empty data object.
func (s *script) shellStep(step Step, selected bool) {
	switch {
	case selected && step.Action == UpdateBinary && step.Offset == 0:
		s.line("update_binary %x", step.New)
	case selected && step.Action == UpdateBinary:
		s.line("update_binary --offset %d %x", step.Offset, step.New)
	case selected && step.Action == UpdateRecord:
		s.line("update_record %d %x", step.Record, step.New)
	default:
		commands := step.Commands(s.sim)
		for i, c := range commands {
			if i < len(commands)-1 {
				// pySim-shell follows 63F1 with GET RESPONSE, and reports the status of that.
				s.line("apdu %x", s.encode(c))
			} else {
				s.line("apdu --expect-sw 9000 %x", s.encode(c))
			}
		}
	}
}

// readBackInShell writes a command that reports an update which the card did not keep.
func (p *Plan) readBackInShell(out *script, s Step) {
	read := apdu.Command{Instruction: apdu.InsReadRecord, P1: 1, P2: absoluteRecord, Le: len(s.New)}
	switch s.Action {
	case UpdateBinary:
		read.Instruction, read.P1, read.P2 = apdu.InsReadBinary, byte(s.Offset>>8), byte(s.Offset)
	case UpdateRecord:
		read.P1 = byte(s.Record)
	case UpdateCyclic:
	default:
		return
	}
	if access, _ := p.From.Access(s.Path); !access.Read.Allows(s.Keys | access.Disabled | fcp.Keys(fcp.KeyPINApp1)) {
		return
	}
	if out.sim {
		read.Class = apdu.ClassGSM
	}
	out.line("apdu --expect-response-regex %x %x", s.New, out.encode(read))
}
