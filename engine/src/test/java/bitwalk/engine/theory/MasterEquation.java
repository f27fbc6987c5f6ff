package bitwalk.engine.theory;

import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import bitwalk.engine.model.RateDistribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An oracle that uses no identity at all: the joint law of the agents' places, the spins, the
 * quenched rates drawn so far and the departures, carried forward one agent's move at a time.
 */
final class MasterEquation {
  private record State(
      List<List<Integer>> agents,
      Map<List<Integer>, Integer> spins,
      Map<List<Integer>, Double> rates,
      int departures) {}

  private final Point point;
  private final List<Integer> origin;
  private Map<State, Double> law;

  MasterEquation(Point point) {
    this.point = point;
    origin = Collections.nCopies(point.d(), 0);
    List<List<Integer>> agents = Collections.nCopies(point.agents(), origin);
    law = Map.of(new State(agents, Map.of(origin, point.originSpin()), Map.of(), 0), 1.0);
  }

  void step() {
    for (int agent = 0; agent < point.agents(); agent++) {
      Map<State, Double> next = new HashMap<>();
      for (Map.Entry<State, Double> entry : law.entrySet()) {
        add(next, entry.getKey(), entry.getValue() * (1 - point.p()));
        jump(entry.getKey(), agent, entry.getValue() * point.p(), next);
      }
      law = next;
    }
  }

  double mean(Quantity quantity) {
    return law.entrySet().stream().mapToDouble(e -> e.getValue() * of(e.getKey(), quantity)).sum();
  }

  private void jump(State state, int agent, double chance, Map<State, Double> next) {
    List<Integer> from = state.agents().get(agent);
    int spin = state.spins().getOrDefault(from, 1);
    int departures = state.departures() + (from.equals(origin) ? 1 : 0);
    List<Double> rates = rates(state, from, spin);
    for (int move = 0; move < 2 * point.d(); move++) {
      List<Integer> to = new ArrayList<>(from);
      to.set(move / 2, Cases.wrap(from.get(move / 2) + 2 * (move % 2) - 1, point.side()));
      List<List<Integer>> agents = new ArrayList<>(state.agents());
      agents.set(agent, to);
      for (double q : rates) {
        Map<List<Integer>, Double> drawn =
            point.coupling() instanceof Coupling.Quenched ? with(state.rates(), from, q) : Map.of();
        double share = chance / (2 * point.d() * rates.size());
        add(next, new State(agents, state.spins(), drawn, departures), share * (1 - q));
        add(
            next,
            new State(agents, with(state.spins(), from, -spin), drawn, departures),
            share * q);
      }
    }
  }

  private List<Double> rates(State state, List<Integer> site, int spin) {
    if (point.coupling() instanceof Coupling.Quenched quenched) {
      return state.rates().containsKey(site)
          ? List.of(state.rates().get(site))
          : ((RateDistribution.Choice) quenched.rates()).rates();
    }
    if (point.coupling() instanceof Coupling.Asymmetric q) {
      return List.of(spin > 0 ? q.plus() : q.minus());
    }
    return List.of(((Coupling.Symmetric) point.coupling()).q());
  }

  private double of(State state, Quantity quantity) {
    if (quantity instanceof Quantity.Departures) {
      return state.departures();
    }
    if (quantity instanceof Quantity.Global) {
      return point.originSpin() - 1 + state.spins().values().stream().mapToInt(s -> 1 - s).sum();
    }
    if (quantity instanceof Quantity.PatchMean mean) {
      double deficit = 0;
      for (Map.Entry<List<Integer>, Integer> spin : state.spins().entrySet()) {
        boolean inside = true;
        for (int axis = 0; axis < point.d(); axis++) {
          int offset = spin.getKey().get(axis) - mean.patch().low(axis);
          inside &= Math.floorMod(offset, (int) point.side()) < mean.patch().side();
        }
        deficit += inside ? 1 - spin.getValue() : 0;
      }
      return 1 - deficit / (double) mean.patch().volume(point.d());
    }
    if (quantity instanceof Quantity.Correlation pair) {
      return of(state, new Quantity.Origin()) * of(state, new Quantity.Profile(pair.x()));
    }
    List<Integer> site = new ArrayList<>(origin);
    site.set(
        0,
        quantity instanceof Quantity.Profile profile ? Cases.wrap(profile.x(), point.side()) : 0);
    return state.spins().getOrDefault(site, 1);
  }

  private static void add(Map<State, Double> law, State state, double chance) {
    if (chance > 0) {
      law.merge(state, chance, Double::sum);
    }
  }

  private static <V> Map<List<Integer>, V> with(Map<List<Integer>, V> map, List<Integer> at, V v) {
    Map<List<Integer>, V> copy = new HashMap<>(map);
    copy.put(at, v);
    return copy;
  }
}
