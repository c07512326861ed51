package dev.locklab.primitives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.invoke.MethodHandles;
import org.junit.jupiter.api.Test;

class FieldsTest {
  private static final IntField<FieldsTest> NUMBER =
      IntField.of(MethodHandles.lookup(), FieldsTest.class, "number");
  private static final ReferenceField<FieldsTest, String> TEXT =
      ReferenceField.of(MethodHandles.lookup(), FieldsTest.class, "text", String.class);
  private static final ByteField<FieldsTest> FLAG =
      ByteField.of(MethodHandles.lookup(), FieldsTest.class, "flag");

  volatile byte flag;
  volatile int number;
  volatile String text;

  @Test
  void testAndSetTellsWhetherTheFieldWasSet() {
    assertThat(NUMBER.testAndSet(this)).isFalse();
    assertThat(NUMBER.testAndSet(this)).isTrue();
    assertThat(number).isEqualTo(1);
  }

  @Test
  void aByteIsSetSwappedAndCleared() {
    assertThat(FLAG.testAndSet(this)).isFalse();
    assertThat(FLAG.testAndSet(this)).isTrue();
    assertThat(FLAG.compareAndSwap(this, (byte) 0, (byte) 5)).isOne();
    assertThat(FLAG.compareAndSwap(this, (byte) 1, (byte) 7)).isOne();
    assertThat(flag).isEqualTo((byte) 7);
    FLAG.clearRelease(this);
    assertThat(flag).isZero();
  }

  @Test
  void compareAndSwapReturnsWhatItSaw() {
    NUMBER.storeRelease(this, 7);
    assertThat(NUMBER.compareAndSwap(this, 3, 9)).isEqualTo(7);
    assertThat(NUMBER.compareAndSwap(this, 7, 9)).isEqualTo(7);
    assertThat(NUMBER.loadAcquire(this)).isEqualTo(9);
  }

  @Test
  void fetchAndAddReturnsTheOldValueAndWraps() {
    number = Integer.MAX_VALUE;
    assertThat(NUMBER.fetchAndAdd(this, 1)).isEqualTo(Integer.MAX_VALUE);
    assertThat(number).isEqualTo(Integer.MIN_VALUE);
  }

  @Test
  void referencesAreComparedByIdentity() {
    assertThat(TEXT.swap(this, "a")).isNull();
    assertThat(TEXT.compareAndSwap(this, String.valueOf(new char[] {'a'}), "b")).isEqualTo("a");
    assertThat(TEXT.compareAndSwap(this, "a", "c")).isEqualTo("a");
    assertThat(TEXT.loadAcquire(this)).isEqualTo("c");
  }

  @Test
  void elementsAreStoredAndLoaded() {
    String[] array = new String[2];
    Elements.storeRelease(array, 1, "x");
    assertThat(Elements.loadAcquire(array, 0)).isNull();
    assertThat(Elements.loadAcquire(array, 1)).isEqualTo("x");
  }

  @Test
  void aMissingFieldIsNamed() {
    assertThatThrownBy(() -> IntField.of(MethodHandles.lookup(), FieldsTest.class, "text"))
        .hasMessageContaining("int field text");
  }
}
