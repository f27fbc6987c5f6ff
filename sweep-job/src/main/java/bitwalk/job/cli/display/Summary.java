package bitwalk.job.cli.display;

import static bitwalk.job.cli.display.Amounts.count;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.model.Point;
import bitwalk.job.checks.Agreement;
import bitwalk.job.checks.Comparison;
import bitwalk.job.checks.Crossover;
import bitwalk.job.store.Release;
import bitwalk.job.store.ResultFolder;
import bitwalk.job.tables.Findings;
import bitwalk.job.tables.Report;
import bitwalk.job.tables.rows.EfficacyRow;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Prints what a sweep found: results to one stream, warnings to the other. It is plain ASCII. */
public final class Summary {
  private Summary() {}

  /** Without a report, another command has written the tables, and prints their summary. */
  public static void print(
      String name, ResultFolder folder, Optional<Report> report, PrintWriter out, PrintWriter err) {
    if (report.isPresent()) {
      print(name, report.get(), out, err);
    } else {
      out.println(
          name + ": another run has put these batches in the tables, and prints the summary");
      out.println("Tables in " + folder);
      out.println();
      out.flush();
    }
  }

  public static void print(String name, Report report, PrintWriter out, PrintWriter err) {
    Findings found = report.findings();
    String unfinished =
        found.incomplete() == 0 ? "" : format(", %,d unfinished", found.incomplete());
    out.println(
        format(
            "%s: %s%s, at t = %,d",
            name, count(found.points(), "point"), unfinished, found.steps()));
    printMeans(found.means(), out);
    printEfficacies(found.efficacies(), out);
    printMeans(found.covers(), out);
    out.println();
    printUncovered(found, out);
    printAgreement(found.agreement(), out);
    printWeakErrors(found, out);
    printLocation(report, out);
    warnOfDisagreement(name, found.agreement(), err);
    warnOfCrossovers(name, found, err);
    warnOfMixedReleases(name, found, err);
    err.flush();
  }

  public static void printLocation(Report report, PrintWriter out) {
    out.println("Tables in " + report.folder());
    out.println("  " + String.join(", ", report.tables()));
    out.println("To see them: " + Program.name() + " plot " + shellWord(report.folder()));
    out.println();
    out.flush();
  }

  /** The short name of what has this label in the tables. */
  public static String name(String label) {
    return label
        .replace("global_magnetization", "M")
        .replace("origin_magnetization", "origin spin")
        .replace("patch_magnetization", "patch");
  }

