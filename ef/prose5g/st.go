package prose5g

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// ST is EF 5G_PROSE_ST, the service table of 5G proximity services (ProSe, sidelink)
// (TS 31.102 4.4.13.2).
//
//simef:file path=USIM/5FF0/4F01 name=5G_PROSE_ST structure=transparent sfi=01 size=1.. clause="TS 31.102 4.4.13.2"
//simef:file access=PIN,ADM,ADM,ADM service=139 fill=00 unused=never
type ST struct {
	Services ust.Set[Service]
	schema.Frame
}

// Service is the number of a service in EF 5G_PROSE_ST.
//
//simef:enum
type Service uint16

// The services. Each stands for one file, and none depends on another.
const (
	ServiceDirectDiscovery     Service = 1
	ServiceDirectCommunication Service = 2
	ServiceUEToNetworkRelay    Service = 3
	ServiceRemoteUE            Service = 4
	ServiceUsageReporting      Service = 5
	ServiceUEToUERelay         Service = 6
	ServiceEndUE               Service = 7
)
