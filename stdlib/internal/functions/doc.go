// Package functions declares the general functions of plans: those of numbers, lists, sets, maps and text.
package functions
