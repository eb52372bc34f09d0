// Package eval turns a plan's blocks into values. It knows nothing of fisheries: a [Language] supplies the block
// kinds and functions.
//
// [Compile] resolves references into a graph, and [Plan.Run] evaluates it. Three rules hold throughout:
//
//   - Building a block is cheap. Anything slow is a [Later], done on first use and remembered under a
//     fingerprint of the block's inputs, so that searches and comparisons share whatever did not change.
//   - Every node is rehearsed before it runs. A rehearsal is an evaluation that skips slow work, whose results are
//     [Unknown] in it. So mistakes are found before any waiting, and a simulation learns all that will be asked of it.
//   - A value that failed is [Unknown] too, and whatever is computed from it reports no further error.
//
// Expressions are parsed by HCL and interpreted by our own code, on float64. HCL's evaluator gives infinities without
// an error, cannot be limited or cancelled, and cannot record where a number came from.
//
// To follow a run, read plan.go, link.go and graph.go (compiling), then run.go and schedule.go (the passes), then
// block.go and host.go (one node). To declare a block or a function, read kind.go, field.go and function.go. Values are
// in internal/value, and the interpreter is in internal/interp.
package eval
