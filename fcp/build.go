package fcp

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// The limits of TS 102 221 11.1.1.4.3 and 11.1.1.4.5.
const (
	maxRecordLength = 255
	maxRecordCount  = 254
	maxAIDLength    = 16
)

const insIncrease = 0x32 // TS 102 221 table 10.5

// NewTemplate returns the file control parameters of a shareable file, with access
// in the expanded format as [NewRules] gives it.
//
// For a file of records, one of Size and RecordCount may be left zero. An SFI that the
// issuer has yet to assign counts as none. For a directory only access.Deactivate and
// access.Activate apply, and the PIN is disabled and PIN2 enabled. Change the result
// for anything else.
func NewTemplate(info Info, access schema.Access) (*Template, error) {
	if err := info.complete(maxRecordCount); err != nil {
		return nil, codec.Error("", nil, err)
	}
	if info.Directory {
		access = schema.Access{Deactivate: access.Deactivate, Activate: access.Activate}
	}
	rules, err := NewRules(access)
	if err != nil {
		return nil, err
	}
	t := &Template{Descriptor: Descriptor{Shareable: true}, LifeCycle: new(LifeCycleActivated), Rules: &rules}
	if info.ID != 0 {
		t.ID = new(info.ID)
	}
	if info.Deactivated {
		*t.LifeCycle = LifeCycleDeactivated
	}
	if info.Directory {
		t.describeDirectory(info)
	} else {
		t.describeEF(info)
	}
	return t, nil
}

func (t *Template) describeDirectory(info Info) {
	t.Descriptor.Type = TypeDirectory
	if len(info.AID) > 0 {
		t.AID = bytes.Clone(info.AID)
	}
	t.PINStatus = &PINStatus{PINs: []PIN{{Key: KeyPINApp1}, {Key: KeySecondPINApp1, Enabled: true}}}
	if info.ID == MF {
		t.Proprietary = &Proprietary{
			Characteristics: &Characteristics{ClockStop: true, Voltages: VoltageClassA | VoltageClassB | VoltageClassC},
			SystemCommands:  &SystemCommands{},
		}
	}
}

func (t *Template) describeEF(info Info) {
	t.Size, t.SFI = &Size{Bytes: info.Size}, &SFI{}
	if info.SFI.IsFixed() {
		t.SFI.Value = uint8(info.SFI)
	}
	switch info.Structure {
	case schema.Transparent:
		t.Descriptor.Type = TypeTransparent
	case schema.LinearFixed:
		t.Descriptor.Type = TypeLinearFixed
	case schema.Cyclic:
		t.Descriptor.Type = TypeCyclic
	case schema.BERTLV:
		t.Descriptor.Type = TypeBERTLV
		t.Proprietary = &Proprietary{AvailableMemory: &Size{}, FileDetails: &FileDetails{DEROnly: true}, ReservedSize: &Size{}}
	}
	if info.Structure.HasRecords() {
		t.Descriptor.Records = &Records{Length: uint16(info.RecordLength), Count: uint8(info.RecordCount)}
	}
}

// NewSIMResponse returns the response of a SIM for a file. It reads info as
// [NewTemplate] does, and ADM is [SIMADM4]. A SIM has no SFIs, so info.SFI is not used.
//
// A directory has CHV1 disabled, all attempts left, and counts no children. Change
// the result for anything else.
func NewSIMResponse(info Info, access schema.Access) (*SIMResponse, error) {
	r, err := newSIMResponse(info, access)
	return r, codec.Error("", nil, err)
}

func newSIMResponse(info Info, access schema.Access) (*SIMResponse, error) {
	switch err := info.complete(math.MaxUint8); { // SIMs have files of 255 records
	case err != nil:
		return nil, err
	case len(info.AID) > 0:
		return nil, fault.Invalid("a SIM has no ADF").In("aid")
	case info.Structure == schema.BERTLV:
		return nil, fault.Invalid("a SIM has no BER-TLV file").In("structure")
	case info.Size > math.MaxUint16:
		return nil, codec.In(codec.Overflow(info.Size, math.MaxUint16, "byte"), "size")
	case info.Directory:
		return newSIMDirectory(info.ID), nil
	}
	f := &SIMFile{Invalidated: info.Deactivated, Record: &SIMRecord{Length: uint8(info.RecordLength)}}
	targets := [...]*SIMCondition{&f.Read, &f.Update, &f.Invalidate, &f.Rehabilitate, &f.Increase}
	for i, a := range accessList(access) {
		_, sim, err := a.resolve()
		if err != nil {
			return nil, err
		}
		*targets[i] = sim
	}
	switch info.Structure {
	case schema.LinearFixed:
		f.Structure = SIMStructureLinearFixed
	case schema.Cyclic:
		f.Structure, f.IncreaseAllowed = SIMStructureCyclic, f.Increase != SIMNever
	default:
		f.Structure = SIMStructureTransparent
	}
	return &SIMResponse{Size: uint16(info.Size), ID: info.ID, Type: SIMTypeEF, EF: f}, nil
}

