package dev.locklab.locks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.locks.spec.Option;
import dev.locklab.locks.spec.Spec;
import dev.locklab.locks.spec.SpecException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocksTest {
  /** Registered in this module's test resources. */
  public static final class Provided implements LockProvider {
    @Override
    public String name() {
      return "provided";
    }

    @Override
    public List<Option> options() {
      return List.of(Option.choice("fair", "no", "yes"), Option.integer("owner", 0, 9, 0));
    }

    @Override
    public Lock create(Spec spec) {
      return new ReentrantLock(spec.choice("fair").equals("yes"));
    }
  }

  public static final class Throwing extends ReentrantLock {
    public Throwing() {
      throw new IllegalStateException("no\nway");
    }
  }

  @Test
  void caseSpacesAndOrderDoNotMatter() {
    assertThat(Locks.canonical(" BackOff : MIN = 02:max=9\u00a0")).isEqualTo("backoff:max=9:min=2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      tikcet                 | did you mean 'ticket'?
      ReentrantLock          | did you mean 'jdk'?
      synchronized           | did you mean 'jdk'?
      FairLock               | did you mean 'jdk-fair'?
      SpinLock               | did you mean 'ttas'?
      MCSLock                | did you mean 'mcs'?
      TestAndSetLock         | did you mean 'tas'?
      ticket_spinlock        | did you mean 'ticket'?
      mcs,wait=park          | did you mean 'mcs'?
      park_queue             | did you mean 'park-queue'?
      adapt                  | did you mean 'adaptive'?
      banana                 | 'banana'; choose from tas, cas,
      StampedLock            | choose from
      gas                    | choose from
      tas:statistics=true    | did you mean 'stats'?
      two-phase:wait=park    | 'wait'; choose from spins, stats
      "  "                   | the name is missing
      two-phase:spin=1       | did you mean 'spins'?
      two-phase:spins=-1     | from 0 to 1000000
      two-phase:spins=99999999999999999999 | from 0 to 1000000
      ticket:wait=park       | one of spin, yield
      tas:                   | expected key=value
      mcs:wait=spin:wait=park | given twice
      backoff:min=9:max=8    | must not exceed
      no.such.Lock           | not found
      java.lang.String       | does not implement
      dev.locklab.locks.CountingLock | no public no-argument constructor
      dev.locklab.locks.LocksTest$Throwing | no way
      """)
  void aBadSpecFailsAtOnceInOneLine(String spec, String cause) {
    assertThatThrownBy(() -> Locks.factory(spec))
        .isInstanceOf(SpecException.class)
        .hasMessageContainingAll("'" + spec + "'", cause)
        .hasMessageNotContaining("\n");
  }

  @Test
  void findsALockByClassOrProvider() {
    assertThat(Locks.create("java.util.concurrent.locks.ReentrantLock"))
        .isInstanceOf(ReentrantLock.class);
    assertThat(((ReentrantLock) Locks.create("Provided:fair=yes:owner=7:fence=true")).isFair())
        .isTrue();
    assertThat(Locks.catalog()).last().isInstanceOf(Provided.class);
  }

  @Test
  void theDefaultIsAdaptiveAndKeepsNoStatistics() {
    Lock lock = Locks.configured("unset").get();
    assertThat(lock).isExactlyInstanceOf(AdaptiveLock.class);
    assertThat(Locks.statistics(lock)).isEmpty();
  }

  @Test
  void tellsWhichLockEachNameGotAndFromWhere() {
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setProperty("locklab.lock.told", "MCS");
    System.setProperty("locklab.verbose", "true");
    System.setProperty("locklab.locks.told", "tas");
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      Locks.configured("told");
      Locks.configured("told");
    } finally {
      System.setErr(err);
      System.clearProperty("locklab.verbose");
      System.clearProperty("locklab.locks.told");
    }
    Locks.configured("untold");
    assertThat(printed.toString(UTF_8).lines())
        .containsExactly(
            "locklab: system property locklab.locks.told is not a setting, and has no effect",
            "locklab: told: mcs, from system property locklab.lock.told");
    assertThat(Locks.choices())
        .contains(
            new LockChoice("told", "mcs", "system property locklab.lock.told"),
            new LockChoice("untold", "adaptive", "the default"));
  }

  @Test
  void aBadSettingSaysWhereItWasSet() {
    System.setProperty("locklab.lock.typo", "tass");
    assertThatThrownBy(() -> Locks.configured("typo"))
        .hasMessageContainingAll("'tass'", "system property locklab.lock.typo", "'tas'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"park-queue", "jdk-fair"})
  void statisticsCountWaitsAndHoldsAndReachJmx(String name) throws Exception {
    System.setProperty("locklab.lock." + name, name + ":stats=true");
    Lock lock = Locks.configured(name).get();
    Threads.holding(
            lock,
            () ->
                Threads.holding(
                    lock,
                    () -> {
                      var waiter = Threads.passThrough(lock).asleep();
                      Thread.sleep(5);
                      return waiter;
                    }))
        .result();
    Threads.passThrough(Locks.configured(name).get()).result();

    LockStatistics statistics = Locks.statistics(lock).orElseThrow();
    assertThat(statistics.getContendedShare()).isEqualTo(1.0 / 3);
    assertThat(statistics.getMaxWaitNanos())
        .isGreaterThan(4_000_000)
        .isEqualTo(statistics.getTotalWaitNanos());
    assertThat(statistics.getMaxHoldNanos()).isBetween(4_000_000L, statistics.getTotalHoldNanos());
    ObjectName address = new ObjectName("dev.locklab:type=Lock,name=" + name);
    assertThat(ManagementFactory.getPlatformMBeanServer().getAttribute(address, "Acquisitions"))
        .isEqualTo(3L);
  }
}
