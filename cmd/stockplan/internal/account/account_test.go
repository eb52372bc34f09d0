package account

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/watch"
)

// columnsUnder gives each column that a block reads: its values, and their ages and years.
func columnsUnder(t *testing.T, block, path string, raw []byte, a Account) (columns []string, messages string) {
	plan := block
	for i, c := range a.Columns {
		if c.Type != "unusable" {
			name, _ := json.Marshal(c.Name)
			plan += fmt.Sprintf("output \"c%d\" { value = table.t[%s] }\n", i, name)
		}
	}
	o := plantest.Try(t, plantest.Files(t, "plan.hcl", plan, path, string(raw)), ".", eval.Options{}).Must()
	for i, c := range a.Columns {
		if c.Type == "unusable" {
			continue
		}
		for _, v := range o.Value(fmt.Sprint("c", i)).(eval.List) {
			columns = append(columns, fmt.Sprint(c.Name, eval.Fingerprint(v)))
		}
	}
	return columns, o.Messages
}

// checkBlocks tries the printed block of every file under a folder that can be read.
func checkBlocks(t *testing.T, folder string) {
	read := 0
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if !slices.Contains([]string{".csv", ".tsv", ".dat", ".xlsx"}, filepath.Ext(path)) {
			return err
		}
		raw, err := os.ReadFile(path)
		name := "t" + filepath.Ext(path)
		a := Of(watch.Use{Path: name, File: table.NewFile(raw)}, name, "")
		if a.Error != nil {
			return err
		}
		read++
		t.Run(strings.TrimPrefix(path, folder), func(t *testing.T) {
			guessed, _ := columnsUnder(t, "table \"t\" { file = \""+name+"\" }\n", name, raw, a)
			pinned, messages := columnsUnder(t, a.Block, name, raw, a)
			if !slices.Equal(guessed, pinned) || !strings.Contains(a.Block, "strict") {
				t.Errorf("this block reads other values:\n%s%s", a.Block, messages)
			}
		})
		return err
	})
	if err != nil || read == 0 {
		t.Errorf("read %d files: %v", read, err)
	}
}

func TestThePrintedBlockReadsTheSameValues(t *testing.T) {
	for _, folder := range []string{"examples", "internal/input/table/testdata"} {
		checkBlocks(t, testkit.Root(t, folder))
	}
}

func TestThePrintedBlockReadsMessyFilesTheSame(t *testing.T) {
	checkBlocks(t, testkit.Shared(t, "cases/tables"))
}

func TestTheBlockHasEveryOption(t *testing.T) {
	use := watch.Use{Path: "t.csv"}
	for field := range reflect.TypeFor[table.Options]().Fields() {
		var options table.Options
		switch value := reflect.ValueOf(&options).Elem().FieldByIndex(field.Index); value.Kind() {
		case reflect.Func:
			continue
		case reflect.String:
			value.SetString("x")
		case reflect.Bool:
			value.SetBool(true)
		case reflect.Slice:
			value.Set(reflect.MakeSlice(field.Type, 1, 1))
		case reflect.Pointer:
			value.Set(reflect.New(field.Type.Elem()))
		default:
			value.Set(reflect.ValueOf(44).Convert(field.Type))
		}
		if block(use, options) == block(use, table.Options{}) {
			t.Errorf("the block leaves out %s", field.Name)
		}
	}
}

func TestLabelsAndRuns(t *testing.T) {
	for file, want := range map[string]string{
		"data/Catch 2024.csv": "catch_2024", "2024-poids à l'âge.xlsx": "poids_à_l_âge", "2024.csv": "data",
	} {
		if got := labelFor(file); got != want {
			t.Errorf("%s is labelled %s", file, got)
		}
	}
	if got := spellRuns(strings.Fields("1 2 3 5 7 8+ 9")); got != "1 to 3, 5, 7 to 8+, 9" {
		t.Errorf("got %s", got)
	}
}
