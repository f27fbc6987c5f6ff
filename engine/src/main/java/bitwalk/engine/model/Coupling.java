package bitwalk.engine.model;

import java.io.Serializable;
import java.util.Objects;

/** How likely an agent is to flip the spin it leaves. */
public sealed interface Coupling extends Serializable {
  /** A stable spelling, such as {@code 0.3}, {@code (0.8,0.2)} or {@code uniform(0,1)}. */
  String label();

  /** One rate for every site and either spin. */
  record Symmetric(double q) implements Coupling {
    public Symmetric {
      q = Numbers.probability("q", q);
    }

    @Override
    public String label() {
      return Numbers.text(q);
    }
  }

  /** A +1 spin flips with probability {@code plus}, a -1 spin with {@code minus}. */
  record Asymmetric(double plus, double minus) implements Coupling {
    public Asymmetric {
      plus = Numbers.probability("plus", plus);
      minus = Numbers.probability("minus", minus);
    }

    @Override
    public String label() {
      return "(" + Numbers.text(plus) + "," + Numbers.text(minus) + ")";
    }
  }

  /** Each site has a symmetric rate of its own, shared by the realizations of one batch. */
  record Quenched(RateDistribution rates) implements Coupling {
    public Quenched {
      Objects.requireNonNull(rates, "rates");
    }

    @Override
    public String label() {
      return rates.label();
    }
  }
}
