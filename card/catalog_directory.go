package card

import (
	"iter"
	"strings"

	"github.com/simef/simef/schema"
)

// Directory describes the MF, an application or a standard dedicated file.
type Directory struct {
	Path string // as in [schema.File.Path]: "USIM/5FC0"
	// Name is the name without "DF" or "ADF", as pySim spells it: "5GS".
	Name string
	// Parent is the path of the directory above: "3F00" for an application, and
	// empty for the MF.
	Parent string
	// AID is the start of an application's identifier, in hex (TS 101 220 annexes E
	// and F). It is empty for other directories.
	AID string
	// RequiredBy makes the directory mandatory when any one requirement is met.
	RequiredBy []schema.Requirement
	Clause     string
}

// String returns the name with its kind: "MF", "ADF.USIM" or "DF.5GS".
func (d Directory) String() string {
	switch {
	case d.Path == mfPath:
		return d.Name
	case d.AID != "":
		return "ADF." + d.Name
	default:
		return "DF." + d.Name
	}
}

// Directories returns the standard directories, each after its parent.
func Directories() iter.Seq[Directory] {
	return func(yield func(Directory) bool) {
		for i := range directories {
			if !yield(directories[i].describe()) {
				return
			}
		}
	}
}

// DirectoryAt returns the standard directory at a path of the form that
// [CleanPath] gives, and whether there is one.
func DirectoryAt(path string) (Directory, bool) {
	if d := directoryAt(path); d != nil {
		return d.describe(), true
	}
	return Directory{}, false
}

func directoryAt(path string) *directory {
	for i := range directories {
		if directories[i].path == path {
			return &directories[i]
		}
	}
	return nil
}

const (
	telecomPath = "3F00/7F10"
	saipPath    = "USIM/5FD0"
	cdmaPath    = "3F00/7F25"
	gsmPath     = "3F00/7F20"
	dcsPath     = "3F00/7F21" // DF DCS1800, the other identifier of DF GSM on old SIMs
	eirenePath  = "3F00/7FE0"
	systemPath  = "3F00/A515" // DF SYSTEM of sysmocom's cards
)

type directory struct {
	path, name, alias, aid, clause string
	// The services that require the directory, or its service table or phonebook.
	usim       []int
	isim, csim int
}

