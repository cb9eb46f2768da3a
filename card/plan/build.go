package plan

import (
	"cmp"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
)

// builder collects the steps of a plan in the groups that give their order.
type builder struct {
	*Plan
	activations, updates, deactivations, rules []Step
}

// compare adds what turns file x into file y. Nil is a file that its card lacks.
func (b *builder) compare(x, y *card.File) {
	o := compareAttributes(x, y)
	if o == nil {
		o = b.addSteps(x, y)
	}
	if o != nil {
		f := cmp.Or(x, y)
		o.Path, o.Name = f.Path(), f.Name()
		b.Obstacles = append(b.Obstacles, *o)
	}
}

// addSteps adds all the steps of one file, or none.
func (b *builder) addSteps(x, y *card.File) *Obstacle {
	through := x
	var updates []Step
	var o *Obstacle
	if x.Link() != "" {
		o = b.compareLink(x, y)
	} else if x.Structure() != "" {
		through = b.writableName(x)
		updates, o = b.compareContents(x, y)
	}
	if o != nil || x.IsMirror() {
		return o
	}
	before, after, o := changeState(x, y, len(updates) > 0 && through == x)
	if o != nil || len(before)+len(updates)+len(after) == 0 {
		return o
	}
	holdsRules := b.From.HoldsRules(x.Path())
	if holdsRules {
		o = b.checkRules(x, updates, len(after) > 0)
	}
	if o = cmp.Or(o, authorise(b.From, x, before), authorise(b.From, through, updates), authorise(b.From, x, after)); o != nil {
		return o
	}
	b.activations, b.deactivations = append(b.activations, before...), append(b.deactivations, after...)
	if holdsRules {
		b.rules = append(b.rules, updates...)
	} else {
		b.updates = append(b.updates, updates...)
	}
	return nil
}

// writableName returns the name by which to update f. Each link to a file has its
// own rules and state, so one may serve where f's own name does not.
func (b *builder) writableName(f *card.File) *card.File {
	for _, path := range b.From.Names(f.Path()) {
		name := fileAt(b.From, path)
		if access, _ := b.From.Access(path); name.IsUsable() && access.Update.Allows(^fcp.KeySet(0)) {
			return name
		}
	}
	return f
}

// fileAt returns the file at exactly this path, or nil.
func fileAt(c *card.Card, path string) *card.File {
	if f, err := c.File(path); err == nil && f.Path() == path {
		return f
	}
	return nil
}

// changeState returns the steps to take before and after a file's updates. A
// deactivated file is activated for them, and deactivated again if y still is.
func changeState(x, y *card.File, updated bool) (before, after []Step, o *Obstacle) {
	have, want := x.LifeCycle(), y.LifeCycle()
	if have != want && want == fcp.LifeCycleActivated && len(y.Info().FCP) == 0 && len(x.Info().FCP) > 0 {
		want = have // y does not say
	}
	reversible := func(s fcp.LifeCycle) bool { return s == fcp.LifeCycleActivated || s == fcp.LifeCycleDeactivated }
	switch {
	case have != want && x.Structure() == "":
		return nil, nil, obstacle(Attributes, "its state changes from %v to %v, and only an elementary file's can", have, want)
	case have != want && (!reversible(have) || !reversible(want)):
		return nil, nil, obstacle(Attributes, "its state changes from %v to %v, which activating and deactivating cannot do", have, want)
	case updated && have == fcp.LifeCycleTerminated:
		return nil, nil, obstacle(Forbidden, "it is terminated, so it can never be updated")
	}
	if have == fcp.LifeCycleDeactivated && (want != have || updated && !x.IsUsable()) {
		before, have = []Step{{Action: Activate}}, fcp.LifeCycleActivated
	}
	if have != want {
		after = []Step{{Action: Deactivate}}
	}
	return before, after, nil
}

// authorise gives steps their file, and the keys that they need on card c.
func authorise(c *card.Card, f *card.File, steps []Step) *Obstacle {
	for i := range steps {
		s := &steps[i]
		access, _ := c.Access(f.Path()) // c has the file
		permission := s.Permission(access.Permissions)
		keys, allowed := permission.Needs(access.Disabled)
		s.Path, s.Name, s.Keys, s.Assumed = f.Path(), f.Name(), keys, access.Assumed != nil
		verb := "updated"
		if !s.ChangesContents() {
			verb = string(s.Action) + "d"
		}
		switch {
		case allowed:
		case len(f.Info().FCP) == 0:
			// The file was not read from a card, so this is a template. An issuer
			// writes even EF ICCID while it personalises a card.
			s.Keys = fcp.Keys(fcp.KeyADM1)
		case s.Assumed:
			return obstacle(Forbidden, "the specification says that it may never be %s, and the card's own rule is not known: %v", verb, access.Assumed)
		case permission.IsNever():
			return obstacle(Forbidden, "its access rule says that it may never be %s", verb)
		default:
			return obstacle(Forbidden, "to be %s it needs %v", verb, permission)
		}
	}
	return nil
}
