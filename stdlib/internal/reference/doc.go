// Package reference declares the reference points: per recruit, at equilibrium, and the target of rebuilding.
package reference