  private static String shellWord(String text) {
    return text.matches("[\\w/:.,@%+=-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  private static void printMeans(Findings.Some<Findings.PointLine> means, PrintWriter out) {
    List<String> heading = new ArrayList<>(List.of("point", "realizations"));
    List<List<String>> rows = new ArrayList<>();
    for (Findings.PointLine line : means.first()) {
      List<String> row = new ArrayList<>();
      row.add(brief(line.means().get(0).point()));
      row.add(format("%,d", line.realizations()));
      for (Comparison mean : line.means()) {
        row.addAll(List.of(Digits.withError(mean), Digits.exact(mean)));
        if (rows.isEmpty()) {
          heading.addAll(List.of(name(mean.what()), "exact"));
        }
      }
      rows.add(row);
    }
    printTable(heading, rows, means.count(), "averages", out);
  }

  private static void printEfficacies(Findings.Some<EfficacyRow> lines, PrintWriter out) {
    List<List<String>> rows = new ArrayList<>();
    for (EfficacyRow line : lines.first()) {
      rows.add(
          List.of(
              brief(line.point()),
              Digits.withError(line.efficacy(), line.stderr()),
              Digits.toErrorDigits(line.exact(), line.stderr()),
              Double.isFinite(line.limit()) ? format("%.5f", line.limit()) : Digits.UNKNOWN));
    }
    List<String> heading = List.of("point", "efficacy", "exact", "paper, t -> infinity");
    printTable(heading, rows, lines.count(), "efficacy", out);
  }

  private static void printTable(
      List<String> heading, List<List<String>> rows, long total, String table, PrintWriter out) {
    if (rows.isEmpty()) {
      return;
    }
    List<List<String>> all = new ArrayList<>(List.of(heading));
    all.addAll(rows);
    int[] widths = new int[heading.size()];
    for (List<String> row : all) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    out.println();
    for (List<String> row : all) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        text.append(format("  %" + (i == 0 ? "-" : "") + widths[i] + "s", row.get(i)));
      }
      out.println(text);
    }
    if (total > rows.size()) {
      out.println(format("  ... and %,d more in the %s table", total - rows.size(), table));
    }
  }

  private static void printAgreement(Agreement agreement, PrintWriter out) {
    if (agreement.compared() > 0) {
      boolean agree = agreement.disagreements().isEmpty();
      String verdict = agree ? "agree" : "DISAGREE";
      if (agree && agreement.weak() == agreement.compared()) {
        verdict = "show no conflict";
      }
      out.println(
          format(
              "Simulation and exact values %s: %s compared.",
              verdict, count(agreement.compared(), "value")));
      if (agreement.scored() > 0) {
        out.println(
            format(
                "  %.1f%% of the means lie within 2 standard errors, and the largest |z| is %s.",
                100.0 * agreement.withinTwo() / agreement.scored(),
                agreement.largestZ() < 100 ? format("%.1f", agreement.largestZ()) : "over 100"));
      }
      if (agree && agreement.largestZ() > 5) {
        out.println("  Among so many means, a want of rare events can give such a z by chance.");
      }
      for (Comparison rare : agreement.mostUnderrated()) {
        out.println(
            format(
                "  That figure leaves out %s with too small an error: the sample is tiny,",
                count(agreement.underrated(), "mean")));
        out.println(
            "  or lacks the rare events that carry the mean. More batches help. The worst:");
        out.println("  " + describe(rare));
      }
    }
    if (agreement.weak() > 0) {
      out.println(
          format(
              "  %,d rest on fewer than %d independent samples, where only a gross error would show.",
              agreement.weak(), Agreement.FEW_SAMPLES));
    }
    if (agreement.unknown() > 0) {
      out.println(format("No exact value is in reach for %s.", count(agreement.unknown(), "mean")));
    }
  }

  private static void printUncovered(Findings found, PrintWriter out) {
    for (Comparison least : found.uncovered().first()) {
      out.println(
          format(
              "At %s some realizations were not covered by t = %,d.",
              count(found.uncovered().count(), "point"), found.steps()));
      out.println("  Their cover_time is cut off there, so its mean is too low; raise steps.");
      out.println(
          format(
              "  The most are at %s: %,.0f of %,d.",
              brief(least.point()), (1 - least.value()) * least.samples(), least.samples()));
    }
  }

  private static void printWeakErrors(Findings found, PrintWriter out) {
    for (Comparison fewest : found.rough().first()) {
      out.println(
          format(
              "The errors of %s rest on fewer than %d independent samples, and may be far too small.",
              count(found.rough().count(), "point"), Findings.ENOUGH_SAMPLES));
      String samples =
          Couplings.isQuenched(fewest.point().coupling())
              ? "%,d, since a quenched batch is one sample; raise batches"
              : "%,d; raise batches";
      out.println(format("  %s has " + samples + ".", brief(fewest.point()), fewest.samples()));
    }
    if (found.agreement().eventless() > 0) {
      out.println(
          format(
              "No event was seen in %s: all samples were equal, so the error of 0 says nothing.",
              count(found.agreement().eventless(), "mean")));
    }
  }

  private static void warnOfDisagreement(String name, Agreement agreement, PrintWriter err) {
    if (agreement.disagreements().isEmpty()) {
      return;
    }
    err.println(
        "warning: " + name + ": the simulation DISAGREES with the exact values. The worst:");
    for (Comparison gap : agreement.disagreements()) {
      err.println(describe(gap));
    }
    err.println(
        "  Chance does this to fewer than 1 in 1,000 correct sweeps. Try another seed; if it");
    err.println("  happens again, the program is wrong and these results should not be used.");
  }

  private static String describe(Comparison gap) {
    return format(
        "  %s, %s at t = %,d: %s, exact %s",
        gap.point().id(), gap.what(), gap.t(), Digits.withError(gap), Digits.exact(gap));
  }

  private static void warnOfMixedReleases(String name, Findings found, PrintWriter err) {
    if (found.releases().contains(Release.FIRST) && found.releases().size() > 1) {
      err.println(
          "warning: " + name + ": the folder mixes batches of the first release with later ones.");
      err.println(
          "  Means and errors hold, but that release drew other paths from a seed, and other");
      err.println(
          "  rates from a beta law. Such points then share no rates, so their efficacies have");
      err.println("  larger errors. points.releases tells them apart; a new folder avoids both.");
    }
  }

  private static void warnOfCrossovers(String name, Findings found, PrintWriter err) {
    Findings.Some<Crossover> crossovers = found.crossovers();
    if (crossovers.count() == 0) {
      return;
    }
    err.println(
        format(
            "warning: %s: steps = %,d is past the crossover of %s.",
            name, found.steps(), count(crossovers.count(), "quenched point")));
    err.println("  The sample lacks the slow systems that then carry the origin's mean spin,");
    err.println("  so that mean and its error bar tend to come out too small.");
    for (Crossover crossover : crossovers.first()) {
      BigDecimal enough =
          BigDecimal.valueOf(Math.min(crossover.batchesNeeded(), Long.MAX_VALUE))
              .round(new MathContext(2, RoundingMode.UP));
      err.println(
          format(
              "  %s: the least rate is %.2g with batches = %d; batches = %.0f would do",
              brief(crossover.point()), crossover.leastRate(), crossover.batches(), enough));
    }
    if (crossovers.first().get(0).hasField()) {
      err.println("  Use the rows of origin_field, which has the same mean and no crossover.");
    } else {
      err.println("  origin_field has the same mean and no crossover. To measure it, put");
      err.println("  observables = [\"origin_field\"] under [measure], and run into a new folder.");
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is Error Prone's own.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** The point's id without the usual p and first spin, so that a row fits a terminal. */
  private static String brief(Point point) {
    return point.id().replace(" p=1 ", " ").replace(" s0=1 ", " ");
  }
}
