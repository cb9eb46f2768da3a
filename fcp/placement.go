package fcp

import "github.com/simef/simef/schema"

// checkPlacement reports the data objects that a kind of file must have and lacks, or
// must not have (TS 102 221 tables 11.3 and 11.4, 11.1.1.4.6.0).
func (t *Template) checkPlacement(c *schema.Checker, info Info) {
	var p Proprietary
	if t.Proprietary != nil {
		p = *t.Proprietary
	}
	dir, objects := info.Directory, info.Structure == schema.BERTLV
	mf, adf := dir && info.ID == MF, dir && t.AID != nil
	for _, o := range [...]struct {
		field                      string
		present, required, allowed bool
	}{
		{"id", t.ID != nil, !adf, true},
		{"aid", t.AID != nil, false, dir},
		{"pin_status", t.PINStatus != nil, dir, dir},
		{"size", t.Size != nil, !dir, !dir},
		{"sfi", t.SFI != nil, false, !dir},
		{"proprietary.characteristics", p.Characteristics != nil, mf, true},
		{"proprietary.power", len(p.Power) > 0, false, adf},
		{"proprietary.min_clocks", len(p.MinClocks) > 0, false, adf},
		{"proprietary.available_memory", p.AvailableMemory != nil, objects, dir || objects},
		{"proprietary.file_details", p.FileDetails != nil, objects, objects},
		{"proprietary.reserved_size", p.ReservedSize != nil, objects, objects},
		{"proprietary.max_size", p.MaxSize != nil, false, objects},
		{"proprietary.system_commands", p.SystemCommands != nil, mf, dir},
		{"proprietary.environment", p.Environment != nil, false, mf},
		{"proprietary.secured_apdu", p.SecuredAPDU != nil, false, mf},
		{"proprietary.test_state", p.TestState != nil, false, mf},
		{"proprietary.test_criterion", p.TestCriterion != nil, false, mf},
	} {
		c.Required(o.field, o.present || !o.required)
		if o.present && !o.allowed {
			c.Errorf(o.field, "this kind of file must not have it")
		}
	}
}
