package dev.locklab.stress.run;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.locklab.harness.ChildJvm;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * The child JVM in which jcstress runs and starts its forks.
 *
 * <p>jcstress can wait for a hung fork for ever, and writes its results only at the end. So a
 * watchdog ends such a fork, and jcstress goes on to the other tests and its report.
 */
public final class RaceMain {
  /** What jcstress says of a fork that the watchdog has ended. */
  static final String KILLED = "error code 137";

  private static final int IMPATIENCE_AFTER_A_HANG = 3;
  private static final long USUAL_HEAP_MEGABYTES = 256;

  private RaceMain() {}

  /** Takes the seconds that a fork may live, followed by jcstress's own arguments. */
  public static void main(String[] args) throws Exception {
    ChildJvm.dieWithParent();
    Thread watchdog = new Thread(() -> watch(SECONDS.toNanos(Long.parseLong(args[0]))));
    watchdog.setDaemon(true);
    watchdog.start();
    List<String> arguments = new ArrayList<>(List.of(args).subList(1, args.length));
    arguments.addAll(List.of("-hs", Long.toString(forkHeapMegabytes())));
    Options options = new Options(arguments.toArray(String[]::new));
    if (!options.parse()) {
      System.exit(1);
    }
    new JCStress(options) {
      /** Called once the JVM modes are known: the place to leave one out. */
      @Override
      public SortedSet<String> getTests() {
        if (!options.isSplitCompilation()) {
          // On JDK 17 each fork would run again with biased locking, which concerns only monitors.
          VMSupport.getAvailableVMConfigs()
              .removeIf(mode -> mode.origArgs().contains("-XX:+UseBiasedLocking"));
        }
        return super.getTests();
      }
    }.run();
  }

  /**
   * jcstress gives a fork this size as -Xms and -Xmx, and then this JVM's options. So the fork
   * starts only if the size lies between the user's own -Xms and -Xmx.
   */
  private static long forkHeapMegabytes() {
    return Math.min(
        Math.max(USUAL_HEAP_MEGABYTES, megabytesOf("MinHeapSize")), megabytesOf("MaxHeapSize"));
  }

  private static long megabytesOf(String flag) {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return Long.parseLong(vm.getVMOption(flag).getValue()) >> 20;
  }

  private static void watch(long lifetimeNanos) {
    Map<ProcessHandle, Long> firstSeen = new HashMap<>();
    long limit = lifetimeNanos;
    while (true) {
      LockSupport.parkNanos(MILLISECONDS.toNanos(500));
      long now = System.nanoTime();
      for (ProcessHandle fork : ProcessHandle.current().children().toList()) {
        if (now - firstSeen.computeIfAbsent(fork, key -> now) > limit) {
          fork.destroyForcibly();
          limit = lifetimeNanos / IMPATIENCE_AFTER_A_HANG;
        }
      }
    }
  }
}
