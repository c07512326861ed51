package dev.locklab.benchmarks.load;

import dev.locklab.primitives.IntField;
import dev.locklab.primitives.Padded;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.CompilerControl;

/** One atomic or ordered operation on a shared word, through our primitives or a bare handle. */
final class PrimitiveLoad extends Padded {
  private static final IntField<PrimitiveLoad> WORD =
      IntField.of(MethodHandles.lookup(), PrimitiveLoad.class, "word");
  private static final VarHandle DIRECT = WORD.handle();

  private volatile int word;

  static Load of(Context context) {
    Peer peer = Peer.named(context.setting().lock()).orElseThrow();
    PrimitiveLoad shared = new PrimitiveLoad();
    LongSupplier operation = shared.operation(peer);
    List<Worker> workers =
        context.workers(
            index ->
                new Worker(context, index) {
                  @Override
                  @CompilerControl(CompilerControl.Mode.INLINE)
                  public boolean operate() {
                    if (operation.getAsLong()
                        == Long.MIN_VALUE) { // Never, but the result must be computed.
                      state++;
                    }
                    return true;
                  }
                });
    return new Load(
        workers,
        operations ->
            Load.expect(
                "the word",
                shared.word,
                switch (peer) {
                  case FETCH_AND_ADD, DIRECT_FETCH_AND_ADD -> (int) operations;
                  case COMPARE_AND_SWAP, DIRECT_COMPARE_AND_SWAP, ACQUIRE_LOAD, CLOCK -> 0;
                  default -> Math.min(1, operations);
                }));
  }

  private LongSupplier operation(Peer peer) {
    return switch (peer) {
      case TEST_AND_SET -> () -> WORD.testAndSet(this) ? 1 : 0;
      case DIRECT_TEST_AND_SET -> () -> (int) DIRECT.getAndSet(this, 1) != 0 ? 1 : 0;
      case COMPARE_AND_SWAP -> () -> WORD.compareAndSwap(this, 0, 0);
      case DIRECT_COMPARE_AND_SWAP -> () -> (int) DIRECT.compareAndExchange(this, 0, 0);
      case FETCH_AND_ADD -> () -> WORD.fetchAndAdd(this, 1);
      case DIRECT_FETCH_AND_ADD -> () -> (int) DIRECT.getAndAdd(this, 1);
      case ACQUIRE_LOAD ->
          () -> WORD.loadAcquire(this); // Pairs with nothing: only its cost counts.
      case RELEASE_STORE ->
          () -> {
            WORD.storeRelease(this, 1); // Likewise.
            return 0;
          };
      case VOLATILE_STORE ->
          () -> {
            word = 1;
            return 0;
          };
      case CLOCK -> System::nanoTime;
      default -> throw new IllegalArgumentException(peer + " is not a primitive");
    };
  }
}
