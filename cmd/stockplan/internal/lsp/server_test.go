package lsp

import (
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

const uri = "file:///mon%20plan/a.hcl"

// askAt opens a file, beside a second one and a table, and asks about the place marked ‸.
func askAt[T any](t *testing.T, method, marked string) (result T) {
	t.Helper()
	disk := plantest.Files(t,
		"/mon plan/b.hcl",
		"# Data\ntable \"at_age\" { file = \"a.csv\" }\nlocals { sizes = { small = 1, \"x/l\" = 2 } }\n",
		"/mon plan/a.csv", "age,Weight\n1,0.5\n2,0.9\n")
	conn := connect(t, disk).initialised(t).Conn
	var p params
	p.TextDocument.URI, p.TextDocument.Text = uri, strings.ReplaceAll(strings.Replace(marked, "‸", "", 1), "\n", "\r\n")
	p.Position = positionAt(marked, strings.Index(marked, "‸"))
	if err := conn.Notify(t.Context(), "textDocument/didOpen", p); err != nil {
		t.Fatal(err)
	}
	if err := conn.Call(t.Context(), "textDocument/"+method, p, &result); err != nil {
		t.Fatal(err)
	}
	return result
}

func TestCompletion(t *testing.T) {
	const search = "variable \"x\" { default = 1 }\nsolve \"s\" {\n for_each = [1]\n vary = var.x\n between = [0, " +
		"1]\n largest_where = var.x < 1\n}\n"
	for marked, want := range map[string]string{
		"‸":                                                        "table",
		"locals {\n a = {\n b = 1\n }\n}\nou‸":                     "output",
		"solve \"s\" {\n # why\n bet‸":                             "between",
		"solve \"s\" { ‸ }":                                        "vary",
		"locals {\n a = se‸\n}":                                    "seq",
		"locals {\n a = [\n  table.‸\n}":                           "at_age",
		"locals {\n a = table.at_age.w‸\n}":                        "weight",
		"locals { a = \"😀${local.sizes.‸}\" }":                     "x/l",
		"check \"c\" {\n condition = each.‸":                       "value",
		search + "locals {\n a = solve.s[\"1\"].‸\n}":              "found",
		search + "locals {\n a = [for k in [1] : solve.s[k].‸]\n}": "kept",
		"# a comment, table.‸":                                     "",
		"table \"t‸":                                               "",
		"locals {\n a = \"table.‸":                                 "",
		"locals {\n a = seq(1, 2).‸\n}":                            "",
		"locals {\n a = ]]].‸\n}}}":                                "",
	} {
		items := askAt[[]completion](t, "completion", marked)
		found := slices.ContainsFunc(items, func(c completion) bool { return c.Label == want })
		if !found && (want != "" || len(items) > 0) {
			t.Errorf("%q: want %q, got %v", marked, want, items)
		}
	}
}

func TestHover(t *testing.T) {
	for marked, want := range map[string]string{
		"so‸lve \"s\" {}":                       "largest or smallest value",
		"plan {\n se‸ed = 2\n}":                 "default `1`",
		"locals { a = s‸eq(1, 2) }":             "seq(from, to, step?)",
		"locals { a = table.at_age.wei‸ght }":   "[0.5, 0.9]",
		"locals { a = local.sizes.sm‸all * 2 }": "    1",
	} {
		if got := askAt[hover](t, "hover", marked).Contents.Value; !strings.Contains(got, want) {
			t.Errorf("%q: want %q in %q", marked, want, got)
		}
	}
}

func TestDefinitionInAnotherFile(t *testing.T) {
	for _, marked := range []string{"locals { a = ta‸ble.at_age.weight }", "locals { a = table.at_age.wei‸ght }"} {
		got := askAt[location](t, "definition", marked)
		if got != (location{"file:///mon%20plan/b.hcl", span{position{1, 0}, position{1, 14}}}) {
			t.Errorf("%q: got %v", marked, got)
		}
	}
}
