package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/internal/version"
)

func versionCommand(t *terminal) *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the program's version",
		Example: "  stockplan version",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			_, err := fmt.Fprintln(t.stdout, versionLine())
			return err
		},
	}
}

func versionLine() string {
	return fmt.Sprintf("stockplan %s (%s/%s)", version.String(), runtime.GOOS, runtime.GOARCH)
}
