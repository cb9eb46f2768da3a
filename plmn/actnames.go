package plmn

import (
	"math/bits"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

const actBits = 8 * actSize

var actNames = [...]jsonx.Name{
	{Value: uint64(UTRAN), Text: "utran"},
	{Value: uint64(EUTRAN), Text: "eutran"},
	{Value: uint64(EUTRANWB), Text: "eutran_wb_s1"},
	{Value: uint64(EUTRANNB), Text: "eutran_nb_s1"},
	{Value: uint64(NGRAN), Text: "ngran"},
	{Value: uint64(SatelliteNGRAN), Text: "satellite_ngran"},
	{Value: uint64(SatelliteEUTRANWB), Text: "satellite_eutran_wb_s1"},
	{Value: uint64(SatelliteEUTRANNB), Text: "satellite_eutran_nb_s1"},
	{Value: uint64(GSM), Text: "gsm"},
	{Value: uint64(GSMWithoutEC), Text: "gsm_without_ec"},
	{Value: uint64(ECGSMIoT), Text: "ec_gsm_iot"},
	{Value: uint64(GSMCompact), Text: "gsm_compact"},
	{Value: uint64(CDMA2000HRPD), Text: "cdma2000_hrpd"},
	{Value: uint64(CDMA20001xRTT), Text: "cdma2000_1xrtt"},
}

// list returns the names in a, then the numbers of its other bits.
func (a AcT) list() []jsonx.Node {
	var items []jsonx.Node
	rest := a
	for _, name := range &actNames {
		v := AcT(name.Value)
		byMode := v == EUTRAN && a&eutranModes != 0 || v == GSM && a&gsmModes != 0
		if a&v == v && !byMode {
			items = append(items, jsonx.NewString(name.Text))
			rest &^= v
		}
	}
	for ; rest != 0; rest &= rest - 1 {
		items = append(items, jsonx.NewInt(int64(bits.TrailingZeros16(uint16(rest))+1)))
	}
	return items
}

// String returns the elements of the JSON form as "utran|eutran|gsm", or "none".
func (a AcT) String() string {
	if a == 0 {
		return "none"
	}
	var parts []string
	for _, item := range a.list() {
		parts = append(parts, item.Text)
	}
	return strings.Join(parts, "|")
}

// MarshalJSON returns the list that is described at [AcT].
func (a AcT) MarshalJSON() ([]byte, error) { return jsonx.NewArray(a.list()...).Compact(), nil }

// UnmarshalJSON reads a list of names in any case and order, which add up as in
// [AcT.With], and of bit numbers. It also reads the two bytes as one number.
func (a *AcT) UnmarshalJSON(data []byte) error {
	node, err := jsonx.Parse(data)
	if err != nil {
		return err
	}
	if node.Kind != jsonx.Array {
		v, err := jsonx.UnmarshalFlags(data, actNames[:], actBits)
		if err == nil {
			*a = AcT(v)
		}
		return err
	}
	var named, numbered AcT
	for i, item := range node.Items {
		v, err := jsonx.UnmarshalFlags(jsonx.NewArray(item).Compact(), actNames[:], actBits)
		if err != nil {
			e := fault.From(err)
			e.Field = fault.Index("", i)
			return e
		}
		if item.Kind == jsonx.String {
			named = named.With(AcT(v))
		} else {
			numbered |= AcT(v)
		}
	}
	*a = named | numbered
	return nil
}
