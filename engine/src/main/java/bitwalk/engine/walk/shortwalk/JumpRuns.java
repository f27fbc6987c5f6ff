package bitwalk.engine.walk.shortwalk;

import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.random.Coin;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Cuts a realization into runs of jumps that one agent makes between two measuring times. Only the
 * number of departures from a site matters, so there the agents may move one after another. Each
 * agent has a run in each interval, if only an empty one.
 *
 * <p>The runs come a page at a time. Most realizations fit on one page, which for p = 1 is the same
 * every time and is kept.
 */
final class JumpRuns {
  static final int PAGE_RUNS = 1 << 12;

  /** Four times the number of a jump then fits 16 bits. */
  static final int PAGE_JUMPS = 1 << 14;

  /** By run: who makes it, and its jumps. */
  final int[] agents = new int[PAGE_RUNS];

  final int[] lengths = new int[PAGE_RUNS];

  /** The jumps on the page before a run, or before the end. */
  final int[] jumpsBefore = new int[PAGE_RUNS + 1];

  /** By measuring time, from {@link #firstTime} up to {@link #endTime}: the runs before it. */
  final int[] runsBefore;

  /** Likewise, the jumps before it. */
  final int[] jumpsBeforeTime;

  int size;

  /** The first measuring time that falls on this page, and the first that falls on a later one. */
  int firstTime;

  int endTime;

  private final long[] intervals;
  private final int agentCount;
  private final int longest;
  private final Coin jumping;

  /** Whether the page holds the whole of any realization. */
  private boolean kept;

  /** Who opens the next page, and the jumps that agent has left then; -1 if not yet drawn. */
  private int agent;

  private int left;

  JumpRuns(Walk walk, int longest) {
    this.longest = longest;
    intervals = walk.intervals();
    runsBefore = new int[intervals.length];
    jumpsBeforeTime = new int[intervals.length];
    agentCount = walk.point().agents();
    jumping = new Coin(walk.point().p());
  }

  void firstPage(XoShiRo256PlusPlus random) {
    if (!kept) {
      endTime = 0;
      agent = 0;
      left = -1;
      nextPage(random);
      kept = jumping.certain() && endTime == intervals.length;
    }
  }

  /** Returns false if the realization is over. */
  boolean nextPage(XoShiRo256PlusPlus random) {
    if (endTime == intervals.length) {
      return false;
    }
    firstTime = endTime;
    int jumps = 0;
    for (size = 0; size < PAGE_RUNS && endTime < intervals.length; size++) {
      if (left < 0) {
        left = (int) jumping.heads(intervals[endTime], random);
      }
      int length = Math.min(left, longest);
      if (jumps + length > PAGE_JUMPS) {
        break;
      }
      jumps += length;
      left -= length;
      agents[size] = agent;
      lengths[size] = length;
      jumpsBefore[size + 1] = jumps;
      if (left == 0) {
        left = -1;
        if (++agent == agentCount) {
          agent = 0;
          jumpsBeforeTime[endTime] = jumps;
          runsBefore[endTime++] = size + 1;
        }
      }
    }
    return true;
  }

  int jumps() {
    return jumpsBefore[size];
  }
}
