package trace

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/tlv"
)

const (
	mfPath     = "3F00"
	usimPath   = "USIM"
	currentADF = 0x7FFF
	maxPath    = 7 // identifiers below a root, the limit of a card
)

// P1 of SELECT (TS 102 221 table 11.1).
const (
	byID           = 0x00
	byChildDF      = 0x01
	byParent       = 0x03
	byName         = 0x04
	byPathFromMF   = 0x08
	byPathFromHere = 0x09
)

// below returns the path that identifiers lead to from a directory, or "" if there is none.
func below(directory string, ids ...fcp.FileID) string {
	if directory == "" || strings.Count(directory, "/")+len(ids) > maxPath {
		return ""
	}
	for _, id := range ids {
		if id == fcp.MF || id == currentADF {
			return ""
		}
		directory += "/" + id.String()
	}
	return directory
}

// isDirectory tells by the FCP, or by what is known, or else by the custom that the
// identifier of a DF starts with 7F or 5F (TS 102 221 8.6).
func (c *call) isDirectory(p string, response fcp.Response) bool {
	if response != nil {
		return response.Info().Directory
	}
	if f := c.files[p]; f != nil {
		return f.directory
	}
	id := path.Base(p)
	return id == p || strings.HasPrefix(id, "7F") || strings.HasPrefix(id, "5F")
}

// parsed returns the response as an FCP, or nil.
func (c *call) parsed() fcp.Response {
	response, err := fcp.Parse(c.data)
	if err != nil {
		return nil
	}
	return response
}

// followSelect follows SELECT (TS 102 221 11.1.1).
func (c *call) followSelect() {
	const terminate = 0x40
	response := c.parsed()
	p, guessed := c.locate(response)
	if c.selected(p, guessed, response) && c.P1 == byName {
		if c.application = p; c.P2&terminate != 0 {
			*c.channel = channel{directory: mfPath}
		}
	}
}

// selected takes the outcome of selecting p, and reports whether the selection moved.
func (c *call) selected(p string, guessed bool, response fcp.Response) bool {
	c.about(p, guessed)
	if c.refused() {
		notFound := c.status == apdu.StatusFileNotFound || c.status == apdu.StatusGSMNotFound
		if notFound && !guessed && p != "" && c.isSoughtInOnePlace(p) {
			c.absent[p] = true
		}
		return false
	}
	c.shown.FCP = response
	directory := c.isDirectory(p, response)
	*c.channel = channel{application: c.application, directory: p, guessed: guessed || p == "" || c.status == 0}
	if !directory {
		c.directory, c.ef = cardpath.Directory(p), p
	}
	if c.guessed {
		return true
	}
	f := c.reveal(p, directory)
	f.describe(c.data, response)
	c.statedSFI[shortName{cardpath.Directory(p), f.info.SFI}] = p
	if c.P1 == byName && c.Instruction == apdu.InsSelect {
		f.named(c.Data)
	}
	switch c.status {
	case apdu.StatusFileDeactivated:
		f.state = fcp.LifeCycleDeactivated
	case apdu.StatusFileTerminated:
		f.state = fcp.LifeCycleTerminated
	}
	if _, isSIM := response.(*fcp.SIMResponse); (isSIM || c.Class == apdu.ClassGSM) && c.isCyclic(p) {
		c.record = 1 // TS 51.011 6.4.2.1
	}
	return true
}

// isSoughtInOnePlace reports whether "not found" shows that nothing is at p. It does not
// for an application, whose name may be wrong, or where the card may have looked elsewhere.
func (c *call) isSoughtInOnePlace(p string) bool {
	if target := c.steps[0].Target; target != nil {
		return len(target.Directory) > 0
	}
	return p != cardpath.Root(p) && (c.P1 >= byPathFromMF || c.P1 == byID && cardpath.Directory(p) == c.directory)
}

// locate returns the path that P1 and the data name, and whether it is a guess.
func (c *call) locate(response fcp.Response) (p string, guessed bool) {
	ids := identifiers(c.Data)
	switch {
	case c.P1 == byName:
		return c.findApplication(c.Data, response)
	case c.P1 == byParent:
		return cardpath.Directory(c.directory), c.guessed
	case len(c.Data)%2 != 0:
	case c.P1 == byPathFromMF:
		return c.fromMF(ids), false
	case c.P1 == byPathFromHere || c.P1 == byChildDF:
		return below(c.directory, ids...), c.guessed
	case c.P1 == byID && len(ids) == 0:
		return mfPath, false
	case c.P1 == byID && len(ids) == 1:
		return c.findByID(ids[0], response)
	}
	return "", true
}

// fromMF returns a path from the MF, which some terminals start with the MF itself.
func (c *call) fromMF(ids []fcp.FileID) string {
	if len(ids) > 0 && ids[0] == fcp.MF {
		ids = ids[1:]
	}
	if len(ids) > 0 && c.meansApplication(ids[0]) {
		return below(c.activeApplication(), ids[1:]...)
	}
	return below(mfPath, ids...)
}

func (c *call) meansApplication(id fcp.FileID) bool {
	f := c.files[c.application]
	return id == currentADF || f != nil && f.info.ID == id && id != 0
}

// activeApplication returns the channel's application. If none was seen to be selected,
// that of the basic channel is taken to be the USIM.
func (c *call) activeApplication() string {
	switch {
	case c.steps[0].Target != nil:
		return usimPath
	case c.application == "" && c.Class.Channel() == 0 && !c.refused():
		c.assumed.add(c.number())
		return usimPath
	}
	return c.application
}

