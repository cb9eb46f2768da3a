package isim

import (
	"strconv"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// IST is EF IST, the ISIM service table, which says which IMS (VoLTE) features the card
// offers (TS 31.103 4.2.7).
//
//simef:file path=ISIM/6F07 structure=transparent sfi=07 size=1.. clause="TS 31.103 4.2.7"
//simef:file access=PIN,ADM,ADM,ADM fill=00 unused=never
type IST struct {
	Services ust.Set[Service]
	schema.Frame
}

// Service is the number of a service in [IST]. One that the USIM has too has the
// name that package ust gives it.
type Service uint16

// The services of EF IST. TS 31.121 4.5.3.2 confirms 1 to 8, and Android and pySim
// agree on 9 and 10. The rest are unconfirmed: they rest on pySim alone.
const (
	ServicePCSCFAddress            Service = 1
	ServiceGBA                     Service = 2
	ServiceHTTPDigest              Service = 3
	ServiceGBALocalKey             Service = 4
	ServiceLocalBreakOut           Service = 5
	ServiceSMS                     Service = 6
	ServiceSMSR                    Service = 7
	ServiceSMOverIP                Service = 8
	ServiceIMSCommunicationControl Service = 9
	ServiceUICCAccessToIMS         Service = 10
	ServiceURI                     Service = 11
	ServiceMediaType               Service = 12
	ServiceIMSDisconnectionCause   Service = 13
	ServiceMOSMSControlURI         Service = 14
	ServiceMCS                     Service = 15
	ServiceSMSPPDownloadURI        Service = 16
	ServiceFromPreferred           Service = 17
	ServiceIMSConfig               Service = 18
	ServiceXCAPConfig              Service = 19
	ServiceWebRTCURI               Service = 20
	ServiceMuDMiDConfig            Service = 21
	ServiceIMSDataChannel          Service = 22
)

var services = [...]struct{ name, description string }{
	ServicePCSCFAddress:            {"pcscf_address", "P-CSCF address"},
	ServiceGBA:                     {"gba", "Generic bootstrapping architecture"},
	ServiceHTTPDigest:              {"http_digest", "HTTP digest"},
	ServiceGBALocalKey:             {"gba_local_key", "Local key establishment based on GBA"},
	ServiceLocalBreakOut:           {"local_break_out", "P-CSCF discovery for IMS local break out"},
	ServiceSMS:                     {"sms", "Short message storage"},
	ServiceSMSR:                    {"smsr", "Short message status reports"},
	ServiceSMOverIP:                {"sm_over_ip", "Short messages over IP, with data download by SMS-PP"},
	ServiceIMSCommunicationControl: {"ims_communication_control", "Communication control for IMS by the ISIM"},
	ServiceUICCAccessToIMS:         {"uicc_access_to_ims", "UICC access to IMS"},
	ServiceURI:                     {"uri", "URI support by the UICC"},
	ServiceMediaType:               {"media_type", "Media type support"},
	ServiceIMSDisconnectionCause:   {"ims_disconnection_cause", "IMS call disconnection cause"},
	ServiceMOSMSControlURI:         {"mo_sms_control_uri", "URI support for MO short message control"},
	ServiceMCS:                     {"mcs", "Mission critical services"},
	ServiceSMSPPDownloadURI:        {"sms_pp_download_uri", "URI support for SMS-PP download"},
	ServiceFromPreferred:           {"from_preferred", "From preferred"},
	ServiceIMSConfig:               {"ims_config", "IMS configuration data"},
	ServiceXCAPConfig:              {"xcap_config", "XCAP configuration data"},
	ServiceWebRTCURI:               {"webrtc_uri", "WebRTC URI"},
	ServiceMuDMiDConfig:            {"mud_mid_config", "MuD and MiD configuration data"},
	ServiceIMSDataChannel:          {"ims_data_channel", "IMS data channel indication"},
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
