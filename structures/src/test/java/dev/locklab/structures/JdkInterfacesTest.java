package dev.locklab.structures;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringCollectionGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.StructureSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Guava's suites for the JDK's collection interfaces. */
class JdkInterfacesTest {
  private static final Supplier<Lock> LOCKS = Locks.factory("adaptive");

  @TestFactory
  Stream<DynamicTest> suites() {
    return Fixtures.collections().stream()
        .map(JdkInterfacesTest::suiteFor)
        .flatMap(JdkInterfacesTest::leaves);
  }

  private static Stream<DynamicTest> leaves(junit.framework.Test test) {
    return test instanceof TestSuite suite
        ? Collections.list(suite.tests()).stream().flatMap(JdkInterfacesTest::leaves)
        : Stream.of(dynamicTest(test.toString(), ((TestCase) test)::runBare));
  }

  private static Collection<String> filled(String spec, String[] elements) {
    Collection<String> collection = Fixtures.create(spec, LOCKS);
    Collections.addAll(collection, elements);
    return collection;
  }

  private static TestSuite suiteFor(String spec) {
    var builder =
        switch (Fixtures.familyOf(spec)) {
          case BAG ->
              CollectionTestSuiteBuilder.using(
                      new TestStringCollectionGenerator() {
                        @Override
                        protected Collection<String> create(String[] elements) {
                          return filled(spec, elements);
                        }
                      })
                  .withFeatures(
                      CollectionFeature.GENERAL_PURPOSE, CollectionFeature.ALLOWS_NULL_QUERIES);
          case QUEUE ->
              QueueTestSuiteBuilder.using(
                      new TestStringQueueGenerator() {
                        @Override
                        protected Queue<String> create(String[] elements) {
                          return (Queue<String>) filled(spec, elements);
                        }
                      })
                  .withFeatures(
                      CollectionFeature.GENERAL_PURPOSE,
                      CollectionFeature.ALLOWS_NULL_QUERIES,
                      CollectionFeature.KNOWN_ORDER);
          case SET ->
              SetTestSuiteBuilder.using(
                      new TestStringSetGenerator() {
                        @Override
                        protected Set<String> create(String[] elements) {
                          return (Set<String>) filled(spec, elements);
                        }

                        @Override
                        public List<String> order(List<String> insertionOrder) {
                          return new ArrayList<>(new TreeSet<>(insertionOrder));
                        }
                      })
                  .withFeatures(
                      CollectionFeature.GENERAL_PURPOSE,
                      CollectionFeature.ALLOWS_NULL_QUERIES,
                      CollectionFeature.KNOWN_ORDER);
          case MAP ->
              ConcurrentMapTestSuiteBuilder.using(
                      new TestStringMapGenerator() {
                        @Override
                        protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                          Map<String, String> map = StructureSpec.parse(spec).create(LOCKS);
                          Stream.of(entries)
                              .forEach(entry -> map.put(entry.getKey(), entry.getValue()));
                          return map;
                        }
                      })
                  .withFeatures(
                      MapFeature.GENERAL_PURPOSE, CollectionFeature.SUPPORTS_ITERATOR_REMOVE);
          case COUNTER -> throw new IllegalArgumentException(spec);
        };
    builder.named(spec);
    builder.withFeatures(CollectionSize.ANY);
    return builder.createTestSuite();
  }
}
