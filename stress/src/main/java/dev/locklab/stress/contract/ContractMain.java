package dev.locklab.stress.contract;

import dev.locklab.harness.ChildJvm;
import dev.locklab.harness.Json;
import dev.locklab.harness.Output;
import dev.locklab.locks.Locks;
import dev.locklab.stress.subject.Capability;
import dev.locklab.stress.verdict.Result;
import dev.locklab.stress.verdict.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;

/** The child JVM that runs the contract on the configured lock. */
public final class ContractMain {
  private ContractMain() {}

  /** Takes the length of each soak in milliseconds. */
  public static void main(String[] args) throws Exception {
    ChildJvm.dieWithParent();
    Contract contract =
        new Contract(Locks.configured().toString(), Duration.ofMillis(Long.parseLong(args[0])));
    List<Result> results = new ArrayList<>();
    Set<Capability> offered = Set.of();
    try {
      offered = contract.offered();
      Output.write(Path.of(Contract.OFFERED), Json.write(offered));
    } catch (TimeoutException e) {
      results.add(
          contract.checks().get(0).result(Verdict.HUNG, "on a free lock, " + e.getMessage()));
    }
    for (Contract.Check check : contract.checks()) {
      if (results.stream().noneMatch(result -> result.verdict() == Verdict.HUNG)) {
        results.add(contract.run(check, offered));
      }
      Output.write(Path.of(Result.FILE), Json.write(results));
    }
    System.exit(0);
  }
}