// directories has the USIM's before others of the same name, so that they win.
var directories = [...]directory{
	{path: mfPath, name: "MF", clause: "TS 102 221 13"},
	{path: usimPath, name: "USIM", aid: "A0000000871002", clause: "TS 31.102 4.2"},
	{path: "USIM/5F3A", name: "PHONEBOOK", clause: "TS 31.102 4.4.2", usim: []int{1}},
	{path: "USIM/5F3B", name: "GSM-ACCESS", clause: "TS 31.102 4.4.3", usim: []int{27}},
	{path: "USIM/5F3C", name: "MExE", clause: "TS 31.102 4.4.4", usim: []int{41}},
	{path: "USIM/5F40", name: "WLAN", clause: "TS 31.102 4.4.5", usim: []int{59, 60, 61, 62, 63, 66, 81, 82, 83, 84, 88}},
	{path: "USIM/5F50", name: "HNB", clause: "TS 31.102 4.4.6", usim: []int{86, 90}},
	{path: "USIM/5F70", name: "SoLSA", clause: "TS 31.102 4.4.1", usim: []int{23}},
	{path: "USIM/5F90", name: "ProSe", clause: "TS 31.102 4.4.8", usim: []int{101}},
	{path: "USIM/5FA0", name: "ACDC", clause: "TS 31.102 4.4.9", usim: []int{108}},
	{path: "USIM/5FB0", name: "TV", clause: "TS 31.102 4.4.10", usim: []int{116}},
	{path: "USIM/5FC0", name: "5GS", clause: "TS 31.102 4.4.11", usim: []int{
		122, 123, 124, 125, 126, 127, 128, 129, 130, 132, 133, 134, 135, 136, 137, 138, 140, 141, 142, 144, 145,
	}},
	{path: saipPath, name: "SAIP", clause: "TS 31.102 4.3"},
	{path: "USIM/5FE0", name: "SNPN", clause: "TS 31.102 4.4.12", usim: []int{143, 146}},
	{path: "USIM/5FF0", name: "5G_ProSe", clause: "TS 31.102 4.4.13", usim: []int{139}},
	{path: "USIM/5FF1", name: "5MBSUECONFIG", alias: "5MBS", clause: "TS 31.102 4.4.14", usim: []int{147}},
	{path: isimPath, name: "ISIM", aid: "A0000000871004", clause: "TS 31.103 4.2"},
	{path: csimPath, name: "CSIM", aid: "A0000003431002", clause: "C.S0065-B 5.2"},
	{path: "CSIM/5F3A", name: "PHONEBOOK", clause: "C.S0065-B 5.3", csim: 1},
	{path: hpsimPath, name: "HPSIM", aid: "A000000087100A", clause: "TS 31.104"},
	{path: "3F00/7F10", name: "TELECOM", clause: "TS 31.102 4.5"},
	{path: "3F00/7F10/5F3A", name: "PHONEBOOK", clause: "TS 31.102 4.6.2"},
	{path: "3F00/7F10/5F3B", name: "MULTIMEDIA", clause: "TS 31.102 4.6.3", usim: []int{67}, csim: 30},
	{path: "3F00/7F10/5F3C", name: "MMSS", clause: "C.S0065-B 5.5.4"},
	{path: "3F00/7F10/5F3D", name: "MCS", clause: "TS 31.102 4.6.4", usim: []int{109}, isim: 15},
	{path: "3F00/7F10/5F3E", name: "V2X", clause: "TS 31.102 4.6.5", usim: []int{119}},
	{path: "3F00/7F10/5F3F", name: "A2X", clause: "TS 31.102 4.6.6", usim: []int{149}},
	{path: "3F00/7F10/5F50", name: "GRAPHICS", clause: "TS 31.102 4.6.1"},
	{path: "3F00/7F20", name: "GSM", clause: "TS 51.011 10.3"},
	{path: "3F00/7F20/5F3C", name: "MExE", clause: "TS 51.011 10.4.2"},
	{path: "3F00/7F20/5F70", name: "SoLSA", clause: "TS 51.011 10.4.1"},
	{path: dcsPath, name: "DCS1800", clause: "TS 51.011 10.7"},
	{path: cdmaPath, name: "CDMA", alias: "RUIM", clause: "C.S0023"},
	{path: eirenePath, name: "EIRENE", clause: "GSM-R SIM FFFIS 7.1"},
	{path: systemPath, name: "SYSTEM", clause: "sysmoISIM"},
}

func (d *directory) parent() string {
	if d.aid != "" {
		return mfPath
	}
	return parentOf(d.path)
}

func (d *directory) describe() Directory {
	out := Directory{Path: d.path, Name: d.name, Parent: d.parent(), AID: d.aid, Clause: d.clause}
	require := func(table string, numbers ...int) {
		for _, n := range numbers {
			if n != 0 {
				out.RequiredBy = append(out.RequiredBy, schema.Requirement{{Table: table, Number: n}})
			}
		}
	}
	require("USIM/6F38", d.usim...)
	require("ISIM/6F07", d.isim)
	require("CSIM/6F32", d.csim)
	return out
}

// directoryNamed returns the path of the standard directory that has a name or AID,
// within parent if that is not empty.
func directoryNamed(parent, name string) (string, bool) {
	key := fold(name)
	if rest, ok := strings.CutPrefix(key, "adf"); ok {
		key = rest
	} else {
		key = strings.TrimPrefix(key, "df")
	}
	if key == "" {
		return "", false
	}
	for i := range directories {
		d := &directories[i]
		byAID := d.aid != "" && len(key) >= len(d.aid) && foldsTo(d.aid, key[:len(d.aid)])
		if (byAID || foldsTo(d.name, key) || foldsTo(d.alias, key)) && (parent == "" || parent == d.parent()) {
			return d.path, true
		}
	}
	return "", false
}
