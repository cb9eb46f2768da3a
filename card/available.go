package card

import (
	"errors"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/ust"
)

// Available reports whether EF UST offers a service. It fails if that file cannot be read.
func (c *Card) Available(service ust.Service) (bool, error) {
	table, err := Get[ef.UST](c)
	return table.Services.Has(service), err
}

// Enabled reports whether a service that the user can switch is in force: available in
// EF UST and activated in EF EST (TS 31.102 4.2.47). Without EF EST, none is.
func (c *Card) Enabled(service ust.ESTService) (bool, error) {
	available, err := Get[ef.UST](c)
	if err != nil || !service.Enabled(available.Services, ust.Of(service)) {
		return false, err
	}
	activated, err := Get[ef.EST](c)
	return activated.Services.Has(service), unlessMissing(err)
}

// unlessMissing returns err, or nil if it only says that the card lacks a file.
func unlessMissing(err error) error {
	if errors.Is(err, ErrNotFound) {
		return nil
	}
	return err
}
