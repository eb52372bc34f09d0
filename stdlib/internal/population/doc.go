// Package population declares the stock, its natural mortality, and the fleets that fish it.
package population
