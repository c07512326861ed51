package dev.locklab.stress.contract;

import static dev.locklab.stress.subject.Capability.CONDITIONS;
import static dev.locklab.stress.subject.Capability.INTERRUPTIBLE;
import static dev.locklab.stress.subject.Capability.OWNER;
import static dev.locklab.stress.subject.Capability.REENTRANT;
import static dev.locklab.stress.subject.Capability.TIMED;
import static dev.locklab.stress.subject.Capability.TRY_LOCK;
import static java.util.concurrent.TimeUnit.DAYS;

import dev.locklab.locks.LockProvider;
import dev.locklab.locks.Locks;
import dev.locklab.locks.spec.Spec;
import dev.locklab.stress.subject.Capability;
import dev.locklab.stress.verdict.Result;
import dev.locklab.stress.verdict.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The checks that apply to one lock. */
public final class Contract {
  /** The file in which the child JVM reports what the lock offers. */
  public static final String OFFERED = "offered.json";

  private interface Step<T> {
    void run(T subject) throws Exception;
  }

  /** One check. */
  public static final class Check {
    private final String topic;
    private final String name;
    private final List<Capability> needs;
    private final Step<Set<Capability>> body;

    private Check(String topic, String name, List<Capability> needs, Step<Set<Capability>> body) {
      this.topic = topic;
      this.name = name;
      this.needs = needs;
      this.body = body;
    }

    /** Returns a result of this check. */
    public Result result(Verdict verdict, String detail) {
      return new Result(topic, name, verdict, detail);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private final Supplier<Lock> locks;
  private final Duration soak;
  private final List<Check> checks = new ArrayList<>();

  /** Lists the checks for a lock spec; each of the two soaks runs for {@code soak}. */
  public Contract(String spec, Duration soak) {
    this.locks = Locks.factory(spec);
    this.soak = soak;
    onLock(
        "waiting",
        "lock waits for unlock, even if woken spuriously",
        AcquisitionChecks::lockWaitsForUnlockEvenIfWokenSpuriously);
    add(
        "waiting",
        "locks are released in any order",
        offered -> AcquisitionChecks.locksAreReleasedInAnyOrder(locks));
    onLock(
        "timeouts",
        "tryLock succeeds only if free",
        AcquisitionChecks::tryLockSucceedsOnlyIfFree,
        TRY_LOCK);
    onLock(
        "timeouts",
        "timed tryLock waits its time",
        AcquisitionChecks::timedTryLockWaitsItsTime,
        TIMED);
    onLock(
        "timeouts",
        "extreme timeouts do not overflow",
        AcquisitionChecks::extremeTimeoutsDoNotOverflow,
        TIMED);
    onLock(
        "timeouts",
        "a timeout strands nobody",
        AcquisitionChecks::aTimeoutStrandsNobodyBehind,
        TIMED);
    onLock(
        "interrupts",
        "lock keeps the interrupt flag",
        AcquisitionChecks::lockIgnoresAnInterruptAndKeepsTheFlag);
    onLock(
        "interrupts",
        "an interrupt ends lockInterruptibly",
        lock -> AcquisitionChecks.anInterruptEnds(lock, lock::lockInterruptibly),
        INTERRUPTIBLE);
    onLock(
        "interrupts",
        "an interrupt ends a timed tryLock",
        lock -> AcquisitionChecks.anInterruptEnds(lock, () -> lock.tryLock(1, DAYS)),
        TIMED);
    onLock(
        "owner",
        "a stranger's unlock changes nothing",
        AcquisitionChecks::aStrangersUnlockThrowsAndChangesNothing,
        OWNER);
    onLock(
        "reentry",
        "only the last unlock frees",
        AcquisitionChecks::onlyTheLastUnlockFrees,
        REENTRANT);
    onLock(
        "reentry",
        "the owner re-enters through every method",
        AcquisitionChecks::theOwnerReentersThroughEveryMethod,
        REENTRANT,
        TIMED,
        INTERRUPTIBLE);
    onCondition(
        "conditions", "signal wakes each kind of wait", ConditionChecks::signalWakesEachKindOfWait);
    onCondition(
        "conditions", "signalAll wakes every waiter", ConditionChecks::signalAllWakesEveryWaiter);
    onCondition("conditions", "timed waits end in time", ConditionChecks::timedWaitsEndInTime);
    onCondition(
        "conditions",
        "an interrupt ends a wait with the lock held",
        ConditionChecks::anInterruptEndsAWaitWithTheLockHeld);
    onCondition(
        "conditions",
        "an uninterruptible wait keeps the flag",
        ConditionChecks::anUninterruptibleWaitKeepsTheFlag);
    onCondition(
        "conditions",
        "no signal is lost to a timeout or an interrupt",
        ConditionChecks::noSignalIsLostToATimeoutOrAnInterrupt);
    onCondition(
        "conditions",
        "a wait gives up and restores every hold",
        ConditionChecks::aWaitGivesUpAndRestoresEveryHold,
        REENTRANT);
    onCondition(
        "conditions",
        "only the owner waits and signals",
        ConditionChecks::onlyTheOwnerWaitsAndSignals,
        OWNER);
    if (Locks.catalog().stream()
        .anyMatch(
            lock ->
                lock.name().equals(Spec.nameOf(spec))
                    && lock.fairness() == LockProvider.Fairness.FIFO)) {
      onLock(
          "order",
          "waiters are served in arrival order",
          AcquisitionChecks::waitersAreServedInArrivalOrder);
    }
    add(
        "soak",
        "unlock races the step to parking",
        offered -> new Soak(locks.get(), offered, soak).duel());
    add(
        "soak",
        "more threads than cores, with timeouts and interrupts",
        offered -> new Soak(locks.get(), offered, soak).crowd());
  }

  /** Returns the checks. */
  public List<Check> checks() {
    return List.copyOf(checks);
  }

  /** Finds out what the lock offers, under a deadline. */
  public Set<Capability> offered() throws Exception {
    return Party.call(() -> Capability.of(locks)).result();
  }

  /** Runs a check under a deadline. After {@code HUNG}, some of its threads may never end. */
  public Result run(Check check, Set<Capability> offered) {
    List<Capability> missing =
        check.needs.stream().filter(need -> !offered.contains(need)).toList();
    if (!missing.isEmpty()) {
      return check.result(Verdict.NOT_SUPPORTED, "the lock lacks " + missing);
    }
    try {
      Party.run(() -> check.body.run(offered))
          .result(soak.toSeconds() + 2 * Party.PATIENCE_SECONDS);
      return check.result(Verdict.PASS, "");
    } catch (TimeoutException e) {
      return check.result(Verdict.HUNG, String.valueOf(e.getMessage()));
    } catch (Exception | Error e) {
      return check.result(
          Verdict.FAIL,
          e instanceof AssertionError ? String.valueOf(e.getMessage()) : e.toString());
    }
  }

  private void add(String topic, String name, Step<Set<Capability>> body, Capability... needs) {
    checks.add(new Check(topic, name, List.of(needs), body));
  }

  private void onLock(String topic, String name, Step<Lock> body, Capability... needs) {
    add(topic, name, offered -> body.run(locks.get()), needs);
  }

  private void onCondition(
      String topic, String name, Step<ConditionChecks> body, Capability... more) {
    Capability[] needs =
        Stream.concat(Stream.of(CONDITIONS), Stream.of(more)).toArray(Capability[]::new);
    onLock(topic, name, lock -> body.run(new ConditionChecks(lock)), needs);
  }
}
