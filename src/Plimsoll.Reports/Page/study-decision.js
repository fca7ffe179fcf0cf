// The decision: which procedures meet the objectives in every scenario, beside whatever casts doubt on that.
const hasObjectives = about.objectives.length > 0;

// A study without objectives shows its first two metrics, and passes no verdict.
const criteria = hasObjectives
  ? about.objectives
  : about.headline.slice(0, 2).map(metric => ({ metric, at_least: null, at_most: null }));
// Weighted scenarios are judged together, and those without a weight decide nothing.
const deciding = hasPools && scenarios.includes(POOLED) ? [POOLED] : scenarios;
const boundsOf = objective => known([objective.at_least, objective.at_most]);

function objectiveName({ metric, at_least: least, at_most: most }) {
  const exactly = bound =>
    isChance(metric) ? `${Number((100 * bound).toPrecision(10))}%` : bound.toLocaleString("en", { maximumSignificantDigits: 10 });
  const bounds = [least !== null && `≥\u00a0${exactly(least)}`, most !== null && `≤\u00a0${exactly(most)}`];
  return `${labelOf(metric)} ${bounds.filter(Boolean).join(", ")}`.trim();
}

// Each verdict is decided when the study is run. Without objectives, a cell can still rest on a finding.
function verdictOf(procedure, metric, position) {
  if (hasObjectives) return row("objectives", procedure, metric, position);
  const cases = (about.cases[position].members?.map(member => member.case) ?? [position]).map(each => about.cases[each]);
  const isOfCell = mark =>
    cases.some(each => mark.stock === each.stock && mark.scenario === each.scenario) &&
    [null, ids[procedure]].includes(mark.procedure);
  return { met: true, within_error: false, findings: about.findings.filter(finding => finding.marks.some(isOfCell)).length };
}

// How far a mean is inside its bounds. Without bounds, it is how good the mean is.
function roomOf({ metric, at_least: least, at_most: most }, mean) {
  if (mean === null) return -Infinity;
  if (!hasObjectives) return isHigherBetter(metric) ? mean : -mean;
  return Math.min(mean - (least ?? -Infinity), (most ?? Infinity) - mean);
}

function outcomeOf(procedure, objective, position) {
  const summary = summaryOf(procedure, objective.metric, position);
  const verdict = verdictOf(procedure, objective.metric, position);
  return {
    scenario: about.cases[position].scenario,
    summary,
    room: roomOf(objective, summary.mean),
    isMet: verdict.met,
    isDoubtful: verdict.within_error,
    isTroubled: verdict.findings > 0,
  };
}

// One procedure against one objective: in each scenario, and in the worst of them.
function judge(procedure, objective) {
  const outcomes = deciding.map(scenario => outcomeOf(procedure, objective, caseOf(state.stock, scenario)));
  const missed = outcomes.filter(each => !each.isMet);
  const lowest = (missed.length > 0 ? missed : outcomes).reduce((a, b) => (b.room < a.room ? b : a));
  const isDoubtfulOverall = lowest.isMet
    ? outcomes.some(each => each.isDoubtful)
    : outcomes.every(each => each.isMet || each.isDoubtful);
  const isTroubled = lowest.isMet ? outcomes.some(each => each.isTroubled) : lowest.isTroubled;
  return { objective, outcomes, lowest, worst: { ...lowest, isDoubtful: isDoubtfulOverall, isTroubled } };
}

// 59.96% against a bound of 60% gets the digits that show why it missed.
function showBeside(objective, mean) {
  const hidesGap = digits =>
    boundsOf(objective).some(
      bound =>
        Math.abs(mean - bound) > 1e-9 * Math.abs(bound) &&
        show(objective.metric, mean, digits) === show(objective.metric, bound, digits),
    );
  return show(objective.metric, mean, [0, 1, 2, 3].find(digits => mean === null || !hidesGap(digits)) ?? 4);
}

function outcomeCell(objective, outcome, { isWorst = false, extras = {} }) {
  const { mean, margin } = outcome.summary;
  const value = `${showBeside(objective, mean)}${outcome.isTroubled ? "†" : ""}`;
  const weight = isWorst ? "worst" : "";
  if (!hasObjectives) return new Cell(value, { value: mean, kind: weight, extras: { "95% margin": margin, ...extras } });
  const verdict = outcome.isMet ? "met" : "missed";
  const mark = `${outcome.isMet ? "✓" : "✗"}${outcome.isDoubtful ? "?" : ""}`;
  const inFull = [verdict, outcome.isDoubtful && "within Monte Carlo error", outcome.isTroubled && "resting on a finding"]
    .filter(Boolean)
    .join(", ");
  return new Cell(`${value} ${mark}`, {
    value: mean,
    kind: `${verdict} ${weight}`,
    title: sentence(inFull),
    extras: { "95% margin": margin, verdict: inFull, ...extras },
  });
}

