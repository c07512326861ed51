package dev.locklab.stress.models;

import dev.locklab.harness.ChildJvm;
import dev.locklab.harness.Json;
import dev.locklab.harness.Output;
import dev.locklab.stress.subject.Subject;
import dev.locklab.stress.verdict.Result;
import dev.locklab.stress.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/** The child JVM that checks one model. */
public final class ModelMain {
  private static final int THREADS = 3;

  private ModelMain() {}

  /** Returns a result of this check. */
  public static Result result(Verdict verdict, String detail) {
    return new Result("model", "linearizable", verdict, detail);
  }

  /** Takes the model's class, the number of scenarios, and the interleavings to try for each. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    ChildJvm.dieWithParent();
    Class<?> model = Class.forName(args[0]);
    int scenarios = Integer.parseInt(args[1]);
    int interleavings = Integer.parseInt(args[2]);
    Subject.lock(); // Reads the configuration before the checker watches.
    Result result;
    try {
      new ModelCheckingOptions()
          .threads(THREADS)
          .actorsPerThread(model == LockModel.class ? 1 : 2)
          .actorsBefore(0)
          .actorsAfter(model == LockModel.class ? 1 : 3)
          .iterations(scenarios)
          .invocationsPerIteration(interleavings)
          .sequentialSpecification(Class.forName(args[0] + "$Sequential"))
          .check(model);
      result =
          result(
              Verdict.PASS,
              scenarios + " scenarios, up to " + interleavings + " interleavings each");
    } catch (LincheckAssertionError e) {
      String report = String.valueOf(e.getMessage()).strip();
      System.out.println(report);
      // The log keeps Lincheck's second, much longer trace.
      result = result(Verdict.FAIL, report.replaceAll("(?s)\\s*Detailed trace:.*", ""));
    }
    Output.write(Path.of(Result.FILE), Json.write(List.of(result)));
    System.exit(0);
  }
}
