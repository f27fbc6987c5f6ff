/**
 * Periodic lattices that are held whole: their bits, what their kernels share, and the kernel that
 * makes one step at a time. Those with tables are beside their tables, in {@code line} and {@code
 * plane}.
 */
package bitwalk.engine.walk.torus;
