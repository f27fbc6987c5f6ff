package bitwalk.job.store;

import bitwalk.job.disk.Disk;
import java.util.List;
import java.util.Optional;

/**
 * One round as it was found in the store.
 *
 * @param files its listing, if it was read rather than written by this run
 * @param settings empty if no file of the round is whole
 * @param committed whether it has a commit file; if not, it is being written or its run was killed
 * @param tallies those in files that passed every checksum
 * @param lost those that the commit file lists in damaged or missing files
 * @param damage a line for each such file
 */
record Round(
    String name,
    List<Disk.Listed> files,
    Optional<FolderSettings> settings,
    boolean committed,
    List<Stored> tallies,
    List<Stored> lost,
    List<String> damage) {

  static Round justCommitted(String name, FolderSettings settings, List<Stored> tallies) {
    return new Round(name, List.of(), Optional.of(settings), true, tallies, List.of(), List.of());
  }

  boolean sound() {
    return committed && damage.isEmpty();
  }

  /**
   * When a file of it last changed. Folders have no true time in an object store, and an empty one
   * may be about to get its first file.
   */
  long modified() {
    return files.stream().mapToLong(Disk.Listed::modified).max().orElse(Long.MAX_VALUE);
  }
}
