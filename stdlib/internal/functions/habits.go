package functions

// Habits gives advice for calls of functions that users know from R and Excel, and that plans do not have.
func Habits() map[string]string {
	const (
		list      = "A list goes in brackets: [1, 2, 3]."
		condition = "Write condition ? value_if_true : value_if_false."
		text      = `Put values into text like this: "F = ${var.f}".`
		loop      = "Work on each element with a loop, such as [for x in list : x * 2]."
	)
	return map[string]string{
		"c": list, "list": list,
		"if": condition, "ifelse": condition,
		"paste": text, "paste0": text,
		"lapply": loop, "sapply": loop,
		"rep": "To repeat x, write [for i in seq(1, n) : x]. " +
			"Where a list at age is due, one number serves for all ages.",
		"rlnorm":     "Write lognormal({ median = …, sd_log = … }).",
		"rnorm":      "Write normal({ mean = …, sd = … }).",
		"runif":      "Write uniform({ low = …, high = … }).",
		"rgamma":     "Write gamma({ shape = …, rate = … }).",
		"rbeta":      "Write beta({ a = …, b = … }).",
		"sample":     "Write resample(list).",
		"sprintf":    "Write format().",
		"average":    "Write mean().",
		"stdev":      "Write sd().",
		"percentile": "Write quantile().",
		"ln":         "Write log().",
		"power":      "Write pow().",
		"ceiling":    "Write ceil().",
		"rev":        "Write reverse().",
		"unique":     "Write distinct().",
		"names":      "Write keys().",
		"unlist":     "Write flatten().",
		"all":        "Write alltrue().",
		"any":        "Write anytrue().",
	}
}
