package dev.locklab.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An error in a queued waiter must not block those behind it. */
class FailingWaiterTest {
  private final Error error = new OutOfMemoryError("planted");
  private final CompletableFuture<Void> trapped = new CompletableFuture<>();
  private final CompletableFuture<Void> mayThrow = new CompletableFuture<>();

  @ParameterizedTest
  @MethodSource("dev.locklab.locks.Specs#ours")
  void failsWhileTheLockIsHeld(String spec) throws Exception {
    Lock lock = Traps.create(spec);
    var waiters =
        Threads.holding(
            lock,
            () -> {
              var queued = queueTwoAndTrapTheFirst(spec, lock);
              mayThrow.complete(null);
              Threads.until(queued.get(0).task()::isDone);
              return queued;
            });
    assertOnlyTheFirstFails(waiters, lock);
  }

  @ParameterizedTest
  @MethodSource("dev.locklab.locks.Specs#ours")
  void failsWhenItsTurnHasCome(String spec) throws Exception {
    Lock lock = Traps.create(spec);
    var waiters = Threads.holding(lock, () -> queueTwoAndTrapTheFirst(spec, lock));
    mayThrow.complete(null);
    assertOnlyTheFirstFails(waiters, lock);
  }

  private List<Threads.Running<Boolean>> queueTwoAndTrapTheFirst(String spec, Lock lock) {
    var victim = queue(spec, lock);
    var next = queue(spec, lock);
    Traps.set(
        victim.thread(),
        () -> {
          trapped.complete(null);
          Threads.until(mayThrow::isDone);
          throw error;
        });
    Threads.until(trapped::isDone);
    return List.of(victim, next);
  }

  private static Threads.Running<Boolean> queue(String spec, Lock lock) {
    var waiter = Threads.passThrough(lock);
    return Specs.parking().contains(spec) ? waiter.asleep() : waiter.waiting();
  }

  private void assertOnlyTheFirstFails(List<Threads.Running<Boolean>> waiters, Lock lock)
      throws Exception {
    assertThatThrownBy(waiters.get(0)::result).cause().isSameAs(error);
    assertThat(waiters.get(1).result()).isFalse();
    assertThat(lock.tryLock()).isTrue();
  }
}
