package bitwalk.job.store;

import bitwalk.job.spec.BadInputException;

/** The version of what is stored, which a result folder and each of its store's files carry. */
final class Format {
  /** This release writes this format, and reads every one up to it. */
  static final int NEWEST = 3;

  /** The first word of a store file. */
  static final String MAGIC = "bitwalk";

  private Format() {}

  static void requireKnown(int format, String where) {
    if (format > NEWEST) {
      throw fromLaterRelease(where, "format " + format);
    }
  }

  static BadInputException fromLaterRelease(String where, String what) {
    return new BadInputException(
        "%s has %s, which this release cannot read; use a newer release of bitwalk"
            .formatted(where, what));
  }
}
