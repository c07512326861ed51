package dev.locklab.structures.hash;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places one key among the entries of a {@link TreeBin}: by hash, then by class, then by {@code
 * compareTo}. All classes that cannot compare their own instances share one rank, and tie.
 */
record KeyOrder(int hash, Object key, long rank) {
  private static final long INCOMPARABLE = 0;
  private static final ClassValue<Long> RANKS =
      new ClassValue<>() {
        private final AtomicLong last = new AtomicLong(INCOMPARABLE);

        @Override
        protected Long computeValue(Class<?> type) {
          return accepts(type, type) ? last.incrementAndGet() : INCOMPARABLE;
        }
      };

  static KeyOrder of(int hash, Object key) {
    return new KeyOrder(hash, key, RANKS.get(key.getClass()));
  }

  /** Compares the key with a node's. */
  @SuppressWarnings("unchecked") // Equal ranks mean one class, which compares with itself.
  int against(Node<?, ?> node) {
    if (hash != node.hash) {
      return Integer.compare(hash, node.hash);
    }
    int byClass = byClass(node);
    return byClass != 0 || rank == INCOMPARABLE
        ? byClass
        : ((Comparable<Object>) key).compareTo(node.key);
  }

  /** Like {@link #against}, but zero for the nodes with this hash and a lower-ranked class. */
  int againstLowerClasses(Node<?, ?> node) {
    return hash != node.hash ? Integer.compare(hash, node.hash) : byClass(node) > 0 ? 0 : -1;
  }

  /** Like {@link #against}, but zero for the nodes with this hash and a higher-ranked class. */
  int againstHigherClasses(Node<?, ?> node) {
    return hash != node.hash ? Integer.compare(hash, node.hash) : byClass(node) < 0 ? 0 : 1;
  }

  private int byClass(Node<?, ?> node) {
    return Long.compare(rank, RANKS.get(node.key.getClass()));
  }

  /** {@code Box<?>} covers every box; {@code Box<T>} does not, and comparing might throw. */
  private static boolean covers(Type type, Class<?> key) {
    if (type instanceof ParameterizedType generic) {
      return Stream.of(generic.getActualTypeArguments())
              .allMatch(each -> each.getTypeName().equals("?"))
          && covers(generic.getRawType(), key);
    }
    return type instanceof Class<?> plain && plain.isAssignableFrom(key);
  }

  /** Whether {@code type} is a {@code Comparable} of something that {@code key} is. */
  private static boolean accepts(@Nullable Type type, Class<?> key) {
    if (type instanceof ParameterizedType generic) {
      return generic.getRawType() == Comparable.class
          ? covers(generic.getActualTypeArguments()[0], key)
          : accepts(generic.getRawType(), key);
    }
    return type instanceof Class<?> plain
        && (accepts(plain.getGenericSuperclass(), key)
            || Stream.of(plain.getGenericInterfaces()).anyMatch(parent -> accepts(parent, key)));
  }
}