func newSIMDirectory(id FileID) *SIMResponse {
	chv, unblock := CodeStatus{Attempts: 3, Initialized: true}, CodeStatus{Attempts: 10, Initialized: true}
	r := &SIMResponse{ID: id, Type: SIMTypeDF, Directory: &SIMDirectory{
		ClockStop: true, Voltages: SIMVoltage3V | SIMVoltage1V8, CHV1Disabled: true,
		CodeCount: 4, CHV1: chv, UnblockCHV1: unblock, CHV2: chv, UnblockCHV2: unblock,
	}}
	if id == MF {
		r.Type = SIMTypeMF
	}
	return r
}

// complete checks info, and works out the size or the count of a file of records.
func (info *Info) complete(mostRecords int) error {
	hasRecords := info.RecordLength != 0 || info.RecordCount != 0
	switch {
	case len(info.AID) > maxAIDLength:
		return codec.In(codec.Overflow(len(info.AID), maxAIDLength, "byte"), "aid")
	case len(info.AID) > 0 && !info.Directory:
		return fault.Invalid("only a directory has one").In("aid")
	case info.ID == 0 && len(info.AID) == 0:
		return fault.Invalid("missing").In("id")
	case info.Directory && (info.Structure != "" || info.SFI != 0 || info.Size != 0 || hasRecords || info.Deactivated):
		return fault.Invalid("a directory has only an identifier and an AID")
	case info.Directory:
		return nil
	case info.Size < 0 || info.Size > math.MaxInt32:
		return codec.In(codec.Range(int64(info.Size), math.MaxInt32), "size")
	case info.SFI > 30 && info.SFI < schema.OptionalSFI:
		return codec.In(codec.Range(int64(info.SFI), 30), "sfi")
	case info.Structure.HasRecords():
		return info.completeRecords(mostRecords)
	case info.Structure != schema.Transparent && info.Structure != schema.BERTLV:
		return fault.Invalid("unknown structure %.32q", info.Structure).In("structure")
	case hasRecords:
		return fault.Invalid("a %s file has no records", info.Structure)
	}
	return nil
}

func (info *Info) completeRecords(most int) error {
	if info.RecordLength < 1 || info.RecordLength > maxRecordLength {
		return fault.Invalid("%d is outside 1 to %d", info.RecordLength, maxRecordLength).In("record_length")
	}
	if info.RecordCount == 0 {
		info.RecordCount = info.Size / info.RecordLength
	}
	if info.RecordCount < 1 || info.RecordCount > most {
		return fault.Invalid("%d is outside 1 to %d", info.RecordCount, most).In("record_count")
	}
	size := info.RecordLength * info.RecordCount
	if info.Size != 0 && info.Size != size {
		return fault.Invalid("%d is not the record length times the count, %d", info.Size, size).In("size")
	}
	info.Size = size
	return nil
}

// NewRules returns the access rules of an EF, with one rule for the commands that
// share a condition. PIN, PIN2 and ADM are [KeyPINApp1], [KeySecondPINApp1] and
// [KeyADM1]. Of a choice such as "PIN/ADM" it takes the first. A command with no
// condition is never allowed.
func NewRules(access schema.Access) (Rules, error) {
	var rules Rules
	for _, a := range accessList(access) {
		if a.condition == "" {
			continue
		}
		c, _, err := a.resolve()
		if err != nil {
			return nil, codec.Error("", nil, err)
		}
		same := slices.IndexFunc(rules, func(r Rule) bool { return r.Conditions[0].Kind == c.Kind && r.Conditions[0].Key == c.Key })
		switch {
		case a.command == 0:
			rules = append(rules, Rule{Headers: []Header{{INS: new(uint8(insIncrease))}}, Conditions: []Condition{c}})
		case same >= 0:
			rules[same].Commands |= a.command
		default:
			rules = append(rules, Rule{Commands: a.command, Conditions: []Condition{c}})
		}
	}
	if len(rules) == 0 {
		rules = Rules{{Commands: CommandProprietary - 1, Conditions: []Condition{{Kind: KindNever}}}}
	}
	return rules, nil
}

// commandAccess is one field of a [schema.Access].
type commandAccess struct {
	name      string
	command   Commands // zero for INCREASE, which has no bit
	condition schema.Condition
}

func accessList(a schema.Access) [5]commandAccess {
	return [...]commandAccess{
		{"read", CommandRead, a.Read},
		{"update", CommandUpdate, a.Update},
		{"deactivate", CommandDeactivate, a.Deactivate},
		{"activate", CommandActivate, a.Activate},
		{"increase", 0, a.Increase},
	}
}

// resolve returns the condition as a UICC and as a SIM state it.
func (a commandAccess) resolve() (Condition, SIMCondition, error) {
	first, _, _ := strings.Cut(string(a.condition), "/")
	switch schema.Condition(first) {
	case schema.Always:
		return Condition{Kind: KindAlways}, SIMAlways, nil
	case schema.PIN:
		return Condition{Kind: KindKey, Key: KeyPINApp1}, SIMCHV1, nil
	case schema.PIN2:
		return Condition{Kind: KindKey, Key: KeySecondPINApp1}, SIMCHV2, nil
	case schema.ADM:
		return Condition{Kind: KindKey, Key: KeyADM1}, SIMADM4, nil
	case schema.Never, "":
		return Condition{Kind: KindNever}, SIMNever, nil
	}
	return Condition{}, 0, fault.Invalid("unknown access condition %.32q", a.condition).In(a.name)
}
