package saip

import (
	"cmp"
	"slices"
	"strings"

	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/tlv"
)

// The items of a template's member.
const (
	tagDoNotCreate    = 0x80
	tagMemberFCP      = 0xA1
	tagMemberSkip     = 0x82
	tagMemberContents = 0x83
)

// The items of generic file management.
const (
	tagPath            = 0x80
	tagGenericFCP      = 0x62
	tagGenericSkip     = 0x02
	tagGenericContents = 0x81
)

// readGeneric creates the files of an element of generic file management.
func (s *source) readGeneric(e *element) (err error) {
	if !e.child(tagBody).exists() {
		return fault.Invalid("the list of commands is missing")
	}
	directory := mfPath
	var current *entry
	for sequence := range e.child(tagBody).children() {
		if sequence.tag != tagSequence {
			return fault.Invalid("tag %s is not a sequence of commands", sequence.tag).At(sequence.start)
		}
		for item := range sequence.children() {
			switch item.tag {
			case tagPath:
				current = nil
				directory, err = s.selectDirectory(item)
			case tagGenericFCP:
				current = &entry{element: e, fcp: item}
				if err = s.create(current, directory); err == nil && current.isDirectory() {
					directory = current.path
				}
			case tagGenericSkip, tagGenericContents:
				err = fill(current, item, sequence, tagGenericSkip)
			default:
				s.note("%s has an unknown command at offset %d; it is kept as it is", e, item.start)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func fill(f *entry, item, parent object, skip tlv.Tag) error {
	if f == nil || f.isDirectory() {
		return fault.Invalid("there are contents, but no elementary file to hold them").At(item.start)
	}
	f.addFill(item, parent, skip)
	return nil
}

func (s *source) selectDirectory(o object) (string, error) {
	if err := checkPath(o); err != nil {
		return "", err
	}
	path := s.pathOf(o.value)
	if _, err := s.needDirectory(path); err != nil {
		return "", fault.From(err).At(o.start)
	}
	return path, nil
}

// needDirectory returns the directory at a path, or nil for one that may be there unseen.
func (s *source) needDirectory(path string) (*entry, error) {
	// A missing MF is a matter of order, which Check reports.
	if f := s.entryAt(path); f == nil && (path == mfPath || s.uncertain) || f != nil && f.isDirectory() {
		return f, nil
	}
	return nil, fault.Invalid("no earlier element creates the directory %s", path)
}

// pathOf returns the path on the card of identifiers that start below the MF.
func (s *source) pathOf(ids []byte) string {
	path := mfPath
	for ; len(ids) > 0; ids = ids[2:] {
		switch id := fileID(ids); {
		case path == mfPath && s.application(id) != nil:
			path = s.application(id).path
		case path != mfPath || id != fcp.MF:
			path = childPath(path, id)
		}
		// What lies below a linked directory lies in its target.
		if f := s.entryAt(path); f != nil && f.target != nil && f.isDirectory() {
			path = f.target.path
		}
	}
	return path
}

// readTemplate creates the files of an element that uses a template.
func (s *source) readTemplate(e *element) (err error) {
	if e.oid, err = readOID(e.child(tagTemplateID)); err != nil {
		return err
	}
	t := findTemplate(e.oid)
	switch {
	case t == nil:
		s.skipTemplate(e)
		return nil
	case t.kind != e.kind:
		return fault.Invalid("template %s is for an element %s", e.oid, kindNames[t.kind])
	case s.directory[t.parent] == "" && s.uncertain:
		s.note("%s belongs to an application of an unknown template; it is kept, but its files are not shown", e)
		return nil
	case s.directory[t.parent] == "":
		return fault.Invalid("no earlier element creates the application that it belongs to")
	}
	e.template = t
	given, err := s.membersOf(e)
	if err != nil {
		return err
	}
	// A file 4Fxx lies in the template's latest directory, and any other in its first.
	top := s.directory[t.parent]
	latest, earlier := top, s.earlierReading(e)
	for i, o := range given {
		m := t.member(i)
		if files, same := earlier.take(i, o); same && m.fileType != df {
			s.entries = append(s.entries, files...)
			continue
		}
		directory := top
		if m.id>>8 == 0x4F {
			directory = latest
		}
		var f *entry
		if (o.exists() || t.createsAll) && (!o.child(tagDoNotCreate).exists() || t.kind == kindMF) {
			if f, err = s.readMember(e, i, o, directory); err != nil {
				return err
			}
		} else if i == 0 && t.createsAll {
			return nil // without its application, no file is created
		}
		if m.fileType == df {
			if f != nil {
				latest = f.path
			} else {
				latest = childPath(directory, m.id)
			}
			if i == 0 {
				top = latest
			}
		}
	}
	return nil
}

// membersOf returns what an element has for each file of its template.
func (s *source) membersOf(e *element) ([]object, error) {
	given := make([]object, len(e.template.members))
	for o := range e.children() {
		switch i := tagNumber(constructed, o.tag) - firstMember; {
		case o.tag == tagElementHeader || o.tag == tagTemplateID:
		case i < 0 || i >= len(given):
			s.note("%s has a member, with tag %s, that template %s does not define; it is kept, but not shown", e, o.tag, e.oid)
		case given[i].exists():
			return nil, fault.Invalid("the member with tag %s comes twice", o.tag).At(o.start)
		default:
			given[i] = o
		}
	}
	return given, nil
}

// readMember creates the files of member i, which may be absent, and returns the last.
func (s *source) readMember(e *element, i int, o object, directory string) (f *entry, err error) {
	m := e.template.member(i)
	next := func(control object) error {
		id := m.id
		if f != nil {
			id = f.id + 1 // unconfirmed: a further file takes the next identifier
		}
		f = &entry{params: params{id: id}, element: e, member: m, tag: contextTag(constructed, i+firstMember), fcp: control}
		if err := s.create(f, directory); err != nil {
			return err
		}
		if f.isDirectory() != (m.fileType == df) {
			return fault.Invalid("%s is a directory in only one of its FCP and its template", f.path).At(f.offset())
		}
		return nil
	}
	for item := range o.children() {
		switch item.tag {
		case tagMemberFCP:
			err = next(item)
		case tagMemberSkip, tagMemberContents:
			if f == nil {
				err = next(object{})
			}
			if err == nil {
				err = fill(f, item, o, tagMemberSkip)
			}
		case tagDoNotCreate:
		default:
			s.note("%s has an unknown item at offset %d; it is kept as it is", e, item.start)
		}
		if err != nil {
			return nil, err
		}
	}
	if f == nil {
		err = next(object{})
	}
	return f, err
}

// skipTemplate passes over an element whose template is unknown. An application that it
// names in full is created, since later elements need it.
func (s *source) skipTemplate(e *element) {
	s.note("%s uses the unknown template %s; it is kept, but its files are not shown", e, e.oid)
	s.uncertain, s.context.pins = true, ""
	if e.kind == kindMF {
		s.context.pins = mfPath
	}
	for o := range e.children() {
		if control := o.child(tagMemberFCP); o.tag.IsConstructed() && control.child(tagAID).exists() {
			// If that fails, the application stays unseen like the element's other files.
			_ = s.create(&entry{params: params{descriptor: shareable | byte(df)}, element: e, fcp: control}, mfPath)
			return
		}
	}
}

// create adds a file, of which f has the FCP and the defaults, to a directory.
func (s *source) create(f *entry, directory string) error {
	err := f.readParams()
	if err == nil {
		err = s.place(f, directory)
	}
	if err == nil {
		err = s.total.add(f)
	}
	if err != nil {
		e := fault.From(err)
		if e.Offset == fault.NoOffset {
			e.Offset = f.offset()
		}
		return e
	}
	if f.rule.record != 0 {
		f.rule.file = cmp.Or(f.rule.file, impliedRules(f.path))
	}
	if f.isDirectory() {
		if s.pinElement != f.element {
			s.pinElement, s.context.pins = f.element, f.path
		}
		if f.linkPath != nil {
			if target := s.entryAt(s.pathOf(f.linkPath)); target != nil && target.isDirectory() && target.linkPath == nil {
				f.target = target
			}
		}
	}
	s.entries, s.byPath[f.path] = append(s.entries, f), f
	return nil
}

// place gives f its path.
func (s *source) place(f *entry, directory string) error {
	switch {
	case f.aid != "":
		return s.placeApplication(f)
	case f.id == fcp.MF && f.isDirectory() && directory == mfPath:
		f.path = mfPath
	case slices.Contains([]fcp.FileID{fcp.MF, 0x7FFF, 0xFFFF}, f.id):
		return fault.Invalid("the identifier %s is reserved", f.id)
	case directory == mfPath && s.application(f.id) != nil:
		return fault.Invalid("%s is already the temporary identifier of an application", f.id)
	default:
		d, err := s.needDirectory(directory)
		if err != nil {
			return err
		}
		if d != nil && d.target != nil {
			directory = d.target.path
		}
		f.path, f.hidden = childPath(directory, f.id), strings.HasSuffix(cardpath.Root(directory), furtherMark)
	}
	if s.entryAt(f.path) != nil {
		return fault.Invalid("%s is created twice", f.path)
	}
	return nil
}

// furtherMark ends the root of an application that a card cannot hold, since it has one
// USIM, one ISIM and one CSIM at most. The root is then its AID and this mark.
const furtherMark = "+"

func (s *source) placeApplication(f *entry) error {
	path, in := applicationOf(f.aid)
	if first := s.entryAt(path); first != nil && first.aid != f.aid {
		s.note("%s creates a further %s, %s; it is kept, but its files are not shown", f.element, path, hexOf(f.aid))
		path, f.hidden = hexOf(f.aid)+furtherMark, true
	}
	switch {
	case s.entryAt(path) != nil:
		return fault.Invalid("the application %s is created twice", hexOf(f.aid))
	case f.linkPath != nil:
		return fault.Invalid("an application cannot be a link")
	case f.id == fcp.MF || s.application(f.id) != nil || s.entryAt(childPath(mfPath, f.id)) != nil:
		return fault.Invalid("the temporary identifier %s is already in use", f.id)
	case f.id != 0:
		s.applications[f.id] = f
	}
	switch f.element.kind { // whatever its AID, the template says what it is
	case kindUSIM:
		in = inUSIM
	case kindISIM:
		in = inISIM
	case kindCSIM:
		in = inCSIM
	}
	f.path, s.directory[in], s.directory[inADF] = path, path, path
	return nil
}
