package bitwalk.job.store;

import java.io.IOException;

/** A tally is no longer where the ledger has it: another run replaced it, or it was damaged. */
public final class StaleException extends IOException {
  private static final long serialVersionUID = 1;

  StaleException(String file, IOException cause) {
    super("cannot read " + file + ": " + cause.getMessage(), cause);
  }
}
