// Package answer declares the blocks that a plan is run for: searches, checks and outputs.
package answer
