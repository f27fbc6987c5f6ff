package bitwalk.engine.theory.lattice;

import bitwalk.engine.model.Patch;
import bitwalk.engine.model.Point;
import bitwalk.engine.numerics.Cache;
import bitwalk.engine.numerics.DiscreteGauss;
import bitwalk.engine.theory.agent.Basis;
import bitwalk.engine.theory.agent.Lattice;
import bitwalk.engine.theory.agent.SiteBlock;
import bitwalk.engine.theory.agent.SiteBlock.Site;
import bitwalk.engine.theory.agent.TimeWindow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Map.Entry;

/**
 * Sums 1 - f^N over the sites of a region, the origin aside, from few of them.
 *
 * <p>Sites that symmetry makes equal count once, and those beyond the agents' reach not at all. A
 * core is summed site by site. Around it lie cubic shells, each twice as wide as the last, over
 * which f is smooth on the even and on the odd sites. There a Gauss rule on each axis stands in for
 * the sum, so the cost grows only as ln t.
 *
 * @param order the number of Gauss nodes across a shell, for each parity
 */
record SiteQuadrature(Lattice lattice, TimeWindow window, int order) {
  private static final long LARGEST_PATCH = 1_000_000;
  private static final int MOST_CLASSES = 7000;
  private static final Cache<Basis> BASES = new Cache<>(basis -> Basis.doubles(basis.rows()));
  private static final Cache<List<SiteBlock>> BLOCKS =
      new Cache<>(blocks -> blocks.stream().mapToLong(SiteBlock::doubles).sum());

  private record Node(double distance, int parity) {}

  /** The corrupted zone of N agents has an edge whose relative width is 1 / ln N. */
  static SiteQuadrature of(TimeWindow window, Point point) {
    int agents = point.agents();
    int order = agents <= 4 ? 9 : agents <= 16 ? 11 : agents <= 128 ? 16 : agents <= 4096 ? 26 : 48;
    return new SiteQuadrature(Lattice.of(point), window, order);
  }

  /** The distance beyond which N u is below 1e-12 after so many jumps, by Bernstein's bound. */
  private double reach(double jumps) {
    double exponent = 28 + order / 3.0;
    return exponent / 3 + Math.sqrt(exponent * exponent / 9 + 2 * exponent * jumps / lattice.d());
  }

  /** How many sites along x may differ from +1. An agent leaves x no sooner than at x + 1. */
  int touched(int radius, double p, double t) {
    double farthest = Math.min(Math.min(t, window.range()) - 1, Math.floor(lattice.side() / 2));
    return (int) Math.max(0, Math.min(Math.min(radius, farthest), reach(p * t)));
  }

  /** Beyond this the number of sites makes the sum over the whole lattice cost more than a run. */
  boolean reachesLattice() {
    return lattice.d() <= 2
        || window.range() <= TimeWindow.SHORTEST
        || (lattice.d() == 3 && !window.interpolates())
        || classes() <= MOST_CLASSES;
  }

  /** The number of sites that no symmetry makes equal: L / 2 + d choose d. */
  private double classes() {
    double classes = 1;
    for (int axis = 1; axis <= lattice.d(); axis++) {
      classes *= (Math.floor(lattice.side() / 2) + axis) / axis;
    }
    return classes;
  }

  boolean reaches(Patch patch) {
    return patch.side() <= lattice.side()
        && (patch.volume(lattice.d()) <= LARGEST_PATCH || reachesLattice());
  }

  Basis basis(SiteBlock block) {
    return BASES.get(List.of(window, block), () -> window.basis(block));
  }

  /** Whether all of a region is within reach. */
  boolean covers(Region region) {
    List<Double> corner = new ArrayList<>();
    for (int axis = 0; axis < lattice.d(); axis++) {
      corner.add(
          (double) Math.min(lattice.length() / 2, Math.max(-region.low(axis), region.high(axis))));
    }
    return withinReach(corner);
  }

