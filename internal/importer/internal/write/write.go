// Package write makes the text of HCL. Text from a user's file enters a plan only through [Quoted] and [Comment], so it
// is never read as HCL. An empty string stands for what does not apply, and is left out.
package write

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Blank stands for an empty line among the lines of a block.
const Blank = " "

// Join puts lines together, leaving out the empty strings that stand for what does not apply.
func Join(lines ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" }), "\n")
}

func Block(kind, label string, lines ...string) string {
	if label != "" {
		kind += " " + Quoted(label)
	}
	return Join(kind+" {", strings.Trim(Join(lines...), " \n"), "}")
}

// Set is an attribute, or nothing if there is no value.
func Set(name, value string) string {
	if value == "" {
		return ""
	}
	return name + " = " + value
}

// Key writes the key of a map, in quotes unless it is a plain name.
func Key(name string) string {
	if hclsyntax.ValidIdentifier(name) && !slices.Contains([]string{"for", "null", "true", "false"}, name) {
		return name
	}
	return Quoted(name)
}

func Describe(description string) string { return Set("description", Quoted(description)) }

// When gives s if the condition holds, and otherwise nothing.
func When(condition bool, s string) string {
	if condition {
		return s
	}
	return ""
}

const lineWidth = 110

// Object is a map of attributes, on one line if they fit.
func Object(attributes ...string) string {
	lines := Join(attributes...)
	if len(lines) > lineWidth-40 {
		return Join("{", lines, "}")
	}
	return "{ " + strings.ReplaceAll(lines, "\n", ", ") + " }"
}

func Call(function string, arguments ...string) string {
	return function + "(" + strings.Join(arguments, ", ") + ")"
}

func List(items ...string) string {
	if joined := strings.Join(items, ", "); len(joined) <= lineWidth-30 {
		return "[" + joined + "]"
	}
	return Join("[", wrapWords("", "", list.Map(items, func(item string) string { return item + "," })), "]")
}

// Column is a list with a line for each item.
func Column(items []string) string { return Join("[", strings.Join(items, ",\n")+",", "]") }

func Numbers(xs []float64) string { return List(list.Map(xs, Number)...) }

// Number writes x to 15 digits, which drops the rounding error of a change of units.
func Number(x float64) string {
	x = portmath.Tidy(x)
	if size := max(x, -x); size >= 1e-5 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x+0, 'g', -1, 64)
}

// Quoted writes s as an HCL string, escaped so that no part of it is read as a template.
func Quoted(s string) string {
	literal := string(hclwrite.TokensForValue(cty.StringVal(s)).Bytes())
	// hclwrite doubles the sign before a brace, which HCL misreads if another such sign comes before it.
	return strings.NewReplacer("$$${", `\u0024$${`, "%%%{", `\u0025%%{`).Replace(literal)
}

func Comment(s string) string { return Wrap("# ", "# ", text.Printable(s)) }

func Wrap(first, rest, s string) string { return wrapWords(first, rest, strings.Fields(s)) }

// wrapWords fills lines with words. The first line starts with first, and the others with rest.
func wrapWords(first, rest string, words []string) string {
	var lines []string
	line := first
	for i, word := range words {
		if i > 0 && len(line)+len(word) >= lineWidth {
			lines = append(lines, line)
			line = rest
		} else if i > 0 {
			line += " "
		}
		line += word
	}
	return strings.Join(append(lines, line), "\n")
}

func Seq(first, last int) string { return fmt.Sprintf("seq(%d, %d)", first, last) }

// ByYear is one value if all years have it, and otherwise a map of the years in which it changes.
func ByYear(firstYear int, values []string) string {
	var changes []string
	for t, value := range values {
		if t == 0 || value != values[t-1] {
			changes = append(changes, Set(strconv.Itoa(firstYear+t), value))
		}
	}
	if len(changes) == 1 {
		return values[0]
	}
	return Object(changes...)
}
