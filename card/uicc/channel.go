package uicc

import (
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/tlv"
)

// standardChannels is how many channels a terminal may use unless it asks for more.
const standardChannels = 4

// channel is what one logical channel has selected, as paths. The zero value is closed.
type channel struct {
	application, directory, ef string

	record   int       // the record pointer, or 0 if it is not set
	transfer *transfer // the tag pointer, or nil if it is not set
}

// enter makes f the current file, and unsets the pointers (TS 102 221 8.4.1, 11.1.1.1).
func (c *channel) enter(f *card.File) {
	*c = channel{application: c.application, directory: f.Path()}
	if f.Structure() != "" {
		c.directory, c.ef = f.Parent(), f.Path()
	}
}

func (s *Session) isOpen(number int) bool {
	return number >= 0 && number < len(s.channels) && s.channels[number].directory != ""
}

// isTaken reports whether f is not shareable, and is the current file of another
// channel (TS 102 221 8.8).
func (r *request) isTaken(f *card.File) bool {
	for number, other := range r.channels {
		if number != r.Class.Channel() && (other.ef == f.Path() || other.directory == f.Path()) {
			return !isShareable(f)
		}
	}
	return false
}

func isShareable(f *card.File) bool {
	t := storedTemplate(f)
	return t == nil || t.Descriptor.Shareable
}

// storedTemplate returns the FCP that the card holds for f, or nil.
func storedTemplate(f *card.File) *fcp.Template {
	response, err := fcp.Parse(f.Info().FCP)
	if err != nil {
		return nil
	}
	t, _ := response.(*fcp.Template)
	return t
}

// manageChannel is MANAGE CHANNEL (TS 102 221 11.1.17).
func (r *request) manageChannel() apdu.Response {
	const open, shut = 0x00, 0x80
	switch {
	case len(r.Data) > 0:
		return status(apdu.StatusWrongLength)
	case r.P1 == open && r.P2 == 0:
		return r.openChannel()
	case r.P1 != shut || r.P2 == 0 || r.P2 > apdu.MaxChannel:
		return status(apdu.StatusWrongParameters)
	case !r.isOpen(int(r.P2)):
		return status(apdu.StatusChannelNotSupported)
	}
	r.channels[r.P2] = channel{}
	return status(apdu.StatusOK)
}

// openChannel opens the lowest free channel, with the selection of table 8.3.
func (r *request) openChannel() apdu.Response {
	opened := channel{directory: mfPath}
	if r.Class.Channel() != 0 {
		opened = channel{application: r.application, directory: r.directory}
	}
	number := slices.Index(r.channels, channel{})
	if number < 0 {
		number = len(r.channels)
	}
	switch {
	case number >= r.channelLimit:
		return status(apdu.StatusFunctionNotSupported)
	case !isShareable(r.file(opened.directory)):
		return status(apdu.StatusConditionsNotSatisfied)
	case !r.isWhole() && r.le() != 1:
		return status(r.wrongLe(1))
	case number == len(r.channels):
		r.channels = append(r.channels, opened)
	default:
		r.channels[number] = opened
	}
	return success([]byte{byte(number)})
}

// terminalCapability is TERMINAL CAPABILITY, by which a terminal asks for the extended
// logical channels (TS 102 221 11.1.19).
func (r *request) terminalCapability() apdu.Status {
	const tagCapability, tagExtendedChannels = 0xA9, 0x81
	if refusal := r.checkDataOnly(); refusal != apdu.StatusOK {
		return refusal
	}
	_, extended, err := tlv.Find(r.Data, tagCapability, tagExtendedChannels)
	if err != nil || r.Data[0] != tagCapability {
		return apdu.StatusWrongData
	}
	if extended {
		r.channelLimit = apdu.MaxChannel + 1
	}
	return apdu.StatusOK
}
