package dev.locklab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.example.ReleasedProgram;
import dev.locklab.locks.AbstractLock;
import dev.locklab.locks.AdaptiveLock;
import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.StructureSpec;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The programs, specs, settings and serialized locks of release 0.1.0 still work. */
class ReleasedLibraryTest {
  @TempDir Path folder;

  @Test
  void aProgramStillRuns() {
    assertThatNoException().isThrownBy(() -> ReleasedProgram.main(new String[0]));
  }

  /** A subclass that has a method of the same name would no longer load. japicmp allows it. */
  @Test
  void theLocksThatUsersExtendHaveNoNewFinalMethod() {
    String common =
        "lock lockInterruptibly tryLock unlock newCondition isLocked isHeldByCurrentThread"
            + " getHoldCount writeReplace";
    assertThat(finalMethodsOf(AbstractLock.class)).isSubsetOf(common.split(" "));
    assertThat(finalMethodsOf(AdaptiveLock.class))
        .isSubsetOf((common + " tryAcquire release acquire acquireWithin").split(" "));
  }

  private static List<String> finalMethodsOf(Class<?> lock) {
    return Stream.<Class<?>>iterate(
            lock, type -> type.getName().startsWith("dev.locklab."), Class::getSuperclass)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> Modifier.isFinal(method.getModifiers()))
        .filter(method -> (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .map(Method::getName)
        .toList();
  }

  static List<String> lockSpecs() throws IOException {
    return Files.readAllLines(Release.file("lock-specs.txt"));
  }

  @ParameterizedTest
  @MethodSource("lockSpecs")
  void aLockSpecKeepsItsCanonicalFormAndTakesStats(String spec) {
    assertThat(Locks.canonical(" " + spec + " ")).isEqualTo(spec);
    assertThat(Locks.statistics(Locks.create(spec + ":stats=false"))).isEmpty();
    Lock counted = Locks.create(spec + ":STATS=True");
    assertThat(counted.tryLock()).isTrue();
    assertThat(Locks.statistics(counted).orElseThrow().getAcquisitions()).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "counter",
        "sloppy-counter",
        "sloppy-counter:slots=1:threshold=1",
        "sloppy-counter:slots=65536:threshold=1073741824",
        "list",
        "hand-over-hand-list",
        "hybrid-list",
        "hybrid-list:span=1",
        "hybrid-list:span=1073741824",
        "single-lock-queue",
        "queue",
        "bounded-queue",
        "bounded-queue:capacity=1",
        "bounded-queue:capacity=2147483647",
        "hash-table",
        "hash-table:buckets=1",
        "hash-table:buckets=4194304",
        "hash-map",
        "btree",
        "coupled-btree"
      })
  void aStructureSpecKeepsItsCanonicalForm(String spec) {
    assertThat(StructureSpec.parse(spec)).hasToString(spec);
  }

  /** The keys are specs, or "new" and a class. Those made by a spec were held when written. */
  @Test
  void serializedLocksComeBackAsTheyWereAndUnlocked() throws Exception {
    Map<?, ?> stored;
    try (ObjectInputStream in =
        new ObjectInputStream(Files.newInputStream(Release.file("locks.ser")))) {
      stored = (Map<?, ?>) in.readObject();
    }
    assertThat(stored).hasSize(2 * lockSpecs().size() + 12);
    stored.forEach(
        (key, value) -> {
          String spec = key.toString().replace("new ", "");
          assertThat(value).as(spec).hasSameClassAs(Locks.create(spec));
          if (value instanceof ReentrantLock jdk) {
            assertThat(jdk.isFair()).isEqualTo(spec.equals("jdk-fair"));
            assertThat(jdk.isLocked()).isFalse();
          } else if (spec.equals(key)) {
            assertThat(value).hasToString(spec + "[unlocked]");
          }
          assertThat(((Lock) value).tryLock()).as(spec).isTrue();
        });
  }

  /** Prints the general lock, then those of the given names, then a figure from JMX. */
  static final class Configured {
    private Configured() {}

    public static void main(String[] names) throws Exception {
      System.out.println(Locks.configured());
      Stream.of(names).map(Locks::configured).forEach(System.out::println);
      Locks.configured("orders").get().lock();
      System.out.println(
          ManagementFactory.getPlatformMBeanServer()
              .getAttribute(new ObjectName("dev.locklab:type=Lock,name=orders"), "Acquisitions"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"named", "working directory", "class path"})
  void propertiesBeatVariablesWhichBeatTheFile(String fileIsIn) throws Exception {
    Path file = Release.file("locklab.properties");
    boolean named = fileIsIn.equals("named");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dlocklab.lock.stock=cas",
                "-cp",
                (fileIsIn.equals("class path") ? file.getParent() + File.pathSeparator : "")
                    + System.getProperty("java.class.path")));
    if (named) {
      command.addAll(List.of("-Dlocklab.config=" + file, "-Dlocklab.lock=ttas"));
    }
    command.addAll(List.of(Configured.class.getName(), "orders", "stock", "order-lines", "other"));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    Map<String, String> variables = builder.environment();
    variables.keySet().removeIf(name -> name.matches("LOCKLAB_.*|.*JAVA.*_OPTIONS"));
    variables.putAll(Map.of("LOCKLAB_LOCK_STOCK", "mcs", "LOCKLAB_LOCK_ORDER_LINES", "clh"));
    String general = "ticket:wait=yield";
    if (fileIsIn.equals("working directory")) {
      builder.directory(file.getParent().toFile());
    } else {
      builder.directory(folder.toFile());
      variables.put("LOCKLAB_LOCK", "yield");
      general = named ? "ttas" : "yield";
    }
    assertThat(new String(builder.start().getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly(general, "park-queue:stats=true", "cas", "clh", general, "1");
  }
}
