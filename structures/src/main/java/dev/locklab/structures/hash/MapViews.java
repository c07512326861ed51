package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.structures.hash.StripedHashMap.Expect;
import dev.locklab.structures.internal.Walk;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The key, value and entry views of a {@link StripedHashMap}. They write through the map, and are
 * serialized with it.
 */
final class MapViews {
  private MapViews() {}

  private static <K, V, T> Iterator<T> walk(
      StripedHashMap<K, V> map, Function<Node<K, V>, T> view) {
    Iterator<Node<K, V>> nodes = map.nodes();
    Function<@Nullable Node<K, V>, @Nullable Node<K, V>> step =
        at -> nodes.hasNext() ? nodes.next() : null;
    return new Walk<Node<K, V>, T>(
        nodes.hasNext() ? nodes.next() : null,
        step,
        view,
        node -> map.exchangeMet(node, Expect.ANYTHING, null));
  }

  /** Removes an entry only if it still has the value that was tested. */
  private static <K, V> boolean removeEntries(
      StripedHashMap<K, V> map, Predicate<? super Map.Entry<K, V>> filter) {
    boolean removed = false;
    for (Iterator<Node<K, V>> nodes = map.nodes(); nodes.hasNext(); ) {
      Node<K, V> node = nodes.next();
      V value = node.value();
      removed |=
          filter.test(Map.entry(node.key, value)) && map.exchangeMet(node, value, null) != null;
    }
    return removed;
  }

  private abstract static class View<K, V, T> extends AbstractCollection<T>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    final StripedHashMap<K, V> map;

    View(StripedHashMap<K, V> map) {
      this.map = map;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public boolean isEmpty() {
      return map.isEmpty();
    }

    @Override
    public void clear() {
      map.clear();
    }

    @Override
    public Spliterator<T> spliterator() {
      return Walk.spliterator(this, 0);
    }
  }

  private abstract static class SetView<K, V, T> extends View<K, V, T> implements Set<T> {
    private static final long serialVersionUID = 1L;

    SetView(StripedHashMap<K, V> map) {
      super(map);
    }

    /** Walks this set only if the argument is a larger set, whose look-ups should be quick. */
    @Override
    public boolean removeAll(Collection<?> unwanted) {
      if (unwanted instanceof Set<?> && unwanted.size() >= size()) {
        return super.removeAll(unwanted);
      }
      boolean removed = false;
      for (Object element : unwanted) {
        removed |= element != null && remove(element);
      }
      return removed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other == this
          || (other instanceof Set<?> set
              && set.size() == size()
              && set.stream().allMatch(element -> element != null && contains(element)));
    }

    @Override
    public int hashCode() {
      return stream().mapToInt(Object::hashCode).sum();
    }

    @Override
    public Spliterator<T> spliterator() {
      return Walk.spliterator(this, Spliterator.DISTINCT);
    }
  }

  static final class Keys<K, V> extends SetView<K, V, K> {
    private static final long serialVersionUID = 1L;

    Keys(StripedHashMap<K, V> map) {
      super(map);
    }

    @Override
    public Iterator<K> iterator() {
      return walk(map, node -> node.key);
    }

    @Override
    public boolean contains(Object key) {
      return map.containsKey(key);
    }

    @Override
    public boolean remove(Object key) {
      return map.remove(key) != null;
    }
  }

  static final class Entries<K, V> extends SetView<K, V, Map.Entry<K, V>> {
    private static final long serialVersionUID = 1L;

    Entries(StripedHashMap<K, V> map) {
      super(map);
    }

    @Override
    public Iterator<Map.Entry<K, V>> iterator() {
      return walk(map, node -> new LiveEntry<>(map, node));
    }

    @Override
    public boolean contains(@Nullable Object target) {
      return target instanceof Map.Entry<?, ?> entry
          && entry.getKey() != null
          && entry.getValue() != null
          && entry.getValue().equals(map.get(entry.getKey()));
    }

    @Override
    public boolean remove(@Nullable Object target) {
      return target instanceof Map.Entry<?, ?> entry
          && entry.getKey() != null
          && map.remove(entry.getKey(), entry.getValue());
    }

    @Override
    public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
      return removeEntries(map, requireNonNull(filter, "filter"));
    }
  }

  static final class Values<K, V> extends View<K, V, V> {
    private static final long serialVersionUID = 1L;

    Values(StripedHashMap<K, V> map) {
      super(map);
    }

    @Override
    public Iterator<V> iterator() {
      return walk(map, Node::value);
    }

    @Override
    public boolean removeIf(Predicate<? super V> filter) {
      requireNonNull(filter, "filter");
      return removeEntries(map, entry -> filter.test(entry.getValue()));
    }
  }

  private static final class LiveEntry<K, V> extends AbstractMap.SimpleEntry<K, V> {
    private static final long serialVersionUID = 1L;

    private final transient StripedHashMap<K, V> map;
    private final transient Node<K, V> node;

    LiveEntry(StripedHashMap<K, V> map, Node<K, V> node) {
      super(node.key, node.value());
      this.map = map;
      this.node = node;
    }

    @Override
    public V setValue(V value) {
      map.exchangeMet(node, Expect.ANYTHING, requireNonNull(value, "value"));
      return super.setValue(value);
    }

    private Object writeReplace() {
      return new AbstractMap.SimpleEntry<>(this);
    }
  }
}
