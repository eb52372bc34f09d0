// Package forecast declares the projection block, and the blocks that judge a stock's future: tmin, recovery and
// performance. Their figures and tables are in package scenario.
package forecast
