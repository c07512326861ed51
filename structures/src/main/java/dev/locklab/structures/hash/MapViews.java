package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.structures.internal.Walk;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The key, value and entry views of a {@link StripedHashMap}. They write through the map. */
final class MapViews<K, V> {
  private final StripedHashMap<K, V> map;

  MapViews(StripedHashMap<K, V> map) {
    this.map = map;
  }

  private <T> Iterator<T> walk(Function<Node<K, V>, T> view) {
    Iterator<Node<K, V>> nodes = map.nodes();
    Function<@Nullable Node<K, V>, @Nullable Node<K, V>> step =
        at -> nodes.hasNext() ? nodes.next() : null;
    return new Walk<Node<K, V>, T>(
        nodes.hasNext() ? nodes.next() : null, step, view, node -> map.remove(node.key));
  }

  /** Removes an entry only if it still has the value that was tested. */
  private boolean removeEntries(Predicate<? super Map.Entry<K, V>> filter) {
    boolean removed = false;
    for (Iterator<Node<K, V>> nodes = map.nodes(); nodes.hasNext(); ) {
      Node<K, V> node = nodes.next();
      V value = node.value();
      removed |= filter.test(Map.entry(node.key, value)) && map.remove(node.key, value);
    }
    return removed;
  }

  private abstract class SetView<T> extends AbstractSet<T> {
    @Override
    public int size() {
      return map.size();
    }

    @Override
    public Spliterator<T> spliterator() {
      return Walk.spliterator(this, Spliterator.DISTINCT);
    }
  }

  final class Keys extends SetView<K> {
    @Override
    public Iterator<K> iterator() {
      return walk(node -> node.key);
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

  final class Entries extends SetView<Map.Entry<K, V>> {
    @Override
    public Iterator<Map.Entry<K, V>> iterator() {
      return walk(node -> new LiveEntry(node.key, node.value()));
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
      return removeEntries(requireNonNull(filter, "filter"));
    }
  }

  final class Values extends AbstractCollection<V> {
    @Override
    public Iterator<V> iterator() {
      return walk(Node::value);
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public boolean removeIf(Predicate<? super V> filter) {
      requireNonNull(filter, "filter");
      return removeEntries(entry -> filter.test(entry.getValue()));
    }

    @Override
    public Spliterator<V> spliterator() {
      return Walk.spliterator(this, 0);
    }
  }

  private final class LiveEntry extends AbstractMap.SimpleEntry<K, V> {
    LiveEntry(K key, V value) {
      super(key, value);
    }

    @Override
    public V setValue(V value) {
      map.put(getKey(), value);
      return super.setValue(value);
    }
  }
}
