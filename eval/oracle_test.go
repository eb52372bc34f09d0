package eval_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2/ext/tryfunc"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
	"golang.org/x/text/unicode/norm"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/oracle"
)

func TestGeneratedExpressionsAgreeWithHCL(t *testing.T) {
	oracle.Comparison{
		Language:  &eval.Language{Functions: []eval.Function{eval.Try(), eval.Can()}},
		Functions: map[string]function.Function{"try": tryfunc.TryFunc, "can": tryfunc.CanFunc},
		Literals: []string{
			`0`, `1`, `2`, `-7`, `0.5`, `1.25e2`, `true`, `false`, `null`,
			`"a"`, `"e"`, `""`, `"1"`, `"2.5"`, `" 1"`, `"true"`, `"false"`, `"\u0301"`, `"$${x}\n"`,
			`[]`, `[3, 1, 2]`, `["a", "b"]`, `[true, false]`, `[{ a = 1 }, { a = [2] }]`, `[[1], [2, 3]]`,
			`{}`, `{ a = 1, b = 2 }`, `{ "10" = "x", "9" = "y", "1" = null }`,
		},
		Forms: []string{
			`-@n`, `@n + @n`, `@n - @n`, `@n * @n`, `@n / @n`, `@n % @n`, `@n + @n * 2 - 1`,
			`@n < @n`, `@n <= @n`, `@n > @n`, `@n >= @n`, `@a == @a`, `@a != @a`, `@l == @l`, `@m == @m`,
			`!@b`, `@b && @b`, `@b || @b`, `@b ? @a : @a`, `@b ? @n : @n`, `@b ? @l : @l`,
			`[@a, @a]`, `{ a = @a, "b c" = @a }`, `{ @t = 1, @t = 2 }`,
			`@l[@n]`, `@m[@t]`, `@m.a`, `@l.0`, `@l[*]`, `@a[*]`, `@l[*].a`, `@l.*.a`, `@l[*][0]`, `@l[*].a[*]`,
			`"${@a}"`, `"${@t}${@t}"`, `"<${@n}> ${~@b~} !"`, "<<-END\n  a ${@t}\n   b\n  END\n",
			`"%{if @b}yes%{else}no%{endif}"`, `"%{if @b~} yes %{~endif}."`, `"%{for k, v in @l}${k}=${v};%{endfor}"`,
			`"%{for k, v in @m}${k}=${v};%{endfor}"`,
			`[for v in @l : [v, @a]]`, `[for k, v in @m : k]`, `[for i, v in @l : i if v != @a]`,
			`[for v in @l : v if @b]`, `[for v in @l : [for v in [v, 1] : v]]`,
			`{ for k, v in @m : "${k}!" => v }`, `{ for i, v in @l : v => i }`, `{ for i, v in @l : v => i... }`,
			`try(@a.a, @a)`, `can(@l[1])`,
		},
		Differences: map[string]func(oracle.Case) bool{
			"division by zero":             dividesByZero,
			"the two results of `? :`":     keepsTheChosenResult,
			"`&&` and `\\|\\|`":            readsFromTheLeft,
			"a null or an empty list":      oracle.Case.DiffersByTypesAlone,
			"a repeated key":               repeatsAKey,
			"the `if` of an empty loop":    skipsTheConditionOfAnEmptyLoop,
			"an accent joined to a letter": keepsAnAccentApart,
		},
	}.Run(t)
}

func dividesByZero(c oracle.Case) bool {
	return c.Is(`@n / @n`, `@n % @n`) && c.Operands[1].WeGive(eval.Num(0)) && c.WeRefuse("Division by zero")
}

func isTrue(c oracle.Case) bool {
	return slices.ContainsFunc([]eval.Value{eval.Bool(true), eval.Str("true"), eval.Str("1")}, c.WeGive)
}

// HCL converts the two results to one type, or refuses them.
func keepsTheChosenResult(c oracle.Case) bool {
	if !c.Is(`@b ? `) {
		return false
	}
	chosen, other := c.Operands[1], c.Operands[2]
	if !isTrue(c.Operands[0]) {
		chosen, other = other, chosen
	}
	return c.WeGive(chosen.Ours) && (other.TheyRefuse() || !chosen.Theirs.Type().Equals(other.Theirs.Type()))
}

// HCL checks the type of a right side that is not needed, and can pass over a null or an error on either side.
func readsFromTheLeft(c oracle.Case) bool {
	if !c.Is(`@b && `, `@b || `) {
		return false
	}
	isBad := func(side oracle.Case) bool { return side.TheyRefuse() || side.Theirs.IsNull() }
	left, right := c.Operands[0], c.Operands[1]
	if c.Ours == nil {
		return isBad(left) || isBad(right)
	}
	settles := c.Is(`@b || `)
	rightIsBoolean := !isBad(right) && right.Theirs.Type() == cty.Bool
	return c.TheyRefuse() && !rightIsBoolean && isTrue(left) == settles && c.WeGive(eval.Bool(settles))
}

func repeatsAKey(c oracle.Case) bool {
	return c.Is(`{ @t = `) && c.WeRefuse("Repeated key") && c.Theirs.LengthInt() == 1
}

func skipsTheConditionOfAnEmptyLoop(c oracle.Case) bool {
	if !strings.Contains(c.Form, " if ") || !c.TheyRefuse() {
		return false
	}
	collection := c.Operands[0]
	return (collection.WeGive(eval.List{}) || collection.WeGive(eval.Map{})) && c.WeGive(eval.List{})
}

func keepsAnAccentApart(c oracle.Case) bool {
	text, isText := c.Ours.(eval.Text)
	return isText && !c.TheyRefuse() && c.Theirs.RawEquals(cty.StringVal(text.S)) && !norm.NFC.IsNormalString(text.S)
}
