// Package exact is arithmetic on rows of integers of any size.
//
// A row is a [Vec]: one flat run of words that knows a bound on its entries.
// Each operation picks, from those bounds alone, the cheapest means that cannot
// overflow: single words, then multi-word arithmetic in place, then math/big for
// numbers so long that its assembly wins. [Approx] answers most sign questions
// in floating point, and says so when it cannot.
//
// A Vec never changes. The one aliasing rule: a Vec that a [Workspace] returns
// lives in that workspace until its next call, so pass it to [Arena.Keep] or
// [Vec.Clone] to hold on to it.
package exact
