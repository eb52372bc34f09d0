package importer

import "github.com/stockplan/stockplan/internal/importer/internal/write"

func Output(name, description, value string) string {
	return write.Block("output", name, write.Describe(description), write.Set("value", value))
}

// medians writes the outputs that every imported projection has.
func (d *Draft) Medians(projection string) {
	prefix := write.When(projection != "main", projection+"_")
	of := "projection." + projection
	d.Add(Output(prefix+"median_ssb", "Median spawning stock biomass", write.Call("median", of+".ssb")))
	d.Add(Output(prefix+"median_catch", "Median catch", write.Call("median", of+".catch")))
	d.Add(Output(prefix+"median_f", "Median fishing mortality", write.Call("median", of+".f")))
}
