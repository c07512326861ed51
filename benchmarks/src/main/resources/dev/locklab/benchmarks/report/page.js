// Puts the page together: one section for each machine.

const hint = (text) => el("p", { class: "hint" }, text);

function introduction({ runs, machine, superseded }) {
  return [
    el("h1", {}, distinct(runs, (run) => run.title || "LockLab report").join(" · ")),
    distinct(runs, (run) => run.question).map((question) => el("p", { class: "question" }, question)),
    hint(machine),
    runs.some((run) => !run.complete)
      ? el("p", { class: "warning" }, "A run is incomplete: it was interrupted, or a cell failed.") : null,
    superseded > 0
      ? el("p", { class: "warning" }, `${superseded} cells were measured more than once; the newest run counts.`) : null,
  ];
}

function findings({ findings: list, fewForks }) {
  const card = ({ topic, sentences }) =>
    el("div", {}, el("h3", {}, topic), el("ul", {}, sentences.map((sentence) => el("li", {}, sentence))));
  return [
    el("h2", {}, "Findings"),
    hint("A winner is named only where the gap is larger than both 95% errors together."
      + (fewForks ? " With so few forks, the errors leave out how JVMs differ." : "")),
    list.length ? el("div", { class: "grid" }, list.map(card)) : el("p", {}, "No two cells can be compared."),
  ];
}

/** Opens on the setting with the most threads, where locks differ most. */
function tradeOffs(cells) {
  const settings = groupBy(cells, (cell) => `${cell.heading}, ${threads(cell.threads)}`);
  const choice = el("select", { "aria-label": "Setting" }, [...settings.keys()].map((name) => el("option", {}, name)));
  const groups = [...settings.values()];
  const weights = groups.map((group) => group[0].threads * group.length);
  choice.selectedIndex = weights.indexOf(Math.max(...weights));
  const box = el("div", { class: "grid" }, tradeOffCharts(groups[choice.selectedIndex]));
  choice.addEventListener("change", () => {
    box.replaceChildren(...tradeOffCharts(groups[choice.selectedIndex]));
    drawCharts(box);
  });
  return [el("h2", {}, "What the speed costs"), choice, box];
}

function peers(cells) {
  const notes = distinct(cells.filter((cell) => isOk(cell) && cell.note), (cell) => `${cell.lock}: ${cell.note}`);
  return notes.length ? [el("h2", {}, "How the peers differ"), el("ul", {}, notes.map((n) => el("li", {}, n)))] : [];
}

function environment(run) {
  const facts = Object.entries(run.environment).filter(([, value]) => value !== "");
  return el("div", {}, el("pre", {}, run.command),
    el("dl", {}, facts.map(([key, value]) => [el("dt", {}, key), el("dd", {}, String(value))])));
}

function figures(cells, cores) {
  return [
    el("h2", {}, "Throughput relative to jdk"),
    hint("Blue is faster than ReentrantLock and orange slower; * marks an error above 10%. "
      + "Where jdk was not measured, a cell shows operations per second."),
    ...heatMaps(cells),
    el("h2", {}, "Scaling"),
    hint("Whiskers are 95% confidence intervals. Select a name to hide or show its curve."),
    el("div", { class: "grid" }, scalingCharts(cells, cores)),
    ...tradeOffs(cells),
    ...peers(cells),
    el("h2", {}, "All cells"),
    hint("Select a column to sort by it."),
    cellTable(cells),
  ];
}

function section(machine) {
  return el("section", {},
    introduction(machine),
    findings(machine),
    machine.cells.length ? figures(machine.cells, Number(machine.runs[0].environment.cpuCount)) : [],
    el("h2", {}, "Environment, and how to repeat this"),
    el("div", { class: "grid" }, machine.runs.map(environment)));
}

document.querySelector("main").append(...JSON.parse(document.getElementById("data").textContent).map(section));
document.title = document.querySelector("h1").textContent + " – LockLab";
drawCharts(document);
