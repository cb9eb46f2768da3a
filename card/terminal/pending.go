package terminal

import (
	"slices"

	"github.com/simef/simef/fcp"
)

// recordIn returns the record of EF ARR that applies in a security environment.
func recordIn(r *fcp.Reference, environment uint8) uint8 {
	if len(r.Environments) == 0 {
		return r.Record
	}
	i := slices.IndexFunc(r.Environments, func(e fcp.EnvironmentRecord) bool { return e.Environment == environment })
	return r.Environments[max(i, 0)].Record
}
