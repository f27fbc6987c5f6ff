package bitwalk.job.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Looks at the sockets of a test's own processes, through Linux's /proc. */
final class Sockets {
  /** 127.0.0.1, the same within IPv6, and ::1, as a little-endian kernel spells them. */
  private static final String LOOPBACK = "((0{16}FFFF0000)?0100007F|0{24}01000000):.*";

  private static final String LISTENING = "0A";

  private Sockets() {}

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Checks the child and its descendants. Systems without /proc go unchecked. */
  static void assertOnlyLoopback(Child child) throws IOException {
    Path net = Path.of("/proc/self/net");
    if (!Files.isDirectory(net)) {
      return;
    }
    Set<String> open = new HashSet<>();
    for (ProcessHandle process :
        Stream.concat(Stream.of(child.handle()), child.handle().descendants()).toList()) {
      open.addAll(descriptors(process));
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(net.resolve("tcp"), net.resolve("tcp6"))) {
      for (String row : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] column = row.strip().split(" +", -1);
        if (column[3].equals(LISTENING) && open.contains("socket:[" + column[9] + "]")) {
          addresses.add(column[1]);
        }
      }
    }
    assertThat(addresses).isNotEmpty().allMatch(address -> address.matches(LOOPBACK));
  }

  private static List<String> descriptors(ProcessHandle process) throws IOException {
    List<String> targets = new ArrayList<>();
    String[] names = Path.of("/proc/" + process.pid() + "/fd").toFile().list();
    for (String name : names == null ? new String[0] : names) {
      try {
        targets.add(
            Files.readSymbolicLink(Path.of("/proc/" + process.pid(), "fd", name)).toString());
      } catch (NoSuchFileException closedMeanwhile) {
        // A descriptor that is gone is not listening.
      }
    }
    return targets;
  }
}
