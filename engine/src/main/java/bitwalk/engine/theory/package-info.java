/**
 * The public entry points to theory, and the paper's continuum formulas. The sub-packages compute
 * the exact lattice values, and are internal. docs/model.md has the formulas.
 */
package bitwalk.engine.theory;
