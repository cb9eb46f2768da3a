package saip

import "errors"

// Has reports whether the package has a setting of this name, so that [Package.Set] can
// change it.
func (p *Package) Has(name string) bool { return !errors.Is(p.Clone().Set(name, ""), ErrNoSetting) }
