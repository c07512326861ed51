package dev.locklab.cli;

import dev.locklab.cli.Table.Text;
import dev.locklab.cli.Terminal.Style;
import dev.locklab.stress.run.Finding;
import dev.locklab.stress.run.Kind;
import dev.locklab.stress.verdict.Verdict;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints what the checks found. */
record VerdictPrinter(PrintWriter out) {
  private static final int MOST_DETAIL_LINES = 70;

  void printVerdicts(List<Finding> findings) {
    bySubject(findings)
        .forEach((subject, own) -> printProblems(own, finding -> finding.verdict().isBad()));
    findings.stream()
        .collect(
            Collectors.groupingBy(
                finding -> isLock(findings, finding.subject()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach((locks, group) -> printTable(locks ? "lock" : "subject", group));
    out.println(
        findings.stream()
            .collect(Collectors.groupingBy(Finding::verdict, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(each -> each.getValue() + " " + each.getKey())
            .collect(Collectors.joining(", ", "Checks: ", "")));
  }

  void printExhibits(List<Finding> findings) {
    Table table = new Table(3, List.of("exhibit", "verdict", "by"));
    bySubject(findings)
        .forEach(
            (subject, own) -> {
              List<Finding> catches =
                  own.stream().filter(finding -> finding.verdict().isCatch()).toList();
              printProblems(
                  own,
                  finding ->
                      catches.isEmpty() ? finding.verdict().isBad() : finding.verdict().isCatch());
              table.add(
                  List.of(
                      Text.of(subject),
                      catches.isEmpty()
                          ? new Text("MISSED", Style.BAD)
                          : new Text("caught", Style.GOOD),
                      Text.of(
                          catches.stream()
                              .map(finding -> finding.kind() + " " + finding.topic())
                              .distinct()
                              .collect(Collectors.joining(", ")))));
            });
    table.print(out);
  }

  private static boolean isLock(List<Finding> findings, String subject) {
    return findings.stream()
        .anyMatch(finding -> finding.subject().equals(subject) && finding.kind() == Kind.CONTRACT);
  }

  /** A cell shows the worst verdict among its checks, and a dash where none applies. */
  private void printTable(String title, List<Finding> findings) {
    Map<String, Kind> columns = new LinkedHashMap<>();
    findings.stream()
        .sorted(Comparator.comparing(Finding::kind))
        .forEach(finding -> columns.putIfAbsent(finding.topic(), finding.kind()));
    List<String> kinds = new ArrayList<>(List.of(""));
    columns
        .values()
        .forEach(kind -> kinds.add(kinds.contains(kind.toString()) ? "" : kind.toString()));
    Table table = new Table(kinds.size(), kinds);
    table.add(
        Stream.concat(Stream.of(title), columns.keySet().stream())
            .map(name -> new Text(name, Style.BOLD))
            .toList());
    bySubject(findings)
        .forEach(
            (subject, own) ->
                table.add(
                    Stream.concat(
                            Stream.of(Text.of(subject)),
                            columns.keySet().stream()
                                .map(
                                    topic ->
                                        own.stream()
                                            .filter(finding -> finding.topic().equals(topic))
                                            .map(Finding::verdict)
                                            .max(Comparator.naturalOrder())
                                            .map(VerdictPrinter::textOf)
                                            .orElse(Text.of("-"))))
                        .toList()));
    table.print(out);
  }

  private static Text textOf(Verdict verdict) {
    return verdict.isBad()
        ? new Text(verdict.toString().toUpperCase(Locale.ROOT), Style.BAD)
        : new Text(verdict.toString(), verdict == Verdict.PASS ? Style.GOOD : Style.DOUBTFUL);
  }

  /** Checks that ended alike are shown once. */
  private void printProblems(List<Finding> findings, Predicate<Finding> problem) {
    Map<List<Object>, List<Finding>> alike =
        findings.stream()
            .filter(problem)
            .collect(
                Collectors.groupingBy(
                    finding -> List.of(finding.kind(), finding.verdict(), finding.detail()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<Finding> group : alike.values()) {
      Finding first = group.get(0);
      String others = group.size() > 1 ? " and " + (group.size() - 1) + " more" : "";
      out.println(
          Style.BOLD.apply(
              first.subject()
                  + ": "
                  + textOf(first.verdict()).value()
                  + " in "
                  + first.kind()
                  + ", "
                  + first.check()
                  + others));
      List<String> lines = first.detail().lines().toList();
      lines.stream()
          .limit(MOST_DETAIL_LINES)
          .forEach(line -> out.println(("  " + Terminal.printable(line)).stripTrailing()));
      if (lines.size() > MOST_DETAIL_LINES) {
        out.println("  ... " + (lines.size() - MOST_DETAIL_LINES) + " more lines in the report");
      }
      if (!first.report().isEmpty()) {
        out.println("  Report: " + first.report());
      }
      out.println("  Repeat: " + first.repeat());
      out.println();
    }
  }

  private static Map<String, List<Finding>> bySubject(List<Finding> findings) {
    return findings.stream()
        .collect(Collectors.groupingBy(Finding::subject, LinkedHashMap::new, Collectors.toList()));
  }
}
