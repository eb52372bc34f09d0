package lsp

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// An analysis is a rehearsal of the plan that a file belongs to.
type analysis struct {
	source *dsl.Source
	run    *eval.Run // nil if there are syntax errors
	diags  hcl.Diagnostics
}

// analysisTimeout keeps a very large plan from blocking the editor.
const analysisTimeout = 5 * time.Second

// analyse rehearses the file's folder, with the given text in place of the file's.
func (s *server) analyse(ctx context.Context, path, content string) *analysis {
	if strings.HasSuffix(path, ".vars.hcl") {
		file, diags := dsl.Parse(path, []byte(content))
		return &analysis{source: &dsl.Source{Files: []*dsl.File{file}}, diags: diags}
	}
	unsaved := afero.NewMemMapFs()
	for _, d := range s.open {
		_ = afero.WriteFile(unsaved, d.path, []byte(d.text), 0o644) // a write to memory cannot fail
	}
	_ = afero.WriteFile(unsaved, path, []byte(content), 0o644)
	fsys := afero.NewCopyOnWriteFs(s.disk, unsaved)
	source, diags := dsl.Load(fsys, filepath.Dir(path))
	if standsAlone(source, path) {
		source, diags = dsl.Load(fsys, path)
	}
	if diags.HasErrors() {
		return &analysis{source: source, diags: diags}
	}
	ctx, cancel := context.WithTimeout(ctx, analysisTimeout)
	defer cancel()
	plan, _ := eval.Compile(s.language, source)
	run, found := plan.Run(ctx, eval.Options{Rehearse: true})
	return &analysis{source, run, append(diags, found...)}
}

// standsAlone reports whether a file is a plan by itself. That is so if several files of its folder have a plan block,
// or if loading the folder leaves the file out.
func standsAlone(folder *dsl.Source, path string) bool {
	isPlanBlock := func(b *hclsyntax.Block) bool { return b.Type == "plan" }
	plans := 0
	for _, file := range folder.Files {
		if file.Body != nil && slices.ContainsFunc(file.Body.Blocks, isPlanBlock) {
			plans++
		}
	}
	return plans > 1 || !slices.ContainsFunc(folder.Files, func(file *dsl.File) bool { return file.Name == path })
}

// resolve follows a reference such as projection, grid, low. It gives the node, and the value if the rehearsal
// knows it. An empty step stands for an index that is computed, and takes any element.
func (a *analysis) resolve(ctx context.Context, steps []string) (node *eval.Node, v eval.Value) {
	if a == nil {
		return nil, nil
	}
	nodes := a.run.Plan().Nodes
	i := slices.IndexFunc(nodes, func(n *eval.Node) bool {
		return n.Kind.Prefix == steps[0] && (n.Label == "" || len(steps) > 1 && (n.Label == steps[1] || steps[1] == ""))
	})
	if i < 0 {
		return nil, nil
	}
	node = nodes[i]
	v = a.run.Value(nodes[i])
	steps = steps[1:]
	if node.Label != "" {
		steps = steps[1:]
	}
	for _, step := range steps {
		members := a.members(ctx, v)
		if list, ok := v.(eval.List); ok && len(list) > 0 {
			v = list[0]
		} else if keys := members.Keys(); step == "" && len(keys) > 0 {
			v = members[keys[0]]
		} else {
			v, _ = members.Lookup(step)
		}
	}
	return node, v
}

// members gives what a map holds, or what a block gives without slow work.
func (a *analysis) members(ctx context.Context, v eval.Value) eval.Map {
	members, _ := v.(eval.Map)
	if block, ok := v.(*eval.Instance); ok {
		a.run.Use(ctx, func(c *eval.Context) error {
			if c.Rehearsing() {
				members, _ = block.Members(c) // those that fail are still worth naming
			}
			return nil
		})
	}
	return members
}
