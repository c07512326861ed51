package dev.locklab.benchmarks.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.harness.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Experiment files as people really write them. */
class ExperimentTest {
  @TempDir Path folder;

  private Experiment load(String toml) throws IOException {
    return Experiment.load(Files.writeString(folder.resolve("my.toml"), toml).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      title = “Run #2, Bob’s”         | TITLE     | Run #2, Bob’s
      title = "a “b” 'c' # d" # e"    | TITLE     | a “b” 'c' # d
      title = Is Bob's 2× faster? # ! | TITLE     | Is Bob's 2× faster?
      “locks” = [‘tas’, „jdk“, "mcs”] | LOCKS     | tas & jdk & mcs
      locks = [tas, mcs:wait=park,]   | LOCKS     | tas & mcs:wait=park
      locks = tas, mcs:wait=park      | LOCKS     | tas & mcs:wait=park
      locks = "tas", "jdk"            | LOCKS     | tas & jdk
      workload = mixed                | WORKLOAD  | mixed
      jvm-arg = [-Xmx1g, "-Da=b,c"]   | JVM_ARG   | -Xmx1g & -Da=b,c
      out = ~/my runs                 | OUT       | ~/my runs
      out = 'runs\\new'               | OUT       | runs\\new
      aged = True                     | AGED      | true
      aged = "NO"                     | AGED      | false
      inside = 200ns                  | INSIDE    | 200
      inside = [0, 1.5 µs, "2ms", 1s] | INSIDE    | 0 & 1500 & 2000000 & 1000000000
      inside = 0,100,1_000            | INSIDE    | 0 & 100 & 1000
      inside = [1,500, 0xff]          | INSIDE    | 1 & 500 & 255
      window = 0.5s                   | WINDOW    | 500
      reads = 90%                     | READS     | 90
      threads = 1,2                   | THREADS   | 1 & 2
      threads\u2009=\u200b "2"        | THREADS   | 2
      """)
  void aLooseLineHasItsPlainMeaning(String toml, Key key, String meaning) throws IOException {
    assertThat(String.join(" & ", load(toml).general().texts(key))).isEqualTo(meaning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      inside = 1000000000000000100               | not '1000000000000000100'
      inside = [1, 1_000_000_000_000_000_100]    | not '1000000000000000100'
      inside = -1000000000000000100              | not '-1000000000000000100'
      inside = 18446744073709551716              | not '18446744073709551716'
      inside = 0x10000000000000064               | not '18446744073709551716'
      inside = 4294967396                        | not '4294967396'
      matrix = [{inside = 1000000000000000100}]  | not '1000000000000000100'
      inside = 2s                                | from 0 to 1000000000
      inside = 0.5ns                             | whole number
      inside = 1.500us                           | whole number
      inside = 1,500                             | may be one number or several
      inside = 0,5 ms                            | may be one number or several
      inside = 1, 2, 5 us                        | give each its own
      reads = 1.0                                | whole number
      threads = 2ms                              | not '2ms'
      threads = 010                              | not '010'
      aged = maybe                               | true or false
      out = "results\\new"                       | backslash
      out = “results\\new”                       | backslash
      classpath = "lib\\test.jar"                | backslash
      out = "C:\\Users\\me"                      | 'single quotes'
      out = runs // Here.                        | start a comment with #
      title = Run #2                             | "straight quotes"
      title = C# locks                           | "straight quotes"
      title = "open                              | "straight quotes"
      locks = ["tas" "jdk"]                      | commas
      locks = [tas, jdk                          | both brackets
      threads: 2                                 | key = value
      threads =                                  | put a value
      [matrix]                                   | [[matrix]]
      [[matrix]                                  | [[matrix]]
      Question = "Again?"                        | set twice
      """)
  void anUnclearLineIsNamedWithItsRemedy(String toml, String message) {
    assertThatThrownBy(() -> load("question = '''\n[Why?'''\n\n" + toml + "\nforks = 1\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("my.toml, line 4", message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "size = 5\n[[matrix]]\nthreads = [\n 1, # One].\n 2,\n]\n[[ Matrix ]] # Two.\nthreads = 8",
        "```toml\nmatrix = [\n {threads = [1, 2]},\n {threads = 8},\n]\nsize = 5\n```"
      })
  void bothWaysToWriteMatricesAgree(String toml) throws IOException {
    Experiment experiment = load(toml);
    assertThat(experiment.general().texts(Key.SIZE)).containsExactly("5");
    assertThat(experiment.matrices())
        .map(matrix -> matrix.texts(Key.THREADS))
        .containsExactly(List.of("1", "2"), List.of("8"));
  }

  @Test
  void aLongOrDeepLineIsRefusedLikeAnyOther() {
    for (String unit : List.of("[", "{a=", "\\\"", "“", "9", "1,", " ;")) {
      assertThatThrownBy(() -> load("forks = " + unit.repeat(20_001)))
          .as(unit)
          .isInstanceOf(InputException.class);
    }
  }
}
