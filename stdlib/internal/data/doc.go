// Package data declares the table block and the functions that pick from a table. Each value remembers its cell.
// Package table, below it, reads the files.
package data
