package trace

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// A Trace is exchanges, and what they mean.
type Trace struct {
	// Steps has one for each exchange, in order.
	Steps []Step
	// Card is the card at the end of the trace, as far as that reveals it. Contents that
	// were not seen are unknown, and files that the card denied having are marked absent.
	Card *card.Card
	// Notes says what was assumed, and what was left out of Card.
	Notes []string
}

// A Step is an exchange, and what it is about. Where a response takes GET RESPONSE, each
// of its steps has the file, and the last one with data has the contents or the FCP.
type Step struct {
	Exchange

	// Path is the file that the command selects or works on, or "" if there is none or
	// it is not known. Name is its name, if it has one, and Entry its type.
	Path, Name string
	Entry      *card.Entry
	// Guessed says that the trace does not show how the file was selected, so that Path
	// is only the likeliest one. Nothing of such a step goes into the card.
	Guessed bool

	// Contents is what was read or written: a file, record Record of it, or a BER-TLV
	// object. If Partial is set, it is only some bytes of that, from Offset in a
	// transparent file. A file that is read or written in order is whole in the last step.
	Contents       []byte
	Record, Offset int
	Partial        bool
	// Secret says that Contents may hold keys, by the file's type or for lack of one.
	Secret bool

	// FCP is the response to SELECT or STATUS, and Found the records that a search found.
	FCP   fcp.Response
	Found []int

	file *card.File // in the trace's card, if that has it
}

// ErrNoContents is the error of [Step.Decode] for a step without whole contents.
var ErrNoContents = errors.New("the step has no whole contents")

// Decode returns Contents as a value of the file's type. If the file has none, the error
// is [card.ErrUnknownFile].
func (s *Step) Decode() (schema.Content, error) {
	switch {
	case len(s.Contents) == 0 || s.Partial:
		return nil, ErrNoContents
	case s.Entry == nil:
		return nil, card.ErrUnknownFile
	case s.file != nil:
		return s.file.DecodeBytes(s.Contents)
	}
	v := s.Entry.New()
	if err := v.UnmarshalBinary(s.Contents); err != nil {
		return nil, err
	}
	return v, nil
}

// Follow works out what exchanges mean. A nil catalog means the standard one. The
// result shares the memory of the exchanges.
func Follow(exchanges []Exchange, catalog *card.Catalog) *Trace {
	f := follower{types: newTypes(catalog), files: map[string]*file{}, absent: map[string]bool{}, isSIM: slices.ContainsFunc(exchanges, showsSIM)}
	f.statedSFI = map[shortName]string{}
	f.loseSelection()
	t := &Trace{Steps: make([]Step, len(exchanges))}
	for i, e := range exchanges {
		t.Steps[i].Exchange = e
	}
	for steps := t.Steps; len(steps) > 0; {
		c := newCall(&f, steps)
		c.follow()
		steps = steps[len(c.steps):]
	}
	t.Card = f.card()
	f.name(t.Steps, t.Card)
	t.Notes = f.allNotes()
	return t
}

// showsSIM reports whether a reply to AT+CRSM is one that only a GSM SIM gives.
func showsSIM(e Exchange) bool {
	describes := e.Command.Instruction == apdu.InsGetResponse && len(e.Response.Data) > 0
	return e.Target != nil && (e.Response.Status.SW1() == 0x94 || describes && e.Response.Data[0] == 0)
}

// follower is what is known at one point of a trace.
type follower struct {
	types
	isSIM    bool // behind AT+CRSM
	channels [apdu.MaxChannel + 1]channel
	modem    channel // what AT+CRSM last selected
	files    map[string]*file
	absent   map[string]bool

	statedSFI map[shortName]string // the file whose FCP last gave each short identifier

	notes                                  []string
	unanswered, unplaced, assumed, misfits tally
}

// channel is the selection on one logical channel, as paths. "" is unknown or none.
type channel struct {
	application, directory, ef string
	guessed                    bool

	record int    // the record pointer: 0 if it is not set, or unknownRecord
	run    []byte // the start of the file or object that is passing in pieces
}

const unknownRecord = -1

func (f *follower) loseSelection() {
	for i := range f.channels {
		f.channels[i].guessed = true
	}
}

func (f *follower) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(f.notes, note) && len(f.notes) < 20 {
		f.notes = append(f.notes, note)
	}
}

