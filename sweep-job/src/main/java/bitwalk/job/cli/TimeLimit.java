package bitwalk.job.cli;

import bitwalk.job.spec.BadInputException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the value of {@code --max-time}. */
final class TimeLimit {
  private static final String NUMBER = "([0-9]{1,9}(?:\\.[0-9]{1,9})?)";
  private static final Pattern FORM =
      Pattern.compile("(?:Nd)?(?:Nh)?(?:Nm(?:in)?)?(?:Ns)?".replace("N", NUMBER));
  private static final int[] SECONDS = {86_400, 3600, 60, 1};

  private TimeLimit() {}

  static Duration parse(String text) {
    Matcher parts = FORM.matcher(text.replace(" ", "").toLowerCase(Locale.ROOT));
    double seconds = 0;
    if (parts.matches()) {
      for (int unit = 0; unit < SECONDS.length; unit++) {
        String number = parts.group(unit + 1);
        seconds += number == null ? 0 : Double.parseDouble(number) * SECONDS[unit];
      }
    }
    if (seconds == 0) {
      throw new BadInputException(
          "--max-time \"%s\" is not a length of time; write it like 90s, 30m, 2h or 1h30m"
              .formatted(text));
    }
    return Duration.ofMillis((long) Math.ceil(seconds * 1000));
  }
}
