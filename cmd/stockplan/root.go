package main

import "github.com/spf13/cobra"

// rootCommand lists the commands. It sets started once the command line has been understood.
func rootCommand(t *terminal, started *bool) *cobra.Command {
	root := &cobra.Command{
		Use:   "stockplan",
		Short: "Run a fish stock's rebuilding plan from HCL files",
		Long: "stockplan runs a fish stock's rebuilding plan from HCL files.\n\n" +
			"Exit codes: 0 done; 1 the plan or its data is at fault; 2 wrong usage;\n3 a check failed, or a difference was found.",
		Example:          "  stockplan run examples/grand-banks-cod",
		SilenceUsage:     true,
		SilenceErrors:    true,
		PersistentPreRun: func(*cobra.Command, []string) { *started = true },
	}
	root.SetOut(t.stdout)
	root.SetErr(t.stderr)
	root.AddCommand(
		initCommand(t),
		runCommand(t),
		validateCommand(t),
		fmtCommand(t),
		diffCommand(t),
		lockCommand(t),
		verifyCommand(t),
		explainCommand(t),
		evalCommand(t),
		graphCommand(t),
		importCommand(t),
		docCommand(t),
		lspCommand(t),
		versionCommand(t),
	)
	return root
}
