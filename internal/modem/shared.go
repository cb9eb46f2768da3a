package modem

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
)

// This file is for a modem that shares the basic logical channel with us.

// P1 and P2 of SELECT (TS 102 221 tables 11.1 and 11.2).
const (
	byID           = 0x00
	byName         = 0x04
	fromMF         = 0x08
	noResponseData = 0x0C
)

// The roots of a path that AT+CRSM can name. 7FFF is the modem's own application.
const (
	mf   = "3F00"
	usim = "USIM"
)

// selection is the file that our commands have selected, whatever the modem has done since.
type selection struct {
	application string       // usim, or empty for any other
	activation  apdu.Command // the SELECT of that application
	path        string       // such as 3F00/7F20/6F07 or USIM/6F07, or with no root if that is unknown
	isDirectory bool
	trail       []apdu.Command // the commands that select it from anywhere
	lost        bool           // an AT+CRSM has made the modem select something
}

// follow takes note of a SELECT that the card has accepted.
func (s *selection) follow(c apdu.Command, response []byte) {
	c.Data = slices.Clone(c.Data)
	var ids string
	for id := range slices.Chunk(c.Data, 2) {
		ids += fmt.Sprintf("/%X", id)
	}
	parent := s.path
	if !s.isDirectory {
		parent = parent[:max(strings.LastIndexByte(parent, '/'), 0)]
	}
	trail, isRoot := []apdu.Command(nil), len(c.Data) == 2 && (ids == "/"+mf || ids == "/7FFF")
	switch inApplication, starts := strings.CutPrefix(ids, "/7FFF"); {
	case c.P1 == byName:
		if s.application, isRoot = "", true; bytes.HasPrefix(c.Data, []byte{0xA0, 0, 0, 0, 0x87, 0x10, 0x02}) {
			s.application = usim
		}
		s.path, s.activation = s.application, c
	case c.P1 != byID && c.P1 != fromMF:
		s.path, trail = "", s.trail
	case starts:
		if s.path = s.application + inApplication; s.application != usim && s.activation.Data != nil {
			trail = append(trail, s.activation) // the modem may have gone back to its USIM
		}
	case isRoot:
		s.path = mf
	case c.P1 == fromMF:
		s.path = mf + ids
	default: // package terminal selects only children by identifier
		s.path, trail = parent+ids, s.trail
		if n := len(trail); n > 0 && !s.isDirectory && trail[n-1].P1 == byID {
			trail = trail[:n-1]
		}
	}
	described, err := fcp.Parse(response)
	s.isDirectory = isRoot || err == nil && described.Info().Directory
	s.trail = slices.Concat(trail, []apdu.Command{c})
}

// transmitShared sends a command on the basic channel.
func (m *Modem) transmitShared(c apdu.Command) ([]byte, error) {
	changes := changesFile(c.Instruction)
	if hasRestrictedForm(c.Instruction) {
		named, err := m.canName(m.selection.path)
		if err != nil {
			return nil, err
		}
		if named {
			// A modem may keep some files from AT+CRSM. Reading them the other way does no harm.
			if response, err := m.crsm(c, m.selection.path); changes || !isDeclined(err) {
				return response, err
			}
		}
	}
	if changes && !m.trusted {
		return nil, errUnsafe
	}
	goesOn := c.Instruction == apdu.InsSetData && c.P2&0x80 == 0 // a select would end its data object
	if m.selection.lost || changes && !goesOn {
		if err := m.selectAgain(); err != nil {
			return nil, err
		}
	}
	if c.Instruction != apdu.InsSelect {
		return m.send(c)
	}
	r, err := m.selectFile(c)
	if err == nil && isSelected(r.Status) {
		m.selection.follow(c, r.Data)
	}
	return marshal(r, err)
}

func isSelected(s apdu.Status) bool { return s.OK() || s.SW1() == 0x62 }

func (m *Modem) selectAgain() error {
	for _, c := range m.selection.trail {
		if r, err := m.selectFile(c); err != nil {
			return err
		} else if !isSelected(r.Status) {
			return errDisturbed
		}
	}
	m.selection.lost = false
	return nil
}

