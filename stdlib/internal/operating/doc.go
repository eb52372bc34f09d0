// Package operating joins a stock, a mortality and a recruitment into the operating model: the population without
// fishing, from which projections, Tmin and equilibria start. It declares the operating_model block.
package operating
