package card

import (
	"cmp"
	"slices"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
)

// LifeCycle returns the file's state, as [fcp.LifeCycle.State] gives it. A file that a
// SIM has invalidated is deactivated, and one whose state is not known is activated.
func (f *File) LifeCycle() fcp.LifeCycle {
	return cmp.Or(f.stated.lifeCycle, f.lifeCycle, fcp.LifeCycleActivated)
}

// IsUsable reports whether the file's state lets it be read and updated. A deactivated
// file is usable only if its FCP says so (TS 102 221 11.1.14.1).
func (f *File) IsUsable() bool {
	state := f.LifeCycle()
	return state != fcp.LifeCycleTerminated && (state != fcp.LifeCycleDeactivated || f.stated.usableDeactivated)
}

// SetLifeCycle puts a file or directory in a state, such as [fcp.LifeCycleDeactivated],
// and changes its stored FCP to say so. On a SIM, only an elementary file has a state,
// which is activated or deactivated. A link has a state of its own.
//
// It is an edit, so no access rule applies, and updates ignore the state.
func (c *Card) SetLifeCycle(file string, state fcp.LifeCycle) error {
	f, err := c.File(file)
	if err != nil {
		return err
	}
	if f.IsMirror() {
		f = c.fileAt(f.origin)
	}
	if err := checkLifeCycle(state); err != nil || state == f.LifeCycle() {
		return f.fail(0, err)
	}
	changed := &File{new(*f.header), f.parts}
	switch r := f.parseResponse().(type) {
	case *fcp.Template:
		r.LifeCycle = &state
		err = changed.setResponse(r)
	case *fcp.SIMResponse:
		if r.EF == nil || state != fcp.LifeCycleActivated && state != fcp.LifeCycleDeactivated {
			return f.fail(0, fault.Invalid("a SIM can only activate or deactivate, and only an elementary file"))
		}
		r.EF.Invalidated = state == fcp.LifeCycleDeactivated
		err = changed.setResponse(r)
	default:
		changed.setOwnLifeCycle(state)
	}
	if err != nil {
		return f.fail(0, err)
	}
	c.restate(changed)
	return nil
}

// restate puts in a version of a file that differs only in its state, which its mirrors
// share and nothing else depends on.
func (c *Card) restate(f *File) {
	c.pages = slices.Clone(c.pages)
	c.setAt(c.index.byPath[f.path], f)
	for _, i := range c.index.links[f.target()] {
		if old := c.at(i); old.origin == f.path {
			mirror := f.mirrorAt(old.path)
			mirror.derived = old.derived
			c.setAt(i, mirror)
		}
	}
}

// setOwnLifeCycle keeps the state of a new file whose FCP gives none.
func (f *File) setOwnLifeCycle(state fcp.LifeCycle) {
	if f.lifeCycle = 0; state != fcp.LifeCycleActivated && !f.stated.known {
		f.lifeCycle = state
	}
}

// lifeCycles is the states that a file can be put in.
var lifeCycles = [...]fcp.LifeCycle{
	fcp.LifeCycleCreation, fcp.LifeCycleInitialization, fcp.LifeCycleActivated, fcp.LifeCycleDeactivated, fcp.LifeCycleTerminated,
}

func checkLifeCycle(state fcp.LifeCycle) error {
	if !slices.Contains(lifeCycles[:], state) {
		return fault.Invalid("life cycle %02X is none of %v", uint8(state), lifeCycles)
	}
	return nil
}

// IsSIM reports whether the card is a GSM SIM (TS 51.011), which takes commands of class
// A0, and not a UICC. The form of its stored responses to SELECT decides. A card without
// any is a SIM if it has DF GSM and neither an application nor EF DIR.
func (c *Card) IsSIM() bool {
	gsm, uicc := false, false
	for f := range c.Files() {
		if f.stated.known {
			return f.stated.sim
		}
		gsm = gsm || f.path == gsmPath || f.path == dcsPath
		uicc = uicc || isApplication(f.path) || f.path == "3F00/2F00"
	}
	return gsm && !uicc
}
