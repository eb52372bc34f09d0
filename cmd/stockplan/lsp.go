package main

import (
	"os"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/lsp"
	"github.com/stockplan/stockplan/stdlib"
)

func lspCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor: mistakes as you type, completion, help and formatting",
		Long: "Speak the Language Server Protocol on standard input and output.\n" +
			"An editor starts this command; docs/editors.md has the set-up.",
		Example: "  vim.lsp.start({ name = 'stockplan', cmd = { 'stockplan', 'lsp' } })",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			orderly := lsp.Serve(command.Context(), stdlib.Language(), afero.NewOsFs(), os.Stdin, t.stdout)
			if !orderly {
				return exitFault
			}
			return nil
		},
	}
	command.Flags().Bool("stdio", true, "accepted because some editors pass it; there is no other transport")
	return command
}
