package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A crowded bin as an immutable AVL tree. A write copies one path and publishes the new root, so
 * readers need no lock, and a key's {@code compareTo} can throw without harm.
 *
 * @param ties the entries that {@link KeyOrder} cannot tell apart; usually one
 */
record TreeBin<K, V>(
    @Nullable TreeBin<K, V> left, List<Node<K, V>> ties, @Nullable TreeBin<K, V> right, int height)
    implements Bin<K, V> {

  static <K, V> TreeBin<K, V> of(List<Node<K, V>> chain) {
    TreeBin<K, V> tree = null;
    for (Node<K, V> node : chain) {
      tree = insert(tree, node.hash, node.key, node.value());
    }
    return requireNonNull(tree);
  }

  @Override
  public @Nullable Node<K, V> find(int hash, Object key) {
    KeyOrder order = KeyOrder.of(hash, key);
    Predicate<Node<K, V>> equal = node -> node.holds(hash, key);
    Node<K, V> found = search(this, order::against, equal);
    // A key may also equal one of another class, as a java.util.Date does a java.sql.Date.
    if (found == null) {
      found = search(this, order::againstLowerClasses, equal);
    }
    return found != null ? found : search(this, order::againstHigherClasses, equal);
  }

  @Override
  public @Nullable Node<K, V> findSame(int hash, Object key) {
    Predicate<Node<K, V>> same = node -> node.holdsSame(hash, key);
    Node<K, V> found = search(this, KeyOrder.of(hash, key)::against, same);
    return found != null ? found : search(this, node -> Integer.compare(hash, node.hash), same);
  }

  /** Looks for a wanted entry among those for which {@code range} is zero. */
  private static <K, V> @Nullable Node<K, V> search(
      @Nullable TreeBin<K, V> tree, ToIntFunction<Node<K, V>> range, Predicate<Node<K, V>> wanted) {
    if (tree == null) {
      return null;
    }
    int side = range.applyAsInt(tree.ties.get(0));
    if (side != 0) {
      return search(side < 0 ? tree.left : tree.right, range, wanted);
    }
    for (Node<K, V> node : tree.ties) {
      if (wanted.test(node)) {
        return node;
      }
    }
    Node<K, V> found = search(tree.left, range, wanted);
    return found != null ? found : search(tree.right, range, wanted);
  }

  @Override
  public Bin<K, V> with(int hash, K key, V value) {
    return insert(this, hash, key, value);
  }

  private static <K, V> TreeBin<K, V> insert(
      @Nullable TreeBin<K, V> tree, int hash, K key, V value) {
    Node<K, V> node = new Node<>(hash, key, value, null);
    return requireNonNull(edit(tree, KeyOrder.of(hash, key), ties -> ties.add(node)));
  }

  @Override
  public @Nullable Bin<K, V> without(Node<K, V> node) {
    boolean[] met = {false};
    TreeBin<K, V> rest =
        edit(this, KeyOrder.of(node.hash, node.key), ties -> met[0] = ties.remove(node));
    if (met[0]) {
      return rest;
    }
    // Some key has changed since it was put, so the order does not lead to the node.
    List<List<Node<K, V>>> groups = new ArrayList<>();
    inOrder(group -> groups.add(group.stream().filter(other -> other != node).toList()));
    groups.removeIf(List::isEmpty);
    return fromSorted(groups);
  }

  /** Returns a copy of the tree in which the ties at a key's place are changed. */
  private static <K, V> @Nullable TreeBin<K, V> edit(
      @Nullable TreeBin<K, V> tree, KeyOrder place, Consumer<List<Node<K, V>>> change) {
    if (tree == null) {
      return edited(null, List.of(), null, change);
    }
    int side = place.against(tree.ties.get(0));
    if (side < 0) {
      return balanced(edit(tree.left, place, change), tree.ties, tree.right);
    }
    if (side > 0) {
      return balanced(tree.left, tree.ties, edit(tree.right, place, change));
    }
    return edited(tree.left, tree.ties, tree.right, change);
  }

  private static <K, V> @Nullable TreeBin<K, V> edited(
      @Nullable TreeBin<K, V> left,
      List<Node<K, V>> ties,
      @Nullable TreeBin<K, V> right,
      Consumer<List<Node<K, V>>> change) {
    List<Node<K, V>> changed = new ArrayList<>(ties);
    change.accept(changed);
    if (!changed.isEmpty()) {
      return join(left, List.copyOf(changed), right);
    }
    return right == null ? left : balanced(left, right.firstTies(), right.withoutFirstTies());
  }

  private List<Node<K, V>> firstTies() {
    return left == null ? ties : left.firstTies();
  }

  private @Nullable TreeBin<K, V> withoutFirstTies() {
    return left == null ? right : balanced(left.withoutFirstTies(), ties, right);
  }

  @Override
  public @Nullable Bin<K, V> select(int mask, int bits) {
    List<List<Node<K, V>>> selected = new ArrayList<>();
    inOrder(selected::add);
    selected.removeIf(group -> (group.get(0).hash & mask) != bits);
    if (selected.stream().mapToInt(List::size).sum() > Node.LONGEST_CHAIN) {
      return fromSorted(selected);
    }
    Node<K, V> chain = null;
    for (Node<K, V> node : selected.stream().flatMap(List::stream).toList()) {
      chain = node.copyBefore(chain);
    }
    return chain;
  }

  private static <K, V> @Nullable TreeBin<K, V> fromSorted(List<List<Node<K, V>>> groups) {
    if (groups.isEmpty()) {
      return null;
    }
    int middle = groups.size() / 2;
    return join(
        fromSorted(groups.subList(0, middle)),
        groups.get(middle),
        fromSorted(groups.subList(middle + 1, groups.size())));
  }

  @Override
  public List<Node<K, V>> nodes() {
    List<Node<K, V>> nodes = new ArrayList<>();
    inOrder(nodes::addAll);
    return nodes;
  }

  private void inOrder(Consumer<List<Node<K, V>>> visitor) {
    if (left != null) {
      left.inOrder(visitor);
    }
    visitor.accept(ties);
    if (right != null) {
      right.inOrder(visitor);
    }
  }

  /** Joins subtrees whose heights differ by at most two, rotating if it is two. */
  private static <K, V> TreeBin<K, V> balanced(
      @Nullable TreeBin<K, V> left, List<Node<K, V>> ties, @Nullable TreeBin<K, V> right) {
    if (left != null && left.height > heightOf(right) + 1) {
      TreeBin<K, V> top = heightOf(left.left) >= heightOf(left.right) ? left : left.rotateLeft();
      return join(top, ties, right).rotateRight();
    }
    if (right != null && right.height > heightOf(left) + 1) {
      TreeBin<K, V> top =
          heightOf(right.right) >= heightOf(right.left) ? right : right.rotateRight();
      return join(left, ties, top).rotateLeft();
    }
    return join(left, ties, right);
  }

  private TreeBin<K, V> rotateLeft() {
    TreeBin<K, V> top = requireNonNull(right);
    return join(join(left, ties, top.left), top.ties, top.right);
  }

  private TreeBin<K, V> rotateRight() {
    TreeBin<K, V> top = requireNonNull(left);
    return join(top.left, top.ties, join(top.right, ties, right));
  }

  private static <K, V> TreeBin<K, V> join(
      @Nullable TreeBin<K, V> left, List<Node<K, V>> ties, @Nullable TreeBin<K, V> right) {
    return new TreeBin<>(left, ties, right, 1 + Math.max(heightOf(left), heightOf(right)));
  }

  private static int heightOf(@Nullable TreeBin<?, ?> tree) {
    return tree == null ? 0 : tree.height;
  }
}