  List<SiteBlock> blocks(Region region) {
    return BLOCKS.get(
        List.of(this, region),
        () -> {
          long end = Math.min((long) reach(window.jumps()), lattice.length() / 2) + 1;
          List<SiteBlock> blocks = new ArrayList<>();
          List<Entry<Site, Double>> pending = new ArrayList<>();
          long inner = 0;
          for (long outer = window.interpolates() ? SiteBlock.CORE : end; inner < end; outer *= 2) {
            pending.addAll(shell(region, inner, Math.min(outer, end)));
            inner = outer;
            // Small shells share blocks, since short loops are slow.
            if (pending.size() >= SiteBlock.BLOCK || inner >= end) {
              blocks.addAll(SiteBlock.blocks(pending));
              pending.clear();
            }
          }
          return List.copyOf(blocks);
        });
  }

  /** The sites (x, 0, ...) within reach, from x = 1 to {@code radius}. */
  List<SiteBlock> ray(int radius) {
    return BLOCKS.get(
        List.of(this, radius),
        () -> {
          List<Entry<Site, Double>> sites = new ArrayList<>();
          for (int x = 1;
              x <= Math.min(radius, lattice.side() / 2) && withinReach(List.of((double) x));
              x++) {
            List<Double> position = new ArrayList<>(Collections.nCopies(lattice.d() - 1, 0.0));
            position.add((double) x);
            sites.add(Map.entry(new Site(position, x % 2), 1.0));
          }
          return List.copyOf(SiteBlock.blocks(sites));
        });
  }

  /**
   * The sites whose largest coordinate is at least {@code inner} and below {@code outer}. The end
   * nodes of a dense Gauss rule lie on the end sites, give or take a rounding error.
   */
  private List<Entry<Site, Double>> shell(Region region, long inner, long outer) {
    Map<Site, Double> sites = Map.of(new Site(List.of(), 0), 1.0);
    for (int axis = 0; axis < lattice.d(); axis++) {
      sites = extend(sites, axis(region.low(axis), region.high(axis), inner, outer));
    }
    return sites.entrySet().stream()
        .filter(entry -> entry.getKey().extent() > Math.max(inner, 1) - 0.5)
        .toList();
  }

  private Map<Site, Double> extend(Map<Site, Double> sites, Map<Node, Double> axis) {
    Map<Site, Double> extended = new LinkedHashMap<>();
    sites.forEach(
        (site, weight) ->
            axis.forEach(
                (node, factor) -> {
                  List<Double> position = new ArrayList<>(lattice.d());
                  position.addAll(site.position());
                  position.add(node.distance());
                  if (withinReach(position)) {
                    Collections.sort(position);
                    Site longer = new Site(position, site.parity() ^ node.parity());
                    extended.merge(longer, weight * factor, Double::sum);
                  }
                }));
    return extended;
  }

  private Map<Node, Double> axis(long low, long high, long inner, long outer) {
    Map<Node, Double> nodes = new LinkedHashMap<>();
    // What lies more than half way around has the distances from back to last.
    long back = lattice.length() - high;
    long last = Math.min(outer - 1, (lattice.length() - 1) / 2);
    if (inner == 0) {
      addPanel(nodes, Math.max(low, 1 - outer), Math.min(high, outer - 1), Integer.MAX_VALUE);
      addPanel(nodes, back, last, Integer.MAX_VALUE);
    } else {
      addPanel(nodes, Math.max(low, 1 - inner), Math.min(high, inner - 1), 2 * order);
      addPanel(nodes, inner, Math.min(high, outer - 1), order);
      addPanel(nodes, inner, Math.min(-low, outer - 1), order);
      addPanel(nodes, back, Math.min(last, inner - 1), 2 * order);
      addPanel(nodes, Math.max(back, inner), last, order);
    }
    return nodes;
  }

  private static void addPanel(Map<Node, Double> nodes, long low, long high, int order) {
    for (long first = low; first <= Math.min(low + 1, high); first++) {
      long points = (high - first) / 2 + 1;
      DiscreteGauss rule = new DiscreteGauss(points, order);
      for (int i = 0; i < rule.size(); i++) {
        double x = (double) (first + points - 1) + 2 * rule.offset(i);
        nodes.merge(new Node(Math.abs(x), (int) (first & 1)), rule.weight(i), Double::sum);
      }
    }
  }

  private boolean withinReach(List<Double> position) {
    double distance = 0;
    double square = 0;
    for (double x : position) {
      distance += x;
      square += x * x;
    }
    return distance < window.range() && Math.sqrt(square) <= reach(window.jumps());
  }
}
