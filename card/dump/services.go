package dump

import (
	"strings"

	"github.com/simef/simef/internal/fault"
)

// serviceSwitch is a command such as ust_service_deactivate, which changes one bit of
// a service table.
type serviceSwitch struct {
	path, table string // the table, and what precedes a service of it in simef set
	width, bit  int    // the bits of each service, and the one that changes
	on          bool
}

func switchOf(command string) (s serviceSwitch, ok bool) {
	table, verb, _ := strings.Cut(command, "_service_")
	switch table {
	case "ust":
		s = serviceSwitch{path: "USIM/6F38", width: 1}
	case "est":
		s = serviceSwitch{path: "USIM/6F56", table: "EST.", width: 1}
	case "ist":
		s = serviceSwitch{path: "ISIM/6F07", table: "ISIM/IST.", width: 1}
	case "prose":
		s = serviceSwitch{path: "USIM/5FF0/4F01", table: "USIM/5FF0/4F01.", width: 1}
	case "sst": // allocated, then activated (TS 51.011 10.3.7)
		s = serviceSwitch{path: "3F00/7F20/6F38", table: "GSM/SST.", width: 2}
	default:
		return s, false
	}
	switch verb {
	case "activate", "deactivate", "enable", "disable":
		s.bit = s.width - 1
	case "allocate", "deallocate":
	default:
		return s, false
	}
	s.on = !strings.HasPrefix(verb, "d")
	return s, true
}

func (s serviceSwitch) apply(d *draft, args []string) error {
	if d.Path != s.path {
		return fault.Invalid("it needs %s selected, not %s", s.path, d.Path)
	}
	service := 0
	if len(args) == 1 {
		service, _ = parseNumber(args[0])
	}
	if service < 1 {
		return fault.Invalid("want one service number, from 1")
	}
	table, known := d.parts[0]
	if !known {
		flag := "--disable"
		if s.on {
			flag = "--enable"
		}
		return fault.Invalid("the script does not give the rest of the table; make the same change with: simef set CARD %s %s%d", flag, s.table, service)
	}
	perByte := 8 / s.width
	i, mask := (service-1)/perByte, byte(1)<<((service-1)%perByte*s.width+s.bit)
	if i >= len(table) {
		return fault.Invalid("service %d is past the %d that %s holds", service, len(table)*perByte, d.Path)
	}
	if table[i] &^= mask; s.on {
		table[i] |= mask
	}
	return nil
}
