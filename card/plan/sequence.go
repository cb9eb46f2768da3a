package plan

import (
	"bytes"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef/sysmocom"
)

// checkSequenceNumbers refuses to lower a sequence number that a card has accepted, which is
// what a plan towards an older copy of the card would do. With a new K they may all start
// again from zero, since no challenge for the old K can then be replayed.
func (b *builder) checkSequenceNumbers(f *card.File, old, next []byte) *Obstacle {
	var from, to sysmocom.USIMSQN
	if to.UnmarshalBinary(next) == nil && len(to.Accepted) == 0 && b.changesK(f.Parent()) {
		return nil
	}
	if old == nil {
		return obstacle(Rollback, "the card's sequence numbers are not known, so writing the file could lower them; read the card again with ADM1")
	}
	_ = from.UnmarshalBinary(old) // malformed contents have no number to keep
	for i, was := range from.Accepted {
		if i >= len(to.Accepted) && was > 0 || i < len(to.Accepted) && to.Accepted[i] < was {
			return obstacle(Rollback, "accepted[%d] would go down from %d, which lets old challenges be replayed; "+
				"make your changes in a fresh copy of the card, or reset all to zero together with a new K", i, was)
		}
	}
	return nil
}

// changesK reports whether the plan is known to give an application another K.
func (b *builder) changesK(application string) bool {
	path := application + "/AF20"
	from, err := card.GetAt[sysmocom.USIMAuthKey](b.From, path)
	if err != nil {
		return false
	}
	to, err := card.GetAt[sysmocom.USIMAuthKey](b.To, path)
	return err == nil && !bytes.Equal(from.K, to.K)
}
