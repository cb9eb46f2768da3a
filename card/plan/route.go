package plan

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
)

// ErrForm is wrapped by the error for a plan that a written form cannot express, or
// not safely. Nothing is written then; package terminal can still apply the plan.
var ErrForm = errors.New("this form cannot carry the plan")

const mf = "3F00"

// P1 and P2 of SELECT (TS 102 221 tables 11.1 and 11.2).
const (
	byID            = 0x00
	byName          = 0x04
	fromMF          = 0x08
	fromCurrent     = 0x09
	withoutResponse = 0x0C
)

// identifiers returns the bytes of the file identifiers that follow a path's root.
func identifiers(path string) []byte {
	ids, _ := hex.DecodeString(strings.ReplaceAll(path[len(cardpath.Root(path)):], "/", ""))
	return ids
}

func selectCommand(sim bool, how byte, data []byte) apdu.Command {
	if sim {
		return apdu.Command{Class: apdu.ClassGSM, Instruction: apdu.InsSelect, Data: data}
	}
	return apdu.Command{Instruction: apdu.InsSelect, P1: how, P2: withoutResponse, Data: data}
}

func selectMF(sim bool) apdu.Command { return selectCommand(sim, byID, []byte{0x3F, 0x00}) }

// selection returns commands that select a file for a tool that goes on after a
// failure. They start at the MF, which leaves no EF selected, so that an update
// after a failed select is refused.
//
// A file of an application is selected from the current directory. With 7FFF, a
// failure to select the ISIM would lead to the USIM's file of the same identifier.
func (p *Plan) selection(sim bool, path string) []apdu.Command {
	commands, root, ids := []apdu.Command{selectMF(sim)}, cardpath.Root(path), identifiers(path)
	switch {
	case sim:
		for id := range slices.Chunk(ids, 2) {
			commands = append(commands, selectCommand(sim, byID, id))
		}
		return commands
	case root == mf:
		return append(commands, selectCommand(sim, fromMF, ids))
	}
	return append(commands, selectCommand(sim, byName, p.aid(root)), selectCommand(sim, fromCurrent, ids))
}

// aid returns the name by which to select an application: its whole AID, or only the
// standard start if the provider's field is blank, as it is in a template.
func (p *Plan) aid(root string) []byte {
	if f := fileAt(p.From, root); f != nil {
		if aid := f.Info().AID; len(aid) > 0 && !bytes.HasSuffix(aid, []byte{0xFF, 0xFF, 0xFF, 0xFF}) {
			return aid
		}
	}
	if d, standard := card.DirectoryAt(root); standard {
		root = d.AID
	}
	aid, _ := hex.DecodeString(root)
	return aid
}

// checkRoutes refuses a plan in which a failed select of a directory would let the
// commands after it reach another file that From is known to have.
func (p *Plan) checkRoutes(sim bool) error {
	for _, s := range p.Steps {
		parts := strings.Split(s.Path, "/")
		root, id := parts[0], parts[len(parts)-1]
		if sim && root != mf {
			return fmt.Errorf("%w: %s is in an application, and a GSM SIM has none", ErrForm, s.Path)
		}
		// Where the card may be once some selects have failed.
		places := []string{mf, root}
		for _, directory := range parts[1:max(len(parts)-1, 1)] {
			for _, place := range slices.Compact(slices.Clone(places)) {
				places = append(places, place+"/"+directory)
			}
		}
		for _, place := range places {
			other := place + "/" + id
			if other == s.Path || !sim && s.ChangesContents() && other != mf+s.Path[len(root):] {
				continue // a UICC takes a path whole, or not at all
			}
			if f := childAt(p.From, place, s.Path); f != nil && !slices.Contains(p.From.Names(s.Path), other) {
				return fmt.Errorf("%w: after a failed select, a command for %s would reach %v", ErrForm, s.Path, f)
			}
		}
	}
	return nil
}

// childAt returns the file of a directory that has the identifier of the file at path.
func childAt(c *card.Card, directory, path string) *card.File {
	f := fileAt(c, path)
	if f == nil {
		return nil
	}
	child, _ := c.Child(directory, f.ID())
	return child
}