function rowsOfProcedure({ procedure, judged }) {
  const name = new Cell(badge(procedure));
  return judged.map(({ objective, outcomes, lowest, worst }) => {
    const hasWorst = hasObjectives || hasDirection(objective.metric);
    const standsOut = hasWorst && outcomes.some(each => each.room > lowest.room);
    const cells = outcomes.map(outcome => outcomeCell(objective, outcome, { isWorst: standsOut && outcome === lowest }));
    const worstCell = hasWorst
      ? outcomeCell(objective, worst, { isWorst: true, extras: { scenario: scenarioName(worst.scenario) } })
      : "–";
    return [name, objectiveName(objective), ...cells, ...(deciding.length > 1 ? [worstCell] : [])];
  });
}

function decisionInWords(results) {
  if (!hasObjectives) return "This study states no objectives, so no procedure passes or fails.";
  const passing = results.filter(result => result.missed === 0);
  const what = `${criteria.length > 1 ? "every objective" : "the objective"}${deciding.length > 1 ? " in every scenario" : ""}${onWhat()}`;
  const couldChange = ({ missed, judged }) =>
    missed === 0 ? judged.some(each => each.worst.isDoubtful) : judged.every(each => each.worst.isMet || each.worst.isDoubtful);
  const isTroubled = (passing.length > 0 ? passing : results).some(({ judged }) => judged.some(each => each.worst.isTroubled));
  const doubt =
    (results.some(couldChange) ? " More replicates could change that." : "") +
    (isTroubled ? " See the findings below." : "");
  if (passing.length === 0) return `No procedure meets ${what}.${doubt}`;
  if (passing.length === 1) return `${names.length > 1 ? "Only " : ""}${quoted(passing[0].procedure)} meets ${what}.${doubt}`;
  const all = names.length === 2 ? "Both procedures" : `All ${names.length} procedures`;
  const who = passing.length === names.length ? all : `${passing.length} of the ${names.length} procedures`;
  return `${who} meet ${what}.${doubt}`;
}

// This stock's findings stand in full, and then its other warnings and those of no stock in particular.
// Past the first few they are folded, to keep the table in view.
function stockWarnings() {
  const findings = new Map(about.findings.map(finding => [finding.text, finding.stocks.includes(state.stock)]));
  const shown = Math.max(4, [...findings.values()].filter(Boolean).length);
  const mentions = (text, stock) =>
    text.split(/(?:[\s,;:()/\\]|'s\b|\.(?=\s|$))+/).includes(stock) ||
    (/\W/.test(stock.replaceAll("-", "")) && text.includes(stock));
  const isOfOthers = text =>
    !(hasPools && state.stock === POOLED) &&
    (findings.has(text) ? !findings.get(text) : !mentions(text, state.stock) && stocks.some(stock => mentions(text, stock)));
  const own = about.warnings.filter(text => !isOfOthers(text));
  const others = about.warnings.filter(isOfOthers);
  const fold = (texts, title) =>
    texts.length > 0 &&
    element(
      "details",
      { class: "always-printed" },
      element("summary", { class: "warning" }, `${title}: ${texts.length}`),
      warnings(texts),
    );
  return [
    warnings(own.slice(0, shown)),
    fold(own.slice(shown), "More warnings"),
    fold(others, "Warnings about the other stocks"),
  ];
}

function decisionKey(results) {
  const outcomes = results.flatMap(result => result.judged).flatMap(each => each.outcomes);
  const replicates = unique(outcomes.map(each => each.summary.replicates)).sort((a, b) => a - b);
  return [
    `${meansOr(criteria.map(each => each.metric))} of ${unique([replicates[0], replicates.at(-1)]).join(" to ")} replicates, projected ${projectedSpan()}.`,
    hasObjectives && "✓\u00a0met; ✗\u00a0missed; ?\u00a0within Monte Carlo error.",
    deciding.length > 1 && "Bold: the worst scenario.",
    outcomes.some(each => each.isTroubled) && "† It rests on a finding among the warnings.",
    chosenCase().measures,
  ]
    .filter(Boolean)
    .join(" ");
}

function decisionView() {
  const results = everyone.map(procedure => {
    const judged = criteria.map(objective => judge(procedure, objective));
    return { procedure, judged, missed: hasObjectives ? judged.filter(each => !each.worst.isMet).length : 0 };
  });
  const fewestMissedFirst = results.toSorted((a, b) => a.missed - b.missed);
  const headings = [
    "Procedure",
    hasObjectives ? "Objective" : "Metric",
    ...deciding.map(scenarioName),
    ...(deciding.length > 1 ? ["Worst case"] : []),
  ];
  const options = { id: "decision-table", title: stockName(state.stock), key: decisionKey(results), isGrouped: true };
  return [
    paragraph(decisionInWords(results), "verdict"),
    stockWarnings(),
    table(headings, fewestMissedFirst.flatMap(rowsOfProcedure), 2, options),
    criteria.map(objective => paragraph(explain(objective.metric), "note")),
    hasPools && poolTables(),
    !hasObjectives &&
      paragraph("To have each cell marked as met or missed, add [objectives] to the study, and run it again.", "note"),
  ];
}

const decisionSection = () => section("decision", "The decision", view(decisionView));
