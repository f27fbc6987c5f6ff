/**
 * Exact lattice means at finite time, and the continuum theory. docs/model.md derives the formulas.
 *
 * <p>Results must be the same to the last bit on every CPU and JDK, so this package uses only
 * arithmetic, square roots and {@link java.lang.StrictMath}. That is why it has special functions
 * of its own: the libraries' are built on {@code Math.exp} and {@code Math.log}, which may differ.
 */
package bitwalk.engine.theory;