func (f *follower) allNotes() []string {
	const unit = "number"
	notes := f.unanswered.note(nil, "command has no response", "commands have no response", unit)
	notes = f.unplaced.note(notes, "command on a file whose selection was not seen is left out of the card",
		"commands on files whose selection was not seen are left out of the card", unit)
	notes = f.assumed.note(notes, "command names no application or directory, so the usual one is assumed",
		"commands name no application or directory, so the usual one is assumed", unit)
	notes = f.misfits.note(notes, "command whose data does not fit its file is left out of the card",
		"commands whose data does not fit their file are left out of the card", unit)
	return append(notes, f.notes...)
}

// call is a command with its whole response, which may take several steps.
type call struct {
	*follower
	*channel
	apdu.Command
	steps  []Step
	data   []byte
	status apdu.Status
	shown  *Step // the step that shows the outcome
}

// newCall takes the first step, and the GET RESPONSE commands that complete it.
func newCall(f *follower, steps []Step) call {
	first := &steps[0]
	c := call{follower: f, Command: first.Command, data: slices.Clip(first.Response.Data), status: first.Response.Status, shown: first}
	c.channel = &f.channels[c.Class.Channel()]
	if first.Target != nil {
		c.channel = &f.modem
	}
	n := 1
	for ; n < len(steps) && !first.Reset && c.isCompletedBy(steps[n]); n++ {
		if r := steps[n].Response; len(r.Data) > 0 {
			c.data, c.shown = append(c.data, r.Data...), &steps[n]
			if announcesData(c.status) || !r.Status.OK() {
				c.status = r.Status
			}
		}
	}
	c.steps = steps[:n]
	return c
}

func (c *call) isCompletedBy(s Step) bool {
	return s.Command.Instruction == apdu.InsGetResponse && s.Target == nil && !s.Reset && !s.AfterGap &&
		s.Command.Class.Channel() == c.Class.Channel() && len(c.data) < apdu.MaxExtendedLe
}

func announcesData(s apdu.Status) bool { return s.SW1() == 0x61 || s.SW1() == 0x9F }

// succeeded reports whether the card is seen to have carried the command out.
func (c *call) succeeded() bool {
	return c.Check(c.status) == nil || announcesData(c.status) || c.status.Warning()
}

// refused reports whether the card is seen not to have.
func (c *call) refused() bool { return c.status != 0 && !c.succeeded() }

// about says which file the steps are about.
func (c *call) about(path string, guessed bool) {
	for i := range c.steps {
		c.steps[i].Path, c.steps[i].Guessed = path, guessed && path != ""
	}
}

func (c *call) number() int { return c.steps[0].Number }

func (c *call) follow() {
	first := c.steps[0]
	if first.Reset {
		c.channels, c.modem = [len(c.channels)]channel{}, channel{}
		c.loseSelection()
		c.channels[0] = channel{directory: mfPath}
		return
	}
	if first.AfterGap {
		c.loseSelection()
	}
	if c.status == 0 {
		c.unanswered.add(c.number())
	}
	if first.Target != nil && !c.followTarget(first.Target) {
		return
	}
	if c.Class != apdu.ClassGSM && c.Class.Base() != c.Instruction.Class() || c.Class.SecureMessaging() {
		return // another standard's command, or one that cannot be read
	}
	switch c.Instruction {
	case apdu.InsSelect:
		c.followSelect()
	case apdu.InsStatus:
		c.followStatus()
	case apdu.InsManageChannel:
		c.followChannel()
	case apdu.InsActivateFile, apdu.InsDeactivateFile:
		c.followLifeCycle()
	case apdu.InsReadBinary, apdu.InsUpdateBinary:
		c.followBinary()
	case apdu.InsReadRecord, apdu.InsUpdateRecord:
		c.followRecord()
	case apdu.InsSearchRecord:
		c.followSearch()
	case apdu.InsIncrease:
		c.followIncrease()
	case apdu.InsRetrieveData, apdu.InsSetData:
		c.followObject()
	case apdu.InsAuthenticate, apdu.InsAuthenticateOdd:
		c.about(cmp.Or(c.application, c.directory), c.guessed)
	}
}

// followChannel follows MANAGE CHANNEL (TS 102 221 table 8.3).
func (c *call) followChannel() {
	const opens = 0x00
	number := int(c.P2)
	if c.P1 == opens && len(c.data) == 1 {
		number = int(c.data[0])
	}
	switch {
	case c.refused() || number == 0 || number > apdu.MaxChannel:
	case c.P1 != opens:
		c.channels[number] = channel{guessed: true}
	case c.Class.Channel() == 0:
		c.channels[number] = channel{directory: mfPath}
	default:
		c.channels[number] = channel{application: c.application, directory: c.directory, guessed: c.guessed}
	}
}
