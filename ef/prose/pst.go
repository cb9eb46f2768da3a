package prose

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// PST is EF PST, the service table of proximity services (ProSe, sidelink) (TS 31.102
// 4.4.8.11).
//
//simef:file path=USIM/5F90/4F10 name=PST structure=transparent sfi=10 size=1.. clause="TS 31.102 4.4.8.11"
//simef:file access=PIN,ADM,ADM,ADM service=101 fill=00 unused=never
type PST struct {
	Services ust.Set[Service]
	schema.Frame
}

func (v *PST) check(c *schema.Checker) {
	for _, rule := range [...]struct{ service, needs Service }{
		{ServiceUICCUsageReporting, ServiceUsageReporting},
		{ServiceGroupMemberDiscovery, ServiceDirectDiscovery},
	} {
		if v.Services.Has(rule.service) && !v.Services.Has(rule.needs) {
			c.Errorf("services", "service %d (%s) needs service %d (%s)", rule.service, rule.service, rule.needs, rule.needs)
		}
	}
}

// Service is the number of a service in EF PST.
//
//simef:enum
type Service uint16

// The services (TS 31.102 4.4.8.11).
const (
	ServiceDirectDiscovery      Service = 1
	ServiceFunction             Service = 2
	ServiceCommunicationRadio   Service = 3
	ServiceMonitoringRadio      Service = 4
	ServiceAnnouncingRadio      Service = 5
	ServicePolicy               Service = 6
	ServiceGroupCounter         Service = 7
	ServiceUsageReporting       Service = 8
	ServiceUICCUsageReporting   Service = 9
	ServiceGroupMemberDiscovery Service = 10
	ServiceRelay                Service = 11
)
