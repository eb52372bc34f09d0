package stdlib_test

import (
	"context"
	"fmt"
	"log"

	"github.com/spf13/afero"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/stdlib"
)

func ExampleRun() {
	variables := map[string]cty.Value{"f": cty.NumberFloatVal(0.3)}
	outputs, warnings, err := stdlib.Run(context.Background(), afero.NewOsFs(), "testdata/example.hcl", variables)
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range warnings {
		log.Print(warning)
	}
	ssb, _ := outputs["ssb"].GetAttr("2031").AsBigFloat().Float64()
	fmt.Printf("SSB in 2031: %.0f t\n", ssb)
	// Output: SSB in 2031: 1213 t
}