// findByID follows TS 102 221 8.4.1, for a card of which only a part is known.
func (c *call) findByID(id fcp.FileID, response fcp.Response) (p string, guessed bool) {
	here, parent := c.directory, cardpath.Directory(c.directory)
	child, sibling, atMF := below(here, id), below(parent, id), below(mfPath, id)
	switch {
	case id == fcp.MF:
		return mfPath, false
	case c.meansApplication(id):
		return c.activeApplication(), false
	case !c.guessed && c.files[child] != nil:
		return child, false
	case c.isStandard(atMF) && !c.isStandard(child) && (c.guessed || !c.refused()):
		return atMF, false
	case here == "":
		return c.usualPlace(id), true
	case !c.isDirectory(child, response) || here == cardpath.Root(here) || c.isStandard(child):
		return child, c.guessed
	case path.Base(here) == id.String():
		return here, c.guessed
	case path.Base(parent) == id.String():
		return parent, c.guessed
	case c.files[sibling] != nil || path.Base(here)[:2] == id.String()[:2]:
		return sibling, c.guessed // the first byte of a DF's identifier gives its level
	}
	return child, c.guessed
}

// usualPlace returns where a phone expects the file or directory of an identifier, or "".
func (c *call) usualPlace(id fcp.FileID) string {
	directories := []string{cmp.Or(c.application, usimPath), mfPath, "3F00/7F10", "3F00/7F20", "3F00/7F10/5F3A"}
	if c.Class == apdu.ClassGSM || c.isSIM && c.steps[0].Target != nil {
		directories[0] = "3F00/7F20"
	}
	for _, directory := range directories {
		if p := below(directory, id); c.files[p] != nil || c.isStandard(p) {
			return p
		}
	}
	return ""
}

// findApplication returns the application of a whole or partial name (TS 102 221 8.5.1).
func (c *call) findApplication(name []byte, response fcp.Response) (p string, guessed bool) {
	const shortest, longest = 7, 16 // fewer bytes do not tell a USIM from an ISIM
	if response != nil && len(response.Info().AID) > 0 {
		name = response.Info().AID
	}
	if len(name) < shortest || len(name) > longest {
		return "", true
	}
	p = fmt.Sprintf("%X", name)
	if standard, ok := card.CleanPath(p); ok {
		p = standard
	}
	if f := c.files[p]; f != nil && !c.refused() && !bytes.HasPrefix(f.aid, name) && !bytes.HasPrefix(name, f.aid) {
		c.notef("the card has a second %s, which a card file cannot hold", p)
		return "", true
	}
	return p, false
}

// followStatus follows STATUS, which may show where a terminal is (TS 102 221 11.1.2).
func (c *call) followStatus() {
	const tagDFName = 0x84
	response := c.parsed()
	switch tag, name, _, err := tlv.Cut(c.data); {
	case err == nil && tag == tagDFName:
		c.application, _ = c.findApplication(name, nil)
		c.about(c.application, false)
		if c.application != "" {
			c.reveal(c.application, true).named(name)
		}
		return
	case response == nil:
	case len(response.Info().AID) > 0:
		p, _ := c.findApplication(nil, response)
		c.isAt(p)
		c.application = p
	case response.Info().ID == fcp.MF:
		c.isAt(mfPath)
	case c.isStandard(below(mfPath, response.Info().ID)):
		c.isAt(below(mfPath, response.Info().ID))
	case path.Base(c.directory) != response.Info().ID.String():
		c.isAt("")
	}
	c.about(c.directory, c.guessed)
	if c.shown.FCP = response; response != nil && response.Info().Directory && !c.guessed {
		c.reveal(c.directory, true).describe(c.data, response)
	}
}

// isAt takes note of the current directory, which says nothing of the current EF.
func (c *call) isAt(directory string) {
	if c.guessed || c.directory != directory {
		*c.channel = channel{application: c.application, directory: directory, guessed: directory == ""}
	}
}

// followLifeCycle follows DEACTIVATE FILE and ACTIVATE FILE (TS 102 221 11.1.14, 11.1.15).
func (c *call) followLifeCycle() {
	if len(c.Data) > 0 {
		if p, guessed := c.locate(nil); !c.selected(p, guessed, nil) {
			return
		}
	}
	if f := c.open(0); f != nil && c.succeeded() {
		if f.state = fcp.LifeCycleActivated; c.Instruction == apdu.InsDeactivateFile {
			f.state = fcp.LifeCycleDeactivated
		}
	}
}

// followTarget follows the selection that a modem makes for AT+CRSM, and reports whether
// the command still has to be followed.
func (c *call) followTarget(target *Target) bool {
	c.channels[0].guessed = true // the modem may use the basic channel for it
	var p string
	switch {
	case c.Instruction == apdu.InsStatus:
		*c.channel = channel{guessed: true}
		return true
	case target.File == fcp.MF:
		p = mfPath
	case target.File == 0 && len(target.Directory) == 0: // by short identifier, or the same file again
		c.directory = cmp.Or(c.directory, usimPath)
		return true
	case target.File == 0:
		p = c.fromMF(target.Directory)
	case len(target.Directory) > 0 || target.File == currentADF:
		p = c.fromMF(append(slices.Clip(target.Directory), target.File))
	default:
		if p = c.usualPlace(target.File); p != "" && cardpath.Directory(p) != mfPath {
			c.assumed.add(c.number())
		}
	}
	switch {
	case c.Instruction == apdu.InsGetResponse:
		c.selected(p, false, c.parsed())
		return false
	case c.refused() && target.File != 0:
		*c.channel = channel{}
		c.selected(p, false, nil)
		return false
	case target.File == 0:
		*c.channel = channel{directory: p, guessed: p == ""}
	case p != c.ef || p == "":
		*c.channel = channel{directory: cardpath.Directory(p), ef: p, guessed: p == ""}
	}
	return true
}
