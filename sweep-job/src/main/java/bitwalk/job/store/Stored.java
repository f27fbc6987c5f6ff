package bitwalk.job.store;

import java.io.Serializable;
import java.util.Comparator;

/** Where a tally lies: at {@code offset} in the file {@code store/round/file}. */
public record Stored(Entry entry, String round, String file, long offset) implements Serializable {
  /**
   * Ranks the tallies of a series. Every process agrees on this order and deletes only below its
   * top, so two runs can never delete each other's last copy.
   */
  static final Comparator<Stored> BEST_FIRST =
      Comparator.comparingLong((Stored stored) -> stored.entry.batches())
          .thenComparing(Stored::round)
          .thenComparing(Stored::file)
          .reversed();

  public Series series() {
    return entry.series();
  }
}
