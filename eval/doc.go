// Package eval turns a plan's blocks into values. It knows nothing of fish: a [Language] supplies the block
// kinds and functions.
//
// [Compile] resolves references into a graph, and [Plan.Run] evaluates it. Three rules hold throughout:
//
//   - Building a block is cheap. Anything slow is a [Later], done on first use and remembered under a
//     fingerprint of the block's inputs, so that searches and comparisons share whatever did not change.
//   - Every node is rehearsed before it runs. In a rehearsal slow results are [Unknown], so mistakes surface
//     before any waiting, and a simulation learns all that will be asked of it.
//   - A value that failed is [Unknown] too, and whatever is computed from it stays quiet.
//
// Expressions are parsed by HCL and interpreted here, on float64. HCL's own evaluator gives silent
// infinities, cannot be bounded or cancelled, and cannot let a number remember its source.
package eval
