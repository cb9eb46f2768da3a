package plan

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// compareAttributes finds a difference in what a file got when it was created. An
// SFI, AID or FCP that only one card knows does not count.
func compareAttributes(x, y *card.File) *Obstacle {
	switch {
	case x == nil:
		return obstacle(Added, "it is not on the card, and an update cannot create it")
	case y == nil:
		return obstacle(Removed, "it is on the card, and an update cannot delete it")
	case x.Structure() != y.Structure():
		return obstacle(Attributes, "its structure changes from %s to %s", cmp.Or(x.Structure(), "directory"), cmp.Or(y.Structure(), "directory"))
	case x.Structure() != schema.BERTLV && (x.Size() != y.Size() || x.RecordCount() != y.RecordCount()):
		return obstacle(Resized, "its size changes from %s to %s, and an update cannot resize it", sizeOf(x), sizeOf(y))
	}
	a, b := x.Info(), y.Info()
	switch {
	case a.SFI != b.SFI && a.SFI != 0 && b.SFI != 0:
		return obstacle(Attributes, "its SFI changes from %v to %v", a.SFI, b.SFI)
	case len(a.AID) > 0 && len(b.AID) > 0 && !bytes.HasPrefix(a.AID, b.AID) && !bytes.HasPrefix(b.AID, a.AID):
		return obstacle(Attributes, "its AID changes from %v to %v", a.AID, b.AID)
	case len(a.FCP) > 0 && len(b.FCP) > 0 && !bytes.Equal(a.FCP, b.FCP) && !bytes.Equal(fixedPart(a.FCP), fixedPart(b.FCP)):
		return obstacle(Attributes, "its FCP changes from %v to %v", a.FCP, b.FCP)
	}
	return nil
}

func sizeOf(f *card.File) string {
	if f.Structure().HasRecords() {
		return fmt.Sprintf("%s of %s", fault.Count(f.RecordCount(), "record"), fault.Count(f.Size(), "byte"))
	}
	return fault.Count(f.Size(), "byte")
}

// fixedPart returns a response to SELECT without what changes while a card is in
// use: the state, the memory that is used and free, and the tries left.
func fixedPart(response []byte) []byte {
	parsed, err := fcp.Parse(response)
	if err != nil {
		return response
	}
	switch r := parsed.(type) {
	case *fcp.Template:
		r.LifeCycle, r.Size, r.TotalSize = nil, nil, nil
		if r.Proprietary != nil {
			r.Proprietary.AvailableMemory = nil
		}
	case *fcp.SIMResponse:
		if r.Size = 0; r.EF != nil {
			r.EF.Invalidated = false
		} else if d := r.Directory; d != nil {
			d.CHV1.Attempts, d.UnblockCHV1.Attempts, d.CHV2.Attempts, d.UnblockCHV2.Attempts, d.Trailing = 0, 0, 0, 0, nil
		}
	}
	if fixed, err := parsed.MarshalBinary(); err == nil {
		return fixed
	}
	return response
}
