package dev.locklab.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.ClassLayout;

class PaddedTest {
  static final class Hot extends Padded {
    byte small;
    int medium;
    long large;
    Object reference;
  }

  @Test
  void noFieldOfASubclassSlipsIntoThePadding() {
    assertThat(ClassLayout.parseClass(Hot.class).fields())
        .filteredOn(
            field ->
                field.hostClass().equals(Hot.class.getName())
                    || field.classShortName().endsWith("Hot"))
        .hasSize(4)
        .allSatisfy(field -> assertThat(field.offset()).isGreaterThanOrEqualTo(Padded.BYTES));
  }
}
