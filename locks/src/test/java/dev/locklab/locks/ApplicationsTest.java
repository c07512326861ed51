package dev.locklab.locks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locklab.locks.spec.Spec;
import dev.locklab.primitives.Fences;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import javax.management.JMX;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import net.bytebuddy.ByteBuddy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Applications in class loaders of their own, as in a server or a fat jar. */
class ApplicationsTest {
  private static final MBeanServer SERVER = ManagementFactory.getPlatformMBeanServer();

  @TempDir Path folder;

  /** Whether the application brings its own copy of LockLab, or uses the server's. */
  enum Library {
    BUNDLED,
    SHARED
  }

  /** The application: it uses the lock of a name once, and returns the supplier's spec. */
  public static final class Shop implements Function<String, String>, LockProvider {
    @Override
    public String apply(String name) {
      var locks = Locks.configured(name);
      Lock lock = locks.get();
      if (lock.tryLock()) {
        lock.unlock();
      }
      return locks.toString();
    }

    @Override
    public String name() {
      return "shop";
    }

    @Override
    public Lock create(Spec spec) {
      return new ReentrantLock();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSharedThreadFindsTheApplicationsSettingsProvidersAndClasses(Library library)
      throws Exception {
    String packaged = "locklab.lock.a=mcs\nlocklab.lock.b=shop\nlocklab.lock.c=shop.OwnLock";
    try (URLClassLoader loader = deploy(library, "shop.jar", packaged)) {
      // A new thread has this one's context loader, which knows nothing of the application.
      var specs =
          Threads.start(() -> List.of(ask(loader, "a"), ask(loader, "b"), ask(loader, "c")));
      assertThat(specs.result()).containsExactly("mcs", "shop", "shop.OwnLock");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aThreadThatAnotherApplicationStartedStillFindsTheCallersSettings(Library library)
      throws Exception {
    try (URLClassLoader shop = deploy(library, "shop.jar", "locklab.lock=mcs");
        URLClassLoader other = deploy(library, "other.jar", "locklab.lock=tas")) {
      var spec =
          Threads.start(
              () -> {
                Thread.currentThread().setContextClassLoader(other);
                return ask(shop, "orders");
              });
      assertThat(spec.result()).isEqualTo("mcs");
    }
  }

  @Test
  void aRedeployedJarIsReadAfreshAndNotLeftOpen() throws Exception {
    assumeTrue(new File("/proc/self/fd").isDirectory());
    for (String spec : List.of("mcs", "ticket")) {
      try (URLClassLoader loader = deploy(Library.SHARED, "shop.jar", "locklab.lock=" + spec)) {
        assertThat(askInContext(loader, "orders")).isEqualTo(spec);
      }
    }
    for (File handle : new File("/proc/self/fd").listFiles()) {
      assertThat(handle.getCanonicalPath()).doesNotStartWith(folder.toRealPath().toString());
    }
  }

  @ParameterizedTest
  @EnumSource
  void anUndeployedApplicationIsCollectedAndLeavesJmx(Library library) throws Exception {
    String name = "gone-" + library;
    Reference<?> loader = runAndUndeploy(library, name);
    Threads.until(
        () -> {
          System.gc();
          return loader.refersTo(null) && beansOf(name).isEmpty();
        });
  }

  private Reference<?> runAndUndeploy(Library library, String name) throws Exception {
    try (URLClassLoader loader = deploy(library, "shop.jar", "locklab.lock=shop:stats=true")) {
      askInContext(loader, name);
      assertThat(statisticsOf(name)).extracting(LockStatistics::getAcquisitions).containsOnly(1L);
      return new WeakReference<>(loader);
    }
  }

  @ParameterizedTest
  @EnumSource
  void applicationsThatStartTogetherEachKeepTheirOwnStatistics(Library library) throws Exception {
    String name = "same-" + library;
    List<String> specs = List.of("tas:stats=true", "mcs:stats=true", "mcs:stats=true");
    CyclicBarrier together = new CyclicBarrier(specs.size());
    List<URLClassLoader> loaders = new ArrayList<>();
    List<Threads.Running<String>> starts = new ArrayList<>();
    for (String spec : specs) {
      URLClassLoader loader = deploy(library, loaders.size() + ".jar", "locklab.lock=" + spec);
      loaders.add(loader);
      starts.add(
          Threads.start(
              () -> {
                together.await();
                askInContext(loader, name);
                return ask(loader, name);
              }));
    }
    for (var start : starts) {
      start.result();
    }
    assertThat(statisticsOf(name))
        .allMatch(statistics -> statistics.getAcquisitions() == 2)
        .extracting(LockStatistics::getSpec)
        .containsExactlyInAnyOrderElementsOf(specs);
    for (URLClassLoader loader : loaders) {
      loader.close();
    }
  }

  @Test
  void aNewSpecReplacesTheApplicationsOwnStatistics() {
    for (String spec : List.of("tas:stats=true", "mcs:stats=true")) {
      System.setProperty("locklab.lock.changed", spec);
      Locks.configured("changed");
      assertThat(statisticsOf("changed")).extracting(LockStatistics::getSpec).containsExactly(spec);
    }
  }

  private static Set<ObjectName> beansOf(String name) {
    return SERVER.queryNames(null, null).stream()
        .filter(bean -> bean.getDomain().equals("dev.locklab"))
        .filter(bean -> name.equals(bean.getKeyProperty("name")))
        .collect(Collectors.toSet());
  }

  private static List<LockStatistics> statisticsOf(String name) {
    return beansOf(name).stream()
        .map(bean -> JMX.newMXBeanProxy(SERVER, bean, LockStatistics.class))
        .toList();
  }

  @SuppressWarnings("unchecked")
  private static String ask(ClassLoader loader, String name) throws Exception {
    Object shop = loader.loadClass(Shop.class.getName()).getConstructor().newInstance();
    return ((Function<String, String>) shop).apply(name);
  }

  private static String askInContext(ClassLoader loader, String name) throws Exception {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      return ask(loader, name);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private URLClassLoader deploy(Library library, String jarName, String settings)
      throws IOException {
    Path fresh = folder.resolve("upload");
    String shop = Shop.class.getName().replace('.', '/') + ".class";
    byte[] ownLock =
        new ByteBuddy().subclass(ReentrantLock.class).name("shop.OwnLock").make().getBytes();
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(fresh));
        InputStream code = Shop.class.getResourceAsStream("/" + shop)) {
      add(jar, shop, code.readAllBytes());
      add(jar, "shop/OwnLock.class", ownLock);
      add(jar, "locklab.properties", settings.getBytes(UTF_8));
      add(
          jar,
          "META-INF/services/" + LockProvider.class.getName(),
          Shop.class.getName().getBytes(UTF_8));
    }
    URL jar = Files.move(fresh, folder.resolve(jarName), REPLACE_EXISTING).toUri().toURL();
    return library == Library.BUNDLED
        ? new URLClassLoader(
            new URL[] {jar, codeOf(Locks.class), codeOf(Fences.class)},
            ClassLoader.getPlatformClassLoader())
        : new URLClassLoader(new URL[] {jar}, new WithoutShop());
  }

  private static void add(JarOutputStream jar, String name, byte[] content) throws IOException {
    jar.putNextEntry(new JarEntry(name));
    jar.write(content);
  }

  private static URL codeOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  /** The server's loader: the test's own, but for the application's class. */
  private static final class WithoutShop extends ClassLoader {
    WithoutShop() {
      super(ApplicationsTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.equals(Shop.class.getName())) {
        throw new ClassNotFoundException(name);
      }
      return super.loadClass(name, resolve);
    }
  }
}
