package bitwalk.job.schedule;

import bitwalk.engine.model.Point;
import bitwalk.job.spec.Sweep;
import bitwalk.job.store.Entry;
import bitwalk.job.store.Ledger;
import bitwalk.job.store.Series;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a sweep asks for, less what its store holds now. */
public record Backlog(Sweep sweep, Ledger ledger) {
  /** The sweep's goals, and whatever damage has cost any series, in the sweep or not. */
  public Map<Series, Goal> goals() {
    Map<Series, Goal> goals = new LinkedHashMap<>();
    sweep.points().forEach(p -> goals.put(new Series(p, sweep.seed()), Goal.of(sweep, p)));
    for (Entry lost : ledger.lost()) {
      goals.merge(lost.series(), Goal.like(lost), (own, again) -> own.atLeast(lost.batches()));
    }
    return goals;
  }

  /** For each unfinished series, the largest increment that one round may take. */
  public List<Increment> increments() {
    List<Increment> increments = new ArrayList<>();
    for (Map.Entry<Series, Goal> wanted : goals().entrySet()) {
      Series series = wanted.getKey();
      Goal goal = wanted.getValue();
      Entry entry = ledger.entry(series);
      if (!goal.reached(entry)) {
        increments.add(new Increment(series, ledger.best().get(series), goal.horizon(entry), goal));
      }
    }
    return increments;
  }

  public boolean isEmpty() {
    return increments().isEmpty();
  }

  /** Adds a copying increment for each tally that keeps an old round from being deleted. */
  public List<Increment> withStragglers(List<Increment> increments) {
    Set<Series> stragglers = ledger.stragglers();
    increments.forEach(increment -> stragglers.remove(increment.series()));
    List<Increment> all = new ArrayList<>(increments);
    all.addAll(Increment.copies(stragglers.stream().map(ledger.best()::get)));
    return all;
  }

  /** How the store bears on the sweep, where the user might not expect it. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (ledger.best().keySet().stream().anyMatch(series -> series.seed() != sweep.seed())) {
      notes.add("batches of other seeds are stored too; the tables pool them all");
    }
    Set<Point> grid = new HashSet<>(sweep.points());
    if (ledger.best().keySet().stream().anyMatch(series -> !grid.contains(series.point()))) {
      notes.add("points that are not in the grid are stored too; they stay in the tables");
    }
    if (sweep.points().stream()
        .anyMatch(p -> ledger.entry(new Series(p, sweep.seed())).batches() > sweep.batches())) {
      notes.add("more than " + sweep.batches() + " batches are stored; the tables use them all");
    }
    if (isEmpty()) {
      notes.add("nothing to compute; every batch is stored");
    } else if (!ledger.best().isEmpty()) {
      notes.add("going on from the stored batches");
    }
    return notes;
  }
}
