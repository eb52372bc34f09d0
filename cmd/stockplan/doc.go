package main

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/manual"
	"github.com/stockplan/stockplan/stdlib"
)

func docCommand(t *terminal) *cobra.Command {
	return &cobra.Command{
		Use:     "doc [BLOCK|FUNCTION|GUIDE]",
		Aliases: []string{"docs"},
		Short:   "Describe a block or a function, print a guide, or list them all",
		Example: "  stockplan doc\n  stockplan doc projection\n  stockplan doc lognormal\n  stockplan doc tutorial",
		Args:    cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
			language := stdlib.Language()
			for _, page := range slices.Concat(manual.Blocks(language), manual.Functions(language)) {
				names = append(names, page.Name)
			}
			for _, guide := range manual.Guides() {
				names = append(names, guide.Name)
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				_, err := io.WriteString(t.stdout, manual.Index(stdlib.Language()))
				return err
			}
			pages, err := manual.Find(stdlib.Language(), args[0])
			guide, isGuide := manual.FindGuide(args[0])
			if isGuide && (err != nil || strings.Contains(args[0], ".md")) { // some guides have the name of a block
				_, err = io.WriteString(t.stdout, guide.Text)
				return err
			} else if err != nil {
				return usageError{err}
			}
			var texts []string
			for _, page := range pages {
				texts = append(texts, page.Text())
			}
			_, err = io.WriteString(t.stdout, strings.Join(texts, "\n"))
			return err
		},
	}
}
