package bitwalk.engine.walk.kernel;

import bitwalk.engine.model.Axis;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Observable;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a kernel can run. It names all that it knows, so it is given nothing that came after it.
 *
 * @param axes those on which a point may be off the default
 * @param condition what else it needs, such as a dimension
 */
public record Support(
    Set<Axis> axes,
    Set<Class<?>> couplings,
    Set<Observable> observables,
    Predicate<Walk> condition) {

  public static final Set<Axis> INFINITE_LATTICE =
      Set.of(Axis.D, Axis.AGENTS, Axis.P, Axis.ORIGIN_SPIN, Axis.Q);

  /** Those of {@link FlipRates}, under which the order of the departures is immaterial. */
  public static final Set<Class<?>> RATES =
      Set.of(Coupling.Symmetric.class, Coupling.Asymmetric.class, Coupling.Quenched.class);

  /** What is read from the spins and the origin's departures at a measuring time. */
  public static final Set<Observable> SPINS_AND_DEPARTURES =
      Set.of(
          Observable.GLOBAL_MAGNETIZATION,
          Observable.ORIGIN_MAGNETIZATION,
          Observable.PATCH_MAGNETIZATION,
          Observable.ORIGIN_DEPARTURES,
          Observable.PROFILE,
          Observable.ORIGIN_FIELD,
          Observable.CORRELATION);

  /** All three of the sets above. */
  public static Support onInfiniteLattice(Predicate<Walk> condition) {
    return new Support(INFINITE_LATTICE, RATES, SPINS_AND_DEPARTURES, condition);
  }

  boolean includes(Walk walk) {
    return axes.containsAll(Axis.usedBy(walk.point()))
        && couplings.contains(walk.point().coupling().getClass())
        && Stream.of(Observable.values()).filter(walk::measures).allMatch(observables::contains)
        && condition.test(walk);
  }
}
