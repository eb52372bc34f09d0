package importer

func output(name, description, value string) string {
	return block("output", name, describe(description), set("value", value))
}

// medians writes the outputs that every imported projection has.
func (d *draft) medians(projection string) {
	prefix := when(projection != "main", projection+"_")
	of := "projection." + projection
	d.add(output(prefix+"median_ssb", "Median spawning stock biomass", call("median", of+".ssb")))
	d.add(output(prefix+"median_catch", "Median catch", call("median", of+".catch")))
	d.add(output(prefix+"median_f", "Median fishing mortality", call("median", of+".f")))
}
