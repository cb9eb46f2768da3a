package mcs_test

import (
	"fmt"

	"github.com/simef/simef/ef/mcs"
	"github.com/simef/simef/ust"
)

func ExampleConfig_Missing() {
	available := ust.Of(mcs.ServiceGroup, mcs.ServiceMCVideoService, 12)
	config := mcs.Config{Group: new("<Group/>")}
	fmt.Println(config.Missing(available))
	// Output: [mcvideo_service]
}
