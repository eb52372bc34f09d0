package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/render/phrase"
)

func termsCommand(t *terminal) *cobra.Command {
	var language string
	command := &cobra.Command{
		Use:     "terms [WORD]",
		Short:   "List the terms and phrases of reports, which a report's terms can replace",
		Long:    "List the terms and phrases of reports, or those that hold a word, as lines for a report's terms.",
		Example: "  stockplan terms --language fr\n  stockplan terms SSB --language es",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if !slices.Contains(phrase.Languages(), language) {
				return usagef("--language takes %s, not %q", dsl.Enumerate(phrase.Languages(), "or"), language)
			}
			return listTerms(t, phrase.In(language), strings.Join(args, ""))
		},
	}
	command.Flags().StringVar(&language, "language", "en", "the language of the wording: en, fr or es")
	return command
}

func listTerms(t *terminal, book phrase.Book, word string) error {
	found := false
	for _, english := range phrase.All() {
		said := book.Say(english)
		if strings.Contains(strings.ToLower(string(english)+"\n"+said), strings.ToLower(word)) {
			found = true
			fmt.Fprintf(t.stdout, "%q = %q\n", english, said)
		}
	}
	if !found {
		return usagef("no phrase holds %q. Leave it out to list them all", word)
	}
	return nil
}
