/**
 * The kernel for long walks on a line. {@code Halving} draws how often each site is visited without
 * making the steps, and the kernel turns that into spins; docs/kernels.md has the method.
 */
package bitwalk.engine.walk.line.halving;
