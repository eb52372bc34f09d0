package properties

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
)

// planEditors know HCL's syntax, and nothing of the blocks' meaning.
var planEditors = []editor{
	{kind: "change a number", plan: rewrite((*syntax).numbers, changeNumber)},
	{kind: "change a number's last digits", plan: rewrite((*syntax).numbers, nudgeNumber)},
	{kind: "negate a boolean", plan: rewrite((*syntax).booleans, negate)},
	{kind: "change an operator", plan: rewrite((*syntax).operators, changeOperator)},
	{kind: "change a text", plan: borrow((*syntax).texts)},
	{kind: "change a reference", plan: changeReference},
	{kind: "change a function", plan: borrow((*syntax).functions)},
	{kind: "change a block's kind", plan: borrow((*syntax).nestedKinds)},
	{kind: "rename an attribute", plan: borrow((*syntax).attributeNames)},
	{kind: "rename a block", plan: renameEverywhere},
	{kind: "change a label", subtle: true, plan: rewrite((*syntax).labels, changeName)},
	{kind: "change a key", subtle: true, plan: rewrite((*syntax).keys, changeName)},
	{kind: "delete a block", plan: remove((*syntax).blocks)},
	{kind: "delete a nested block", plan: remove((*syntax).nestedBlocks)},
	{kind: "delete an attribute", plan: remove((*syntax).attributes)},
	{kind: "delete an element", plan: remove((*syntax).elements)},
	{kind: "swap nested blocks", subtle: true, plan: swap((*syntax).nestedBlocks)},
	{kind: "swap attributes", plan: swap((*syntax).attributes)},
	{kind: "swap attributes' values", plan: swap((*syntax).attributeValues)},
	{kind: "swap elements", subtle: true, plan: swap((*syntax).elements)},
	{kind: "make a list a set", subtle: true, plan: rewrite((*syntax).lists, toSet)},
	{kind: "drop a list's labels", subtle: true, plan: rewrite((*syntax).references, dropLabels)},
}

// rewrite changes the text at one of the places.
func rewrite(places func(*syntax) []hcl.Range, change func(dice, string) string) func(dice, *syntax) string {
	return func(d dice, s *syntax) string {
		all := places(s)
		if len(all) == 0 {
			return s.plan
		}
		at := pick(d, all...)
		return splice(s.plan, at, change(d, s.text(at)))
	}
}

// borrow puts at one of the places what another of them has.
func borrow(places func(*syntax) []hcl.Range) func(dice, *syntax) string {
	return func(d dice, s *syntax) string {
		all := places(s)
		if len(all) == 0 {
			return s.plan
		}
		return splice(s.plan, pick(d, all...), s.text(pick(d, all...)))
	}
}

// remove deletes one member of a group, with any comma after it.
func remove(groups func(*syntax) [][]hcl.Range) func(dice, *syntax) string {
	return func(d dice, s *syntax) string {
		all := slices.Concat(groups(s)...)
		if len(all) == 0 {
			return s.plan
		}
		at := pick(d, all...)
		return s.plan[:at.Start.Byte] + strings.TrimPrefix(s.plan[at.End.Byte:], ",")
	}
}

// swap exchanges two members of a group.
func swap(groups func(*syntax) [][]hcl.Range) func(dice, *syntax) string {
	return func(d dice, s *syntax) string {
		all := slices.DeleteFunc(groups(s), func(group []hcl.Range) bool { return len(group) < 2 })
		if len(all) == 0 {
			return s.plan
		}
		group := pick(d, all...)
		two := d.Perm(len(group))[:2]
		first, second := group[slices.Min(two)], group[slices.Max(two)]
		return splice(splice(s.plan, second, s.text(first)), first, s.text(second))
	}
}

func splice(plan string, at hcl.Range, text string) string {
	return plan[:at.Start.Byte] + text + plan[at.End.Byte:]
}

// changeNumber moves a whole number by 1, since it may be a year or an age, and any other by a tenth of itself.
func changeNumber(d dice, text string) string {
	if n, err := strconv.Atoi(text); err == nil {
		return whole(max(0, n+pick(d, -1, 1)))
	}
	x, _ := strconv.ParseFloat(text, 64)
	return number(rounded(x * pick(d, 0.9, 1.1)))
}

func nudgeNumber(_ dice, text string) string {
	x, _ := strconv.ParseFloat(text, 64)
	return number(x * (1 - 1e-10))
}

func negate(_ dice, text string) string { return strconv.FormatBool(text != "true") }

func changeOperator(d dice, text string) string {
	if strings.ContainsAny(text, "<>") {
		return pick(d, " < ", " <= ", " > ", " >= ")
	}
	return pick(d, " + ", " - ", " * ", " / ")
}

// changeName moves a year, or gives a name another place in the alphabet.
func changeName(d dice, text string) string {
	if _, err := strconv.Atoi(text); err == nil {
		return changeNumber(d, text)
	}
	name := strings.Trim(text, `"`)
	return strings.Replace(text, name, pick(d, "a", "z")+name, 1)
}

func toSet(_ dice, text string) string {
	if element, isType := strings.CutPrefix(text, "list("); isType {
		return "set(" + element
	}
	return "toset(" + text + ")"
}

func dropLabels(_ dice, text string) string { return "[for x in " + text + " : x * 1]" }

// changeReference points a reference at something else under the same root, such as another table's column.
func changeReference(d dice, s *syntax) string {
	all := s.references()
	at := pick(d, all...)
	root, _, _ := strings.Cut(s.text(at), ".")
	alike := slices.DeleteFunc(all, func(other hcl.Range) bool { return !strings.HasPrefix(s.text(other), root) })
	return splice(s.plan, at, s.text(pick(d, alike...)))
}

func renameEverywhere(d dice, s *syntax) string {
	old := pick(d, generatedName.FindAllString(s.plan, -1)...)
	renamed := generatedName.ReplaceAllStringFunc(s.plan, func(name string) string {
		if name == old {
			return "a" + name
		}
		return name
	})
	return strings.ReplaceAll(renamed, "a"+old+".csv", old+".csv")
}
