package ef

import (
	"math"
	"strconv"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// GeoPoint is a place on the Earth, in degrees (TS 23.032 6.1).
//
// The card holds steps of 90/2^23 degrees of latitude and 180/2^23 of longitude,
// about 1.2 m and 2.4 m at the equator. Decoding gives the start of a step, which
// a float64 holds exactly. Encoding writes the step in which the place lies.
//
//simef:size 6
type GeoPoint struct {
	Latitude  float64 // -90 (south) to 90
	Longitude float64 // -180 (west) to 180
}

// geoSteps is the number of steps from the equator to a pole, and from the prime
// meridian to its opposite. It is also the sign bit of both codes.
const geoSteps = 1 << 23

// UnmarshalBinary reads a latitude as sign and magnitude, then a longitude in
// two's complement, each of three bytes.
func (p *GeoPoint) UnmarshalBinary(b []byte) error {
	if len(b) != 6 {
		return codec.WrongSize(b, 6)
	}
	latitude := codec.Uint(b[:3])
	p.Latitude = float64(latitude%geoSteps) * 90 / geoSteps
	if latitude >= geoSteps {
		p.Latitude = math.Copysign(p.Latitude, -1)
	}
	p.Longitude = float64(codec.Signed(codec.Uint(b[3:]), 24)) * 180 / geoSteps
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (p GeoPoint) AppendBinary(b []byte) ([]byte, error) {
	if err := p.inRange(); err != nil {
		return b, err
	}
	// The last step includes the pole, and 180 degrees east wraps to 180 west.
	latitude := min(int32(math.Abs(p.Latitude)*geoSteps/90), geoSteps-1)
	if math.Signbit(p.Latitude) {
		latitude |= geoSteps
	}
	longitude := int32(math.Floor(p.Longitude * geoSteps / 180))
	return append(b, byte(latitude>>16), byte(latitude>>8), byte(latitude),
		byte(longitude>>16), byte(longitude>>8), byte(longitude)), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (p GeoPoint) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

func (p GeoPoint) inRange() error {
	if math.IsNaN(p.Latitude) || math.Abs(p.Latitude) > 90 {
		return fault.Invalid("%g is not from -90 to 90 degrees", p.Latitude).In("latitude")
	}
	if math.IsNaN(p.Longitude) || math.Abs(p.Longitude) > 180 {
		return fault.Invalid("%g is not from -180 to 180 degrees", p.Longitude).In("longitude")
	}
	return nil
}

// MarshalJSON returns an object with the numbers "latitude" and "longitude". The
// first step south of the equator is -0.
func (p GeoPoint) MarshalJSON() ([]byte, error) {
	if err := p.inRange(); err != nil {
		return nil, err
	}
	b := strconv.AppendFloat([]byte(`{"latitude":`), p.Latitude, 'f', -1, 64)
	b = strconv.AppendFloat(append(b, `,"longitude":`...), p.Longitude, 'f', -1, 64)
	return append(b, '}'), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. Both keys must be there.
func (p *GeoPoint) UnmarshalJSON(data []byte) error {
	var numbers struct{ Latitude, Longitude jsonx.Node }
	if err := jsonx.Unmarshal(data, &numbers); err != nil {
		return err
	}
	latitude, err := parseDegrees(numbers.Latitude, "latitude")
	if err != nil {
		return err
	}
	longitude, err := parseDegrees(numbers.Longitude, "longitude")
	if err != nil {
		return err
	}
	parsed := GeoPoint{Latitude: latitude, Longitude: longitude}
	if err := parsed.inRange(); err != nil {
		return err
	}
	*p = parsed
	return nil
}

func parseDegrees(n jsonx.Node, field string) (float64, error) {
	degrees, err := strconv.ParseFloat(n.Text, 64)
	if n.Kind != jsonx.Number || err != nil {
		return 0, fault.Invalid("want a number of degrees").In(field)
	}
	return degrees, nil
}
