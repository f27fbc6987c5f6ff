/** The lattice in d = 1, and the two kernels that take many steps on it to a table look-up. */
package bitwalk.engine.walk.line;
