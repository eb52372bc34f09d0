package compatibility

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const absent = "nothing"

// A difference is one result that is not as it was recorded.
type difference struct{ command, address, recorded, today string }

func (d difference) String() string {
	oneLine := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	return fmt.Sprintf("%s: %s was %.60s, and is %.60s", d.command, d.address, oneLine(d.recorded), oneLine(d.today))
}

// A node is one value of a JSON document. Two values are the same if their texts are: that of a number is the shortest
// that gives its bits, that of a list is its length, and all maps have the same, so that a map may gain members.
type node struct {
	path []string
	text string
}

func flatten(t *testing.T, document []byte) []node {
	decoder := json.NewDecoder(bytes.NewReader(document))
	decoder.UseNumber()
	var root any
	must(t, decoder.Decode(&root))
	var nodes []node
	var visit func(path []string, value any)
	visit = func(path []string, value any) {
		path = slices.Clip(path)
		text := "null"
		switch value := value.(type) {
		case map[string]any:
			text = "a map"
			for key, member := range value {
				visit(append(path, key), member)
			}
		case []any:
			text = fmt.Sprintf("a list of %d", len(value))
			for i, element := range value {
				visit(append(path, strconv.Itoa(i)), element)
			}
		case json.Number:
			number, err := value.Float64()
			must(t, err)
			text = strconv.FormatFloat(number, 'g', -1, 64)
		case string:
			text = strconv.Quote(value)
		case bool:
			text = strconv.FormatBool(value)
		}
		nodes = append(nodes, node{path, text})
	}
	visit(nil, root)
	slices.SortFunc(nodes, func(a, b node) int { return slices.Compare(a.path, b.path) })
	return nodes
}

// compareResults compares two documents of `run --json`.
func compareResults(recorded, today []node) []difference {
	var differences []difference
	for _, was := range recorded {
		now := absent
		i, found := slices.BinarySearchFunc(today, was.path, func(n node, path []string) int {
			return slices.Compare(n.path, path)
		})
		if found {
			now = today[i].text
		}
		// Errors and remarks have maps only where they have members, so it is the members that are reported.
		isNote := len(was.path) > 1 && (was.path[0] == "monte_carlo_errors" || was.path[0] == "remarks")
		emptied := isNote && was.text == "a map" && now == absent
		reworded := isNote && was.text[0] == '"' && now[0] == '"'
		if now != was.text && !emptied && !reworded {
			differences = append(differences, difference{"run", resultAddress(was.path), was.text, now})
		}
	}
	return differences
}

// resultAddress names a part of `run --json` as a lock file does, so that one correction covers both.
func resultAddress(path []string) string {
	if len(path) < 2 {
		return strings.Join(path, ".")
	}
	rest := dotted(strings.Join(path[1:], "."))
	switch path[0] {
	case "outputs":
		return "output." + rest
	case "checks":
		return "check." + rest
	case "monte_carlo_errors":
		return resultAddress(path[1:]) + "#error"
	case "remarks":
		return resultAddress(path[1:]) + "#remark"
	}
	return rest
}

var subscript = regexp.MustCompile(`\["([^"]*)"\]|\[(\d+)\]`)

// dotted writes a["b"][0] as a.b.0, which needs no escapes in the list of corrections.
func dotted(address string) string { return subscript.ReplaceAllString(address, ".$1$2") }

func TestResultsAreComparedToTheBit(t *testing.T) {
	for _, c := range []struct{ recorded, today, want string }{
		{`{"outputs":{"a":1}}`, `{"outputs":{"a":1.0,"b":2},"new":3}`, ""},
		{`{"outputs":{"a":0.3}}`, `{"outputs":{"a":0.30000000000000004}}`, "output.a"},
		{`{"outputs":{"a":0}}`, `{"outputs":{"a":-0}}`, "output.a"},
		{`{"outputs":{"a":1}}`, `{"outputs":{"a":"1"}}`, "output.a"},
		{`{"outputs":{"a":null}}`, `{"outputs":{}}`, "output.a"},
		{`{"outputs":{"a":[1]}}`, `{"outputs":{"a":[1,2]}}`, "output.a"},
		{`{"outputs":{"a":"low"}}`, `{"outputs":{"a":"high"}}`, "output.a"},
		{`{"checks":{"c[\"x\"]":true}}`, `{"checks":{"c[\"x\"]":false}}`, "check.c.x"},
		{`{"findings":{"tmin.t":{"year":2030}}}`, `{"findings":{"tmin.t":{"year":2031}}}`, "tmin.t.year"},
		{`{"monte_carlo_errors":{"outputs":{"a":1}}}`, `{"monte_carlo_errors":{}}`, "output.a#error"},
		{`{"remarks":{"outputs":{"a":"so"}}}`, `{"remarks":{"outputs":{"a":"thus"}}}`, ""},
		{`{"remarks":{"outputs":{"a":"so"}}}`, `{"remarks":{}}`, "output.a#remark"},
		{`{"remarks":{}}`, `{}`, "remarks"},
	} {
		var got []string
		for _, d := range compareResults(flatten(t, []byte(c.recorded)), flatten(t, []byte(c.today))) {
			got = append(got, d.address)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s against %s differs at %q, want %q", c.recorded, c.today, got, c.want)
		}
	}
}
