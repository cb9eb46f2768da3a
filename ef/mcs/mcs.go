// Package mcs holds the files of DF MCS, which configure mission critical services:
// push to talk (MCPTT), data and video (TS 31.102 4.6.4).
package mcs

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// MST is EF MST, the table of mission critical services: MCPTT, MCData and MCVideo
// (TS 31.102 4.6.4.1). All FF has a reserved coding, so it counts as unused.
//
//simef:file path=3F00/7F10/5F3D/4F01 name=MST structure=transparent sfi=01 size=2.. clause="TS 31.102 4.6.4.1"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:109|ISIM/6F07:15 fill=00 default=(00)
type MST struct {
	Coding   Coding
	Services ust.Set[Service]
	schema.Frame
}

// Coding is the format of the documents in [Config].
//
//simef:enum
type Coding uint8

// CodingXML is the XML of TS 24.483.
const CodingXML Coding = 0

// Service is the number of a service in EF MST.
//
//simef:enum
type Service uint16

// The services. Each stands for one document in [Config], and none depends on another.
const (
	ServiceMCPTTUE            Service = 1  // "mcptt_ue"
	ServiceMCPTTUserProfile   Service = 2  // "mcptt_user_profile"
	ServiceGroup              Service = 3  // "group"
	ServiceMCPTTService       Service = 4  // "mcptt_service"
	ServiceInitialUE          Service = 5  // "initial_ue"
	ServiceMCDataUE           Service = 6  // "mcdata_ue"
	ServiceMCDataUserProfile  Service = 7  // "mcdata_user_profile"
	ServiceMCDataService      Service = 8  // "mcdata_service"
	ServiceMCVideoUE          Service = 9  // "mcvideo_ue"
	ServiceMCVideoUserProfile Service = 10 // "mcvideo_user_profile"
	ServiceMCVideoService     Service = 11 // "mcvideo_service"
)

// Config is EF MCS_CONFIG, the configuration documents of mission critical services, such
// as MCPTT (TS 31.102 4.6.4.2). Each is the XML text of a management object of TS 24.483,
// or nil if absent.
//
//simef:file path=3F00/7F10/5F3D/4F02 name=MCS_CONFIG structure=ber_tlv sfi=02 size=0.. clause="TS 31.102 4.6.4.2"
//simef:file access=PIN,ADM,ADM,ADM service=USIM/6F38:109&3F00/7F10/5F3D/4F01:1|USIM/6F38:109&3F00/7F10/5F3D/4F01:2|USIM/6F38:109&3F00/7F10/5F3D/4F01:3|USIM/6F38:109&3F00/7F10/5F3D/4F01:4|USIM/6F38:109&3F00/7F10/5F3D/4F01:5|USIM/6F38:109&3F00/7F10/5F3D/4F01:6|USIM/6F38:109&3F00/7F10/5F3D/4F01:7|USIM/6F38:109&3F00/7F10/5F3D/4F01:8|USIM/6F38:109&3F00/7F10/5F3D/4F01:9|USIM/6F38:109&3F00/7F10/5F3D/4F01:10|USIM/6F38:109&3F00/7F10/5F3D/4F01:11|ISIM/6F07:15&3F00/7F10/5F3D/4F01:1|ISIM/6F07:15&3F00/7F10/5F3D/4F01:2|ISIM/6F07:15&3F00/7F10/5F3D/4F01:3|ISIM/6F07:15&3F00/7F10/5F3D/4F01:4|ISIM/6F07:15&3F00/7F10/5F3D/4F01:5|ISIM/6F07:15&3F00/7F10/5F3D/4F01:6|ISIM/6F07:15&3F00/7F10/5F3D/4F01:7|ISIM/6F07:15&3F00/7F10/5F3D/4F01:8|ISIM/6F07:15&3F00/7F10/5F3D/4F01:9|ISIM/6F07:15&3F00/7F10/5F3D/4F01:10|ISIM/6F07:15&3F00/7F10/5F3D/4F01:11
type Config struct {
	MCPTTUE            *string         `ef:"tag=80,optional" json:"mcptt_ue,omitzero"`
	MCPTTUserProfile   *string         `ef:"tag=81,optional" json:"mcptt_user_profile,omitzero"`
	Group              *string         `ef:"tag=82,optional" json:"group,omitzero"`
	MCPTTService       *string         `ef:"tag=83,optional" json:"mcptt_service,omitzero"`
	InitialUE          *string         `ef:"tag=84,optional" json:"initial_ue,omitzero"`
	MCDataUE           *string         `ef:"tag=85,optional" json:"mcdata_ue,omitzero"`
	MCDataUserProfile  *string         `ef:"tag=86,optional" json:"mcdata_user_profile,omitzero"`
	MCDataService      *string         `ef:"tag=87,optional" json:"mcdata_service,omitzero"`
	MCVideoUE          *string         `ef:"tag=88,optional" json:"mcvideo_ue,omitzero"`
	MCVideoUserProfile *string         `ef:"tag=89,optional" json:"mcvideo_user_profile,omitzero"`
	MCVideoService     *string         `ef:"tag=8A,optional" json:"mcvideo_service,omitzero"`
	Unknown            []schema.Object `ef:"unknown"`
	schema.Frame
}

// Missing returns the available services that v has no document for. TS 31.102
// 4.6.4.2 allows none.
func (v *Config) Missing(available ust.Set[Service]) []Service {
	documents := [...]*string{
		ServiceMCPTTUE:            v.MCPTTUE,
		ServiceMCPTTUserProfile:   v.MCPTTUserProfile,
		ServiceGroup:              v.Group,
		ServiceMCPTTService:       v.MCPTTService,
		ServiceInitialUE:          v.InitialUE,
		ServiceMCDataUE:           v.MCDataUE,
		ServiceMCDataUserProfile:  v.MCDataUserProfile,
		ServiceMCDataService:      v.MCDataService,
		ServiceMCVideoUE:          v.MCVideoUE,
		ServiceMCVideoUserProfile: v.MCVideoUserProfile,
		ServiceMCVideoService:     v.MCVideoService,
	}
	var missing []Service
	for s := range available.All() {
		if int(s) < len(documents) && documents[s] == nil {
			missing = append(missing, s)
		}
	}
	return missing
}
