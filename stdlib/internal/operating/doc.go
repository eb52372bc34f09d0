// Package operating joins a stock, a mortality and a recruitment into the model that every look ahead starts from.
package operating
