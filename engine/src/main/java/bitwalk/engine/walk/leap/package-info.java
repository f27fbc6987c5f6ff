/** The kernel that follows only the sites near the origin, and leaps over the rest of a walk. */
package bitwalk.engine.walk.leap;