func changesFile(i apdu.Instruction) bool {
	return slices.Contains([]apdu.Instruction{apdu.InsUpdateBinary, apdu.InsUpdateRecord, apdu.InsSetData,
		apdu.InsIncrease, apdu.InsActivateFile, apdu.InsDeactivateFile}, i)
}

// hasRestrictedForm leaves out SET DATA, whose blocks must follow one select.
func hasRestrictedForm(i apdu.Instruction) bool {
	return slices.Contains([]apdu.Instruction{apdu.InsReadBinary, apdu.InsReadRecord, apdu.InsUpdateBinary, apdu.InsUpdateRecord}, i)
}

// TrustSelection makes Transmit send an update that it would refuse, straight after
// selecting its file again. That is safe only if the modem leaves the card alone.
func (m *Modem) TrustSelection() { m.trusted = true }

// CanUpdate tells beforehand whether Transmit can change the file at a path with an
// instruction, whatever the modem selects meanwhile.
func (m *Modem) CanUpdate(path string, instruction apdu.Instruction) (bool, error) {
	if !m.SharesChannel() || !hasRestrictedForm(instruction) {
		return !m.SharesChannel(), nil
	}
	return m.canName(path)
}

// findCRSM finds out whether the modem has AT+CRSM, by asking about EF ICCID.
func (m *Modem) findCRSM() error {
	_, err := m.crsm(apdu.Command{Instruction: apdu.InsGetResponse}, mf+"/2FE2")
	if isDeclined(err) {
		return nil
	}
	m.nameable = map[string]bool{}
	return err
}

// canName reports whether AT+CRSM reaches an elementary file by its path. Some modems
// ignore the path and choose among the files of that identifier (TS 27.007 8.18, note 3).
// Such a modem also finds the file in a directory that does not exist.
func (m *Modem) canName(path string) (bool, error) {
	named, known := m.nameable[path]
	if known || m.nameable == nil || !strings.HasPrefix(path, mf+"/") && !strings.HasPrefix(path, usim+"/") {
		return named, nil
	}
	for _, tried := range []string{path, mf + "/7FEE/5FEE" + path[strings.LastIndexByte(path, '/'):]} {
		b, err := m.crsm(apdu.Command{Instruction: apdu.InsGetResponse}, tried)
		if err != nil && !isDeclined(err) {
			return false, err
		}
		r, _ := apdu.ParseResponse(b)
		if named = isSelected(r.Status) == (tried == path); !named {
			break
		}
	}
	m.nameable[path] = named
	return named, nil
}

// crsm sends a command as an AT+CRSM, for which the modem itself selects the file and
// keeps the card to that command (TS 27.007 8.18).
func (m *Modem) crsm(c apdu.Command, path string) ([]byte, error) {
	parts := strings.Split(strings.Replace(path, usim, "7FFF", 1), "/")
	directory := parts[:len(parts)-1]
	if len(directory) > 1 && directory[0] == mf {
		directory = directory[1:]
	}
	id, err := strconv.ParseUint(parts[len(parts)-1], 16, 16)
	if _, bad := parseHex(strings.Join(directory, "")); err != nil || bad != nil {
		return nil, fmt.Errorf("AT+CRSM cannot name %q", path)
	}
	data, p3 := "", byte(c.Le)
	if len(c.Data) > 0 {
		data, p3 = fmt.Sprintf(`"%X"`, c.Data), byte(len(c.Data))
	}
	m.selection.lost = true
	answer, err := m.link.ask(fmt.Sprintf(`AT+CRSM=%d,%d,%d,%d,%d,%s,"%s"`, byte(c.Instruction), id, c.P1, c.P2, p3, data, strings.Join(directory, "")), "+CRSM:")
	if err != nil {
		return nil, err
	}
	return parseCRSM(answer)
}

// parseCRSM reads <sw1>,<sw2>[,<response>], and returns them in the order of a response.
func parseCRSM(answer string) ([]byte, error) {
	fields := strings.SplitN(answer+",,", ",", 3)
	response, err := parseHex(strings.TrimRight(fields[2], ","))
	for _, field := range fields[:2] {
		sw, bad := strconv.ParseUint(strings.TrimSpace(field), 10, 8)
		if err != nil || bad != nil {
			return nil, errGarbled
		}
		response = append(response, byte(sw))
	}
	return response, nil
}
