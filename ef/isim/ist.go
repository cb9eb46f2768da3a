package isim

import (
	"strconv"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// IST is EF IST, the ISIM service table (TS 31.103 4.2.7).
//
//simef:file path=ISIM/6F07 structure=transparent sfi=07 size=1.. clause="TS 31.103 4.2.7"
//simef:file access=PIN,ADM,ADM,ADM fill=00 unused=never
type IST struct {
	Services ust.Set[Service]
	schema.Frame
}

// Service is the number of a service in EF IST.
type Service uint16

// The services of EF IST. TS 31.121 4.5.3.2 confirms 1 to 8, and Android and pySim
// agree on 9 and 10. The rest are unconfirmed: they rest on pySim alone.
const (
	ServicePCSCFAddress           Service = 1
	ServiceGBA                    Service = 2
	ServiceHTTPDigest             Service = 3
	ServiceLocalKeyEstablishment  Service = 4
	ServiceLocalBreakOut          Service = 5
	ServiceSMS                    Service = 6
	ServiceSMSR                   Service = 7
	ServiceSMOverIP               Service = 8
	ServiceCommunicationControl   Service = 9
	ServiceUICCAccessToIMS        Service = 10
	ServiceURI                    Service = 11
	ServiceMediaType              Service = 12
	ServiceCallDisconnectionCause Service = 13
	ServiceURIForMOSMSControl     Service = 14
	ServiceMissionCritical        Service = 15
	ServiceURIForSMSPPDownload    Service = 16
	ServiceFromPreferred          Service = 17
	ServiceIMSConfigData          Service = 18
	ServiceXCAPConfigData         Service = 19
	ServiceWebRTCURI              Service = 20
	ServiceMuDMiDConfigData       Service = 21
	ServiceIMSDataChannel         Service = 22
)

var services = [...]struct{ name, description string }{
	ServicePCSCFAddress:           {"pcscf_address", "P-CSCF address"},
	ServiceGBA:                    {"gba", "Generic bootstrapping architecture"},
	ServiceHTTPDigest:             {"http_digest", "HTTP digest"},
	ServiceLocalKeyEstablishment:  {"local_key_establishment", "Local key establishment based on GBA"},
	ServiceLocalBreakOut:          {"local_break_out", "P-CSCF discovery for IMS local break out"},
	ServiceSMS:                    {"sms", "Short message storage"},
	ServiceSMSR:                   {"smsr", "Short message status reports"},
	ServiceSMOverIP:               {"sm_over_ip", "Short messages over IP, with data download by SMS-PP"},
	ServiceCommunicationControl:   {"communication_control", "Communication control for IMS by the ISIM"},
	ServiceUICCAccessToIMS:        {"uicc_access_to_ims", "UICC access to IMS"},
	ServiceURI:                    {"uri", "URI support by the UICC"},
	ServiceMediaType:              {"media_type", "Media type support"},
	ServiceCallDisconnectionCause: {"call_disconnection_cause", "IMS call disconnection cause"},
	ServiceURIForMOSMSControl:     {"uri_for_mo_sms_control", "URI support for MO short message control"},
	ServiceMissionCritical:        {"mission_critical", "Mission critical services"},
	ServiceURIForSMSPPDownload:    {"uri_for_sms_pp_download", "URI support for SMS-PP download"},
	ServiceFromPreferred:          {"from_preferred", "From preferred"},
	ServiceIMSConfigData:          {"ims_config_data", "IMS configuration data"},
	ServiceXCAPConfigData:         {"xcap_config_data", "XCAP configuration data"},
	ServiceWebRTCURI:              {"webrtc_uri", "WebRTC URI"},
	ServiceMuDMiDConfigData:       {"mud_mid_config_data", "MuD and MiD configuration data"},
	ServiceIMSDataChannel:         {"ims_data_channel", "IMS data channel indication"},
}

// String returns the snake_case name of s, or its number if it has none.
func (s Service) String() string {
	if s == 0 || int(s) >= len(services) {
		return strconv.Itoa(int(s))
	}
	return services[s].name
}

// Description says in a few words what s is. It is empty for an unknown service.
func (s Service) Description() string {
	if int(s) >= len(services) {
		return ""
	}
	return services[s].description
}

// MarshalText returns what String does.
func (s Service) MarshalText() ([]byte, error) {
	if s < 1 || s > ust.MaxService {
		return nil, fault.Invalid("service %d is not a number from 1 to %d", s, ust.MaxService)
	}
	return []byte(s.String()), nil
}

// UnmarshalText accepts what [ust.Parse] does.
func (s *Service) UnmarshalText(text []byte) error {
	parsed, err := ust.Parse[Service](string(text))
	if err == nil {
		*s = parsed
	}
	return err
}

// MarshalJSON returns the name of s, or its number if it has none.
func (s Service) MarshalJSON() ([]byte, error) {
	text, err := s.MarshalText()
	if err != nil || s.Description() == "" {
		return text, err
	}
	return jsonx.NewString(string(text)).Compact(), nil
}

// UnmarshalJSON reads a name or a number.
func (s *Service) UnmarshalJSON(data []byte) error {
	n, err := jsonx.Parse(data)
	if err != nil {
		return err
	}
	if n.Kind != jsonx.String && n.Kind != jsonx.Number {
		return fault.Invalid("want a service's name or number, not %s", n.Kind)
	}
	return s.UnmarshalText([]byte(n.Text))
}
