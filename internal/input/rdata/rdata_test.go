package rdata

import (
	"fmt"
	"testing"

	"github.com/spf13/afero"
)

var binaryFiles = []string{
	"gzip.rds", "version2.rds", "xz.rds", "bzip2.rds", "plain.rds", "ascii.rds", "native.rds", "one.RData",
	"ascii.RData",
}

func open(t *testing.T, name, object string) Value {
	t.Helper()
	v, err := Open(afero.NewOsFs(), "testdata/"+name, object)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// shown prints a result, or else its error.
func shown[T any](result T, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(result)
}

func expect(t *testing.T, gotAndWanted [][2]string) {
	t.Helper()
	for _, pair := range gotAndWanted {
		if pair[0] != pair[1] {
			t.Errorf("got  %s\nwant %s", pair[0], pair[1])
		}
	}
}

// The expected values are those in testdata/make.R.
func TestEveryFormGivesTheSameValues(t *testing.T) {
	for _, name := range append([]string{"data.rdat"}, binaryFiles...) {
		t.Run(name, func(t *testing.T) {
			v := open(t, name, "")
			const array = "{[2 3 2] [[1 2] [2001 2002 2003] []] [0.5 1 1.5 2 2.5 3 3.5 4 4.5 5 5.5 6]}"
			expect(t, [][2]string{
				{shown(v.Get("logical").Numbers()), "[1 NaN 0]"},
				{shown(v.Get("logical").Strings()), "[TRUE  FALSE]"},
				{shown(v.Get("integer").Numbers()), "[3 NaN -7]"},
				{shown(v.Get("real").Array()), "{[4] [[a b c d]] [0.1 NaN -Inf 1.5e-300]}"},
				{shown(v.Get("real", "a").Number()), "0.1"},
				{shown(v.Get("text").Strings()), "[cod  a \"b\"\n\\ Øresund]"},
				{shown(v.Get("sequence").Ints()), "[2001 2002 2003 2004]"},
				{shown(v.Get("deferred").Strings()), "[5 0.25]"},
				{shown(v.Get("sorted").Ints()), "[1 2 3]"},
				{shown(v.Get("empty").Numbers()), "[]"},
				{shown(v.Get("odd name").At(0).Get("deep").Int()), "4"},
				{shown(v.Get("matrix").Matrix()), "[[1 3 5] [2 4 6]]"},
				{fmt.Sprint(v.Get("matrix").RowNames(), v.Get("frame").RowNames()), "[x y] []"},
				{fmt.Sprint(v.Get("frame").Names()), "[year gear catch]"},
				{shown(v.Get("frame", "gear").Strings()), "[trawl  net]"},
				{shown(v.Get("frame", "gear").At(2).Text()), "net"},
				{shown(v.Get("stock", "name").Text()), "sole"},
				{shown(v.Get("stock", "n").Array()), array},
				{shown(v.Get("quant").Array()), array},
				{shown(v.Get("quant").Attr("units").Text()), "t"},
				{fmt.Sprint(v.Get("nothing").Exists(), v.Get("stock", "note").Exists()), "false false"},
			})
		})
	}
}

func TestCodeIsPassedOver(t *testing.T) {
	for _, name := range binaryFiles {
		v := open(t, name, "")
		expect(t, [][2]string{
			{v.Get("code", "compiled").Describe(), "a function"},
			{v.Get("code", "namespace").Describe(), "an environment"},
			{v.Get("code", "raw").Describe(), "a raw vector"},
			{v.Get("again").Describe(), "an environment"},
			{shown(v.Get("latin1").Text()), "Skagerrak å"},
		})
	}
}

func TestErrorsNameThePath(t *testing.T) {
	fit := open(t, "one.RData", "")
	expect(t, [][2]string{
		{shown(fit.Get("frame", "effort").Numbers()), "fit$frame$effort is missing"},
		{shown(fit.Get("sdrep", "estY").Numbers()), "fit$sdrep is missing"},
		{shown(fit.Get("stock", "m").Numbers()), "fit$stock@m is missing"},
		{shown(fit.Get("odd name").At(1).Numbers()), "fit$`odd name`[[2]] is missing"},
		{shown(fit.Get("again", "dim").Numbers()), "fit$again is an environment, which is not read"},
		{shown(fit.Get("text").Numbers()), "fit$text is text, but should hold numbers"},
		{shown(fit.Get("frame", "gear").Ints()),
			"fit$frame$gear is an object of class factor, but should hold numbers"},
		{shown(fit.Get("real").Finite()), "fit$real[2] is NA, but should be a number"},
		{shown(fit.Get("real").Ints()), "fit$real[1] is 0.1, but should be a whole number"},
		{shown(fit.Get("sequence").Int()), "fit$sequence has 4 values, but should have one"},
		{shown(fit.Get("matrix").Shaped(-1, 2)), "fit$matrix has dimensions 2 × 3, but should have any × 2"},
	})
}

func TestArraysAreIndexedAsInR(t *testing.T) {
	array, err := open(t, "gzip.rds", "quant").Array()
	expect(t, [][2]string{
		{shown(array.At(1, 0, 1), err), "4"},
		{shown(array.Along(1, 1, 0, 1), err), "[4 5 6]"},
	})
}

func TestChoiceOfObject(t *testing.T) {
	for _, name := range []string{"several.RData", "several.R"} {
		file, err := Read(afero.NewOsFs(), "testdata/"+name)
		if err != nil {
			t.Fatal(err)
		}
		chosen := func(object string, suits func(Value) bool) string {
			v, err := file.Object(object, suits)
			return shown(v.Path(), err)
		}
		const listed = "years (a numeric vector), runs (a list). Choose one with --object NAME"
		expect(t, [][2]string{
			{chosen("", nil), "the file holds several objects: " + listed},
			{chosen("run", nil), `the file has no object "run". It holds ` + listed},
			{chosen("years", nil), "years"},
			{chosen("runs$low", nil), "runs$low"},
			{chosen("runs[[1]]$ssb", nil), "runs$base$ssb"},
			{chosen("runs$high", nil), "runs$high is missing"},
			{chosen("", Value.IsNumeric), "years"},
		})
	}
}

func TestAFolderIsRefusedWithARemedy(t *testing.T) {
	_, err := Read(afero.NewOsFs(), "testdata")
	if got, want := fmt.Sprint(err), "it is a folder. Give the file in it that R saved"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
