package bitwalk.job.run;

/** What a run tells its user while it goes. */
public interface Observer {
  /**
   * Called ten times a second during a round, and once when it is committed.
   *
   * @param done the fraction of the sweep's work, counting the round in hand by the clock
   * @param stepsPerSecond agent steps; NaN, like the time left, until a round has been timed
   */
  void progress(double done, double stepsPerSecond, double secondsLeft, boolean committed);

  void note(String message);
}
