package phonebook

import (
	"fmt"
	"path"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

const (
	telecom = "3F00/7F10"
	pbrID   = "/4F30"
)

// list is a file of numbers that EF PBR does not describe.
type list struct {
	path, extension string
	tail            int  // the bytes of a record after its extension link
	log             bool // a record of calls, which is no book but shares an extension file
}

// lists gives each list its extension file (TS 31.102 4.2, TS 51.011 10.3.43 and 10.5,
// C.S0065-B 5.2). MSISDN has EXT5 on a USIM and EXT1 on a SIM, where 6F4E is EXT4.
var lists = [...]list{
	{path: "USIM/6F3B", extension: "USIM/6F4B"},                      // FDN, EXT2
	{path: "USIM/6F49", extension: "USIM/6F4C"},                      // SDN, EXT3
	{path: "USIM/6F4D", extension: "USIM/6F55", tail: 1},             // BDN, EXT4
	{path: "USIM/6F40", extension: "USIM/6F4E"},                      // MSISDN, EXT5
	{path: "USIM/6F80", extension: "USIM/6F4E", tail: 14, log: true}, // ICI
	{path: "USIM/6F81", extension: "USIM/6F4E", tail: 13, log: true}, // OCI
	{path: "USIM/6FC7", extension: "USIM/6FC8"},                      // MBDN, EXT6

	{path: telecom + "/6F3A", extension: telecom + "/6F4A"},            // ADN, EXT1
	{path: telecom + "/6F40", extension: telecom + "/6F4A"},            // MSISDN
	{path: telecom + "/6F44", extension: telecom + "/6F4A", log: true}, // LND
	{path: telecom + "/6F3B", extension: telecom + "/6F4B"},            // FDN, EXT2
	{path: telecom + "/6F49", extension: telecom + "/6F4C"},            // SDN, EXT3
	{path: telecom + "/6F4D", extension: telecom + "/6F4E", tail: 1},   // BDN, EXT4
	{path: "3F00/7F20/6FC7", extension: "3F00/7F20/6FC8"},              // MBDN, EXT6

	{path: "CSIM/6F3B", extension: "CSIM/6F7A"}, // FDN, EXT2
	{path: "CSIM/6F79", extension: "CSIM/6F7B"}, // SDN, EXT3
}

func isPhonebook(dir string) bool { return path.Base(dir) == "5F3A" }

// locate returns the paths of the DF PHONEBOOKs and files that name may mean, best first.
func locate(c *card.Card, name string) ([]string, error) {
	dirs := []string{telecom, "USIM", "CSIM"}
	if name != "" {
		f, err := c.File(name)
		switch {
		case err != nil:
			return nil, err
		case isPhonebook(path.Dir(f.Path())):
			return []string{path.Dir(f.Path())}, nil
		case isPhonebook(f.Path()) || f.Info().Structure != "":
			return []string{f.Path()}, nil
		}
		dirs = []string{f.Path()}
	}
	var found []string
	for _, dir := range dirs {
		if exists(c, dir+"/5F3A"+pbrID) {
			found = append(found, dir+"/5F3A")
		}
	}
	if plain := telecom + "/6F3A"; dirs[0] == telecom && exists(c, plain) {
		found = append(found, plain)
	}
	return found, nil
}

func exists(c *card.Card, path string) bool {
	f, err := c.File(path)
	return err == nil && f.Path() == path
}

// listSets returns the one set of a list, and those of the lists that share its
// extension file.
func listSets(c *card.Card, path string) (own, neighbours []set, err error) {
	i := slices.IndexFunc(lists[:], func(l list) bool { return l.path == path && !l.log })
	if i < 0 {
		return nil, nil, fmt.Errorf("%s: %w: it is neither a phonebook nor a list of numbers", path, card.ErrStructure)
	}
	for _, l := range lists {
		if l.extension != lists[i].extension || !exists(c, l.path) {
			continue
		}
		s := set{master: describe(c, l.path), tail: l.tail, shared: []file{describe(c, l.extension)}}
		s.shared[0].kind = ef.PhonebookEXT1
		if l.path == path {
			own = append(own, s)
		} else {
			neighbours = append(neighbours, s)
		}
	}
	return own, neighbours, own[0].checkMaster(c)
}

// readSets returns a set for each record of EF PBR that is in use. Every index depends
// on the sets before it, so a fault here is one of the whole book.
func readSets(c *card.Card, dir string) ([]set, error) {
	var sets []set
	before := 0
	for r, err := range card.RecordsAt[ef.PBR](c, dir+pbrID) {
		if err != nil {
			return nil, err
		}
		pbr := r.Value
		if d := pbr.Damage; d != nil && d.Err != nil { // an edit would miss the files that it fails to list
			return nil, fmt.Errorf("%s record %d: %w", dir+pbrID, r.Number, d.Err)
		}
		if len(pbr.Type1)+len(pbr.Type2)+len(pbr.Type3) == 0 {
			continue
		}
		i := slices.IndexFunc(pbr.Type1, func(f ef.PhonebookFile) bool { return f.Kind == ef.PhonebookADN })
		if i < 0 {
			return nil, fmt.Errorf("%s record %d: %w: it lists no EF ADN", dir+pbrID, r.Number, schema.ErrInvalid)
		}
		s := set{before: before, sfi: noSFI, linked: describeAll(c, dir, pbr.Type1), shared: describeAll(c, dir, pbr.Type3)}
		s.master, s.linked = s.linked[i], slices.Delete(slices.Clone(s.linked), i, i+1)
		for column, f := range describeAll(c, dir, pbr.Type2) {
			f.indexed, f.column = true, column
			s.linked = append(s.linked, f)
		}
		if err := s.checkMaster(c); err != nil {
			return nil, fmt.Errorf("EF.ADN of EF.PBR record %d: %w", r.Number, err)
		}
		if sfi := pbr.Type1[i].SFI; sfi != nil {
			s.sfi = *sfi
		} else if f, err := c.File(s.master.path); err == nil && f.Info().SFI.IsFixed() {
			s.sfi = uint8(f.Info().SFI)
		}
		sets, before = append(sets, s), before+s.master.records
	}
	return sets, nil
}

func describeAll(c *card.Card, dir string, listed []ef.PhonebookFile) []file {
	files := make([]file, len(listed))
	for i, f := range listed {
		files[i] = describe(c, fmt.Sprintf("%s/%04X", dir, uint16(f.ID)))
		files[i].kind = f.Kind
	}
	return files
}

// describe returns the file at path, which has no records if it is missing.
func describe(c *card.Card, path string) file {
	f, err := c.File(path)
	if err != nil || f.Path() != path {
		return file{path: path, missing: true}
	}
	info := f.Info()
	return file{path: path, records: info.RecordCount, size: info.Size}
}
