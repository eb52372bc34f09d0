// Package functions declares the functions of numbers, lists, sets, maps and text. It knows no fish.
package functions
