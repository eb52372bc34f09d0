// Package data declares the table block and the functions that pick from a table. Each value remembers its cell.
// Package internal/input/table reads the files.
package data
