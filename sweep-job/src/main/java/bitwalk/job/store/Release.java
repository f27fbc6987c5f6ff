package bitwalk.job.store;

import java.util.Objects;

/**
 * The names of the releases that draw batches. The two that wrote formats 1 and 2 recorded no name,
 * and are told apart by the files that they leave.
 */
public final class Release {
  /** It draws other paths than all later ones, and other rates from a beta law. */
  public static final String FIRST = "1.0.0";

  /** Its tallies may also hold batches of the first, if it extended or merged them. */
  static final String SECOND = "1.1.0";

  /** Classes outside the jar have no version. */
  public static final String THIS =
      Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "dev");

  private Release() {}
}
