package bitwalk.engine.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An oracle: steps one agent's backward equation with sinks at the origin and at (x, 0, ...).
 * SiteBlock that differ only in the signs and the order of their other coordinates count as one.
 */
final class TwoSiteWalk {
  private final double p;
  private final int t;
  private final int second;
  private final int[][] neighbours;

  /** An agent that strays further than it can return from, but for 1e-14, meets no sink again. */
  TwoSiteWalk(int d, double p, int x, int t) {
    this(d, Double.POSITIVE_INFINITY, p, x, t);
  }

  TwoSiteWalk(int d, double side, double p, int x, int t) {
    this.p = p;
    this.t = t;
    double edge = x + Math.min(t / 2.0 + 1, 4 * Math.sqrt(p * t) + 6);
    List<List<Integer>> sites = new ArrayList<>(List.of(Collections.nCopies(d, 0)));
    Map<List<Integer>, Integer> places = new HashMap<>(Map.of(sites.get(0), 0));
    List<int[]> links = new ArrayList<>();
    for (int i = 0; i < sites.size(); i++) {
      int[] around = new int[2 * d];
      for (int move = 0; move < around.length; move++) {
        List<Integer> to = new ArrayList<>(sites.get(i));
        int moved = Cases.wrap(to.get(move / 2) + 2 * (move % 2) - 1, side);
        to.set(move / 2, move < 2 ? moved : Math.abs(moved));
        Collections.sort(to.subList(1, d));
        if (to.stream().mapToInt(Math::abs).sum() <= edge && !places.containsKey(to)) {
          places.put(to, sites.size());
          sites.add(to);
        }
        around[move] = places.getOrDefault(to, -1);
      }
      links.add(around);
    }
    neighbours = links.toArray(int[][]::new);
    List<Integer> site = new ArrayList<>(sites.get(0));
    site.set(0, Cases.wrap(x, side));
    second = places.get(site);
  }

  /** The mean of (1 - 2q)^K at the origin times the same at x. */
  double weight(double originRate, double secondRate) {
    double[] lost = new double[neighbours.length];
    for (int step = 0; step < t; step++) {
      double[] next = new double[lost.length];
      for (int i = 0; i < lost.length; i++) {
        double q = i == 0 ? originRate : i == second ? secondRate : 0;
        next[i] = (1 - p) * lost[i] + p * (2 * q + (1 - 2 * q) * mean(lost, i));
      }
      lost = next;
    }
    return 1 - lost[0];
  }

  /** The chance of each number of departures from the origin, up to {@code most}. */
  double[] departures(int most) {
    double[][] atLeast = new double[most + 2][neighbours.length];
    Arrays.fill(atLeast[0], 1);
    for (int step = 0; step < t; step++) {
      for (int k = most + 1; k > 0; k--) {
        double[] next = new double[neighbours.length];
        for (int i = 0; i < next.length; i++) {
          next[i] = (1 - p) * atLeast[k][i] + p * mean(atLeast[i == 0 ? k - 1 : k], i);
        }
        atLeast[k] = next;
      }
    }
    double[] chances = new double[most + 1];
    Arrays.setAll(chances, k -> atLeast[k][0] - atLeast[k + 1][0]);
    return chances;
  }

  private double mean(double[] values, int site) {
    double sum = 0;
    for (int neighbour : neighbours[site]) {
      sum += neighbour < 0 ? 0 : values[neighbour];
    }
    return sum / neighbours[site].length;
  }
}
