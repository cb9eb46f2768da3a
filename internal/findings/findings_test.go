package findings_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/card/check"
	"github.com/simef/simef/internal/findings"
)

func TestIntroduced(t *testing.T) {
	before := []check.Finding{{Path: "A", Record: 2, OtherRecords: []int{4}}, {Path: "B"}, {Path: "C"}}
	after := []check.Finding{{Path: "A", Record: 1, OtherRecords: []int{2, 3}}, {Path: "B", Advice: "other words"}, {Path: "D"}}
	assert.Equal(t, []check.Finding{{Path: "A", Record: 1, OtherRecords: []int{3}}, {Path: "D"}}, findings.Introduced(before, after))
}
