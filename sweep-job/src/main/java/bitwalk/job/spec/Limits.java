package bitwalk.job.spec;

/** The largest values a sweep file may hold. docs/sweep-file.md lists them for users. */
final class Limits {
  static final int FILE_BYTES = 1 << 20;
  static final int NESTING = 8;
  static final int POINTS = 1_000_000;

  /** Overlapping ranges or tables may name this many values or points, which bounds the reading. */
  static final int WITH_REPEATS = 10 * POINTS;

  static final long STEPS = 1_000_000_000_000L;
  static final long BATCHES = 1_000_000_000_000L;
  static final long BATCH_SIZE = 1_000_000_000_000L;
  static final int TIMES = 10_000;
  static final int PATCHES = 100;
  static final int PATCH_SITES = 1_000_000;
  static final int RADIUS = 10_000;
  static final int SNAPSHOTS = 1000;

  /** A tally travels as one Java array, which ends at 2 GiB. */
  static final long TALLY_BYTES = 1L << 30;

  private Limits() {}
}
