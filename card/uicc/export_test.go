package uicc

import "fmt"

// State returns all that a session remembers apart from its files and a held response.
func (s *Session) State() string {
	state := fmt.Sprint(s.locked, s.channelLimit, s.lastApplication)
	for _, k := range s.keys {
		state += fmt.Sprintf("%v %X", k, k.Value.Bytes())
	}
	for _, c := range s.channels {
		state += fmt.Sprint(c.application, c.directory, c.ef, c.record, c.transfer)
	}
	return state
}
