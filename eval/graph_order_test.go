package eval

import (
	"fmt"
	"strings"
	"testing"
)

func addressesOf(nodes []*Node) string {
	addresses := make([]string, len(nodes))
	for i, node := range nodes {
		addresses[i] = node.Address
	}
	return strings.Join(addresses, " ")
}

// The order is that of a depth-first search, which gonum gives but does not promise.
func TestNodesGoByKindAndNameAfterWhatTheyNeed(t *testing.T) {
	plan := new(toy).compile(t, `
sheet "a" {}
variable "v" { default = 1 }
square "q" { of = var.v }
locals {
  a10 = 1
  a9  = square.q.of + local.z + local.y
  y   = 1
  z   = 1
}`)
	want := "local.y local.z var.v square.q local.a9 local.a10 sheet.a"
	if got := addressesOf(plan.Nodes); got != want {
		t.Errorf("the order is %s, want %s", got, want)
	}
	if got := addressesOf(plan.downstream(plan.Node("var.v"))); got != "var.v square.q local.a9 sheet.a" {
		t.Errorf("downstream of var.v is %s", got)
	}
}

func TestEachLinkThatClosesACycleIsCut(t *testing.T) {
	plan := new(toy).compile(t, "locals {\n a = local.b\n b = local.a + local.b\n c = local.c\n}")
	if len(plan.diags) != 3 || addressesOf(plan.Nodes) != "local.b local.a local.c" {
		t.Errorf("the order is %s, with:\n%s", addressesOf(plan.Nodes), diagnosticLines(plan.diags))
	}
}

func TestTheLongestChainIsOrdered(t *testing.T) {
	var text strings.Builder
	for i := range maxNodes - 1 {
		fmt.Fprintf(&text, "x%d = local.x%d\n", i, i+1)
	}
	plan := new(toy).compile(t, fmt.Sprintf("locals {\n%sx%d = 1\n}", &text, maxNodes-1))
	upstream := plan.Upstream(plan.Node("local.x0"))
	if len(upstream) != maxNodes || upstream[maxNodes-1].Label != "x0" {
		t.Errorf("%d nodes are upstream", len(upstream))
	}
}
