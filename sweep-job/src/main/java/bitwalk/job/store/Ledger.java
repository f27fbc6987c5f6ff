package bitwalk.job.store;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The driver's index of a store: which tallies it holds and where, without the tallies. */
public final class Ledger {
  /** A round takes seconds to write. One that stays uncommitted this long has been abandoned. */
  private static final Duration ABANDONED = Duration.ofHours(1);

  private static final int MAX_SCANS = 10;

  private final Store store;
  private final SortedMap<String, Round> rounds = new TreeMap<>();
  private final Protocol protocol;
  private Ranking ranking;

  /** Indexes the tallies of one protocol. Any others are neither used nor deleted. */
  Ledger(Store store, Protocol protocol) throws IOException {
    this.store = store;
    this.protocol = protocol;
    rescan();
  }

  public Store store() {
    return store;
  }

  public Protocol protocol() {
    return protocol;
  }

  /** The tally with the most batches, for each series that has one. */
  public Map<Series, Stored> best() {
    return ranking.best();
  }

  public Entry entry(Series series) {
    Stored best = best().get(series);
    return best == null ? Entry.none(series) : best.entry();
  }

  /** For each series that damage has set back, how many batches it had. */
  public Map<Series, Long> lost() {
    Map<Series, Long> lost = new HashMap<>();
    for (Round round : own()) {
      for (Stored stored : round.lost()) {
        if (stored.entry().batches() > entry(stored.series()).batches()) {
          lost.merge(stored.series(), stored.entry().batches(), Math::max);
        }
      }
    }
    return lost;
  }

  /** A line for each damaged file. */
  public List<String> damage() {
    return rounds.values().stream().flatMap(round -> round.damage().stream()).toList();
  }

  /** The series whose best tally should be written again, so that an old round can be deleted. */
  public Set<Series> stragglers() {
    return ranking.stragglers();
  }

  /** Catches up with another run on the same folder. If there is none, this is one listing. */
  public void refresh() throws IOException {
    if (!store.rounds().keySet().equals(rounds.keySet())) {
      rescan();
    }
  }

  /** Verifies the whole store. */
  public void rescan() throws IOException {
    // A round that another run is writing or deleting can look damaged or empty for a moment.
    List<String> before = List.of();
    for (int scan = 0; scan < MAX_SCANS; scan++) {
      rounds.clear();
      for (String name : store.rounds().keySet()) {
        rounds.put(name, Round.read(store, name));
      }
      if (damage().equals(before) && store.rounds().keySet().containsAll(rounds.keySet())) {
        break;
      }
      before = damage();
    }
    ranking = new Ranking(own());
  }

  public String nextRound() {
    return Store.roundAfter(rounds);
  }

  /**
   * Call before committing. Two unlike sweeps can both find a folder empty; the one that meets the
   * other's files before its own first commit gives way.
   */
  public void requireNoRival() throws IOException {
    if (best().isEmpty()) {
      for (Protocol rival : store.protocols()) {
        rival.require("another run in this folder", protocol, "this one", "use another folder");
      }
    }
  }

  /** Commits a round whose tally files are written, then deletes what it has superseded. */
  public void commit(String round, List<Stored> tallies) throws IOException {
    store.commit(round, protocol, tallies);
    rounds.put(round, new Round(round, Optional.of(protocol), true, tallies, List.of(), List.of()));
    ranking = new Ranking(own());
    tidy();
  }

  /** Deletes the rounds that nothing depends on. */
  public void tidy() throws IOException {
    Map<String, Long> changed = store.rounds();
    long longAgo = System.currentTimeMillis() - ABANDONED.toMillis();
    for (Round round : own()) {
      boolean settled = round.committed() || changed.getOrDefault(round.name(), 0L) < longAgo;
      if (settled && ranking.superseded(round)) {
        store.delete(round.name());
        rounds.remove(round.name());
      }
    }
    ranking = new Ranking(own());
  }

  private List<Round> own() {
    List<Round> own = new ArrayList<>(rounds.values());
    own.removeIf(round -> !round.protocol().orElse(protocol).equals(protocol));
    return own;
  }
}
