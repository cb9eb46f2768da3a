package ust_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

func summary(violations []ust.Violation) string {
	var parts []string
	for _, v := range violations {
		parts = append(parts, fmt.Sprintf("%s %d %t", strings.TrimPrefix(v.Clause, "TS 31.102 "), v.Services, v.Severity == schema.SeverityError))
	}
	return strings.Join(parts, "; ")
}

func TestCheck(t *testing.T) {
	assert.Equal(t, "4.2.8 [33] true", summary(ust.Check(ust.Set[ust.Service]{})))
	want := map[ust.Service]string{
		3: "4.2.30 [3 2 89] false", 5: "4.2.31 [5 4 89] false", 6: "4.2.44 [6 30] true",
		7: "4.2.45 [7 6] false", 11: "4.2.32 [11 10] false", 26: "4.2.8 [26] false",
		46: "4.2.8 [46 45] true", 50: "4.2.8 [50] false", 51: "5.3.28 [51 19] false",
		53: "4.2.68 [53 52] false", 55: "5.3.32 [55 52] false", 64: "7.1.1.3 [64 57] false",
		65: "7.1.1.3 [65 58] false", 73: "4.2.85 [73 71] false", 76: "5.3.36 [76 68] false",
		78: "5.3.37 [78 19] false", 79: "5.3.38 [79 45] false", 89: "5.3.40 [89 2 4] false",
		91: "5.3.41 [91 12] false", 94: "5.4.12 [94 77] false", 98: "4.2.8 [98] false",
		107: "5.10.1 [107 106] false", 112: "5.3.40 [112 99] false; 5.3.40 [112 2 4] false",
		123: "4.2.8 [123 133] true", 125: "4.2.8 [125 124] false", 129: "4.2.8 [129 45] true",
		131: "4.2.109 [131 117] false", 133: "4.4.11.6 [133 123] false", 136: "4.4.11.4 [136 122] false",
	}
	var all ust.Set[ust.Service]
	for s := ust.Service(1); s <= 160; s++ {
		assert.Equal(t, want[s], summary(ust.Check(ust.Of(33, s))), "service %d", s)
		all.Add(s)
	}
	all.Remove(26, 50, 98)
	assert.Empty(t, ust.Check(all))
	assert.Empty(t, ust.Check(ust.Of[ust.Service](33, 89, 4)))
}

func TestCheckISIM(t *testing.T) {
	assert.Equal(t, "4.2.8 [95] true; 4.2.8 [99] true; 4.2.8 [115] true; 4.2.111 [120] false",
		summary(ust.CheckISIM(ust.Of[ust.Service](2, 95, 99, 115, 120))))
}

func TestCheckEST(t *testing.T) {
	assert.Equal(t, "4.2.47 [] true; 4.2.47 [35] false",
		summary(ust.CheckEST(ust.Of[ust.Service](2, 6), ust.Of[ust.ESTService](1, 3, 4, 8))))
}
