package dev.locklab.stress.run;

import dev.locklab.harness.ChildJvm;
import org.openjdk.jcstress.Main;

/** The child JVM in which jcstress runs and starts its forks. */
public final class RaceMain {
  private RaceMain() {}

  /** Takes jcstress's own arguments. */
  public static void main(String[] args) throws Exception {
    ChildJvm.dieWithParent();
    Main.main(args);
  }
}
