package properties

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"
)

// subjects add their blocks to a plan, in this order. Each may use what those before it have described.
var subjects = []func(*generator){
	addSettings,
	addAssessment,
	addGroups,
	addStock,
	addMortality,
	addRecruitment,
	addReferencePoints,
	addProjections,
	addClosedLoop,
	addAssessedLoop,
	addMedianOrders,
	addTmin,
	addRecovery,
	addPerformance,
	addIndicator,
	addEvaluation,
	addLaterStock,
	addSearch,
	addDerivedSeries,
	addCheck,
	addSteeredProjection,
	addReport,
}

// A generator makes one plan. All its data are illustrative.
type generator struct {
	dice
	description
	// modelled keeps to the features that the scalar model has.
	modelled bool

	blocks  []string
	tables  files
	outputs []string // expressions worth showing
	// aimed are edits that seldom matter, at places where they do. Chance alone would rarely find those.
	aimed []edit
	names int
}

// A description is what a plan says, in Go. Both the plan's text and the scalar model's inputs come from it.
type description struct {
	seed, trajectories int
	year, until        int
	firstAge, ages     int
	groups             []group // nil for a stock without groups

	assessment  string // a reference, if there is one
	stock       stock
	mortality   mortality
	recruitment recruitment
	perRecruit  string
	equilibrium string
	projections []projection
	// expectations are what the scalar model can say of the plan's results.
	expectations []expectation
}

// generate makes the plan of a seed.
func generate(seed uint64, modelled bool) *generator {
	g := &generator{dice: newDice(seed, "plan"), modelled: modelled, tables: files{}}
	for _, add := range subjects {
		add(g)
	}
	return g
}

func addSettings(g *generator) {
	g.seed = g.between(0, 99)
	// The engine runs 32 trajectories to a block, and it takes several blocks to occupy several threads.
	g.trajectories = pick(g.dice, 1, 4, 7, 12, 12, 35)
	if !g.modelled {
		g.trajectories = pick(g.dice, 5, 24, 40, 70)
	}
	g.year = g.between(2020, 2026)
	g.until = g.year + g.between(2, 7)
	g.firstAge = pick(g.dice, 0, 0, 1, 1, 2, 3)
	g.ages = pick(g.dice, 1, 2, 3, 4, 4, 5, 5, 5, 6, 11)
	b := newBlock("plan").set("seed", whole(g.seed)).set("trajectories", whole(g.trajectories))
	g.blocks = append(g.blocks, b.String())
}

func (d *description) lastAge() int { return d.firstAge + d.ages - 1 }

// name gives a name that is used nowhere else in the plan. All such names match [generatedName].
func (g *generator) name(kind string) string {
	g.names++
	return fmt.Sprintf("%s_%d", kind, g.names)
}

// add puts a block in the plan under a new name, and gives a reference to it.
func (g *generator) add(b *block) string {
	b.label = g.name(b.kind)
	g.blocks = append(g.blocks, b.String())
	return b.kind + "." + b.label
}

// declare is add, except that the block is now and then one instance of a for_each.
func (g *generator) declare(b *block) string {
	g.writeApart(b)
	if !g.chance(0.12) {
		return g.add(b)
	}
	key := g.name("key")
	// A procedure's formula reads seen, which has no meaning in a for_each.
	if len(b.attributes) == 0 || b.kind == "procedure" || g.chance(0.3) {
		b.set("for_each", fmt.Sprintf(pick(g.dice, `[%q]`, `toset([%q, "spare"])`), key))
	} else {
		moved := &b.attributes[g.IntN(len(b.attributes))]
		value := moved.value
		moved.value = "each.value"
		b.set("for_each", object(key, value))
	}
	return fmt.Sprintf("%s[%q]", g.add(b), key)
}

// local gives a reference to a new local value.
func (g *generator) local(value string) string {
	name := g.name("value")
	g.blocks = append(g.blocks, newBlock("locals").set(name, value).String())
	return "local." + name
}

// variable gives a reference to a new variable. Its type may be empty.
func (g *generator) variable(value, typeName string) string {
	reference := g.add(newBlock("variable").set("default", value).set("type", typeName))
	return strings.Replace(reference, "variable.", "var.", 1)
}

// show makes an output of an expression, if the plan has outputs.
func (g *generator) show(format string, args ...any) {
	g.outputs = append(g.outputs, fmt.Sprintf(format, args...))
}

// plan gives the plan's files, with an output for each of the expressions.
func (g *generator) plan(outputs []string) files {
	blocks := slices.Clone(g.blocks)
	for i, value := range outputs {
		b := newBlock("output").set("value", value)
		b.label = outputName(i)
		blocks = append(blocks, b.String())
	}
	return g.tables.with(planFile, strings.Join(blocks, "\n"))
}

func outputName(i int) string { return "output_" + strconv.Itoa(i) }

const planFile = "plan.hcl"

// files holds a plan and its data, by file name.
type files map[string]string

func (f files) with(name, content string) files {
	changed := maps.Clone(f)
	changed[name] = content
	return changed
}

func (f files) names() []string { return slices.Sorted(maps.Keys(f)) }

// String gives the files as a txtar archive, the form of the scripts in cmd/stockplan/testdata.
func (f files) String() string {
	var archive strings.Builder
	for _, name := range f.names() {
		content := f[name]
		if name == planFile {
			content = string(hclwrite.Format([]byte(content)))
		}
		if name == templateFile {
			content = "(any Word file)\n"
		}
		fmt.Fprintf(&archive, "-- %s --\n%s", name, content)
	}
	return archive.String()
}

// dice make the random choices.
type dice struct{ *rand.Rand }

// newDice gives choices that depend only on the seed and on their purpose.
func newDice(seed uint64, purpose string) dice {
	var key [32]byte
	copy(key[:], fmt.Sprint(seed, purpose))
	return dice{rand.New(rand.NewChaCha8(key))}
}

func (d dice) chance(p float64) bool { return d.Float64() < p }

// between includes both ends.
func (d dice) between(low, high int) int { return low + d.IntN(high-low+1) }

// within gives a number of three significant digits from low to high.
func (d dice) within(low, high float64) float64 { return rounded(low + (high-low)*d.Float64()) }

// near gives a number within 30% of x.
func (d dice) near(x float64) float64 { return d.within(0.7*x, 1.3*x) }

// sometimes gives the text with chance p, and otherwise nothing.
func (d dice) sometimes(p float64, text string) string {
	if d.chance(p) {
		return text
	}
	return ""
}

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return x
}

// each gives f(0), f(1) and so on.
func each[T any](count int, f func(i int) T) []T {
	all := make([]T, count)
	for i := range all {
		all[i] = f(i)
	}
	return all
}
