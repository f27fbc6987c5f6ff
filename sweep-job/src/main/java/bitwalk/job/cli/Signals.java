package bitwalk.job.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Catches the first SIGINT or SIGTERM while it is open. A shutdown hook would be too late: Spark
 * and Hadoop close down in hooks of their own, and the tables need both. The JDK's only way to
 * catch a signal is sun.misc.Signal, reached by reflection since javac warns of any direct use.
 */
final class Signals implements AutoCloseable {
  private static final Map<String, Integer> NUMBERS = Map.of("INT", 2, "TERM", 15);

  private final Runnable action;
  private final Map<Object, Object> previous = new HashMap<>();
  private Method handle;
  private int caught;

  Signals(Runnable action) {
    this.action = action;
    try {
      install();
    } catch (ReflectiveOperationException e) {
      close(); // As under -Xrs. A signal then ends the run like a kill, which the store survives.
    }
  }

  /** As shells report it: 128 plus the number of the signal, if one came. */
  synchronized OptionalInt exitCode() {
    return caught == 0 ? OptionalInt.empty() : OptionalInt.of(128 + caught);
  }

  @Override
  public synchronized void close() {
    try {
      for (Map.Entry<Object, Object> signal : previous.entrySet()) {
        handle.invoke(null, signal.getKey(), signal.getValue());
      }
      previous.clear();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot restore the signal handlers", e);
    }
  }

  private synchronized void install() throws ReflectiveOperationException {
    Class<?> signalType = Class.forName("sun.misc.Signal");
    Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
    handle = signalType.getMethod("handle", signalType, handlerType);
    MethodHandle run =
        MethodHandles.publicLookup()
            .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    for (Map.Entry<String, Integer> kind : NUMBERS.entrySet()) {
      Runnable receive = () -> receive(kind.getValue());
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run.bindTo(receive), 0, signalType));
      Object signal = signalType.getConstructor(String.class).newInstance(kind.getKey());
      previous.put(signal, handle.invoke(null, signal, handler));
    }
  }

  private synchronized void receive(int number) {
    caught = number;
    close();
    action.run();
  }
}
