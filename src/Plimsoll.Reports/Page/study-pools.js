/// <reference path="page.js" />
/// <reference path="table.js" />
/// <reference path="study.js" />
/// <reference path="study-names.js" />
/// <reference path="study-decision.js" />
// A weighted reference set: what the verdict rests on, and the robustness tests that are shown apart from it.

/** @typedef {{stock: string, role?: string, members?: {case: number, weight: number}[]}} WeightedCase */

/** @type {WeightedCase[]} */
const weightedCases = about.cases;
const poolChoices = /** @type {{stock: string}} */ (state);

/** @returns {WeightedCase} The first of those that the first table shows. */
const judgedCase = () => weightedCases[caseOf(poolChoices.stock, deciding[0])];

/** @returns {string} The end of the verdict's sentence. */
function onWhat() {
  if (!hasPools) return "";
  const { role } = judgedCase();
  if (role === "Member") return " on this stock, which is only part of the reference set";
  return role === "Robustness" ? " on this stock, which is only a robustness test" : " on the weighted reference set";
}

/** @returns {HTMLElement | false} Says which case stands for a pool, where that is chosen. */
const singleNote = () =>
  single() !== chosen() &&
  paragraph(`This can't be pooled, and is shown for ${caseName(single())}. For another, choose it above.`, "note");

/**
 * Every procedure against every objective, in each of some cases.
 * @param {{position: number, name: string}[]} cases
 * @param {{id: string, title: string, key: string}} options
 * @returns {HTMLElement}
 */
function casesTable(cases, options) {
  /** @type {{metric: string, at_least: number | null, at_most: number | null}[]} */
  const objectives = criteria;
  const rows = cases.flatMap(({ position, name }) => {
    const first = new Cell(name);
    return everyone.map(procedure => [
      first,
      badge(procedure),
      ...objectives.map(objective => outcomeCell(objective, outcomeOf(procedure, objective, position), {})),
    ]);
  });
  const headings = ["Stock and scenario", "Procedure", ...objectives.map(objectiveName)];
  return table(headings, rows, 2, { ...options, isGrouped: true });
}

/** @returns {(HTMLElement | false)[]} */
function poolTables() {
  const inPools = new Set(weightedCases.flatMap(each => each.members ?? []).map(member => member.case));
  const isShown = (/** @type {WeightedCase} */ each) => [POOLED, each.stock].includes(poolChoices.stock);
  const tests = range(0, weightedCases.length)
    .filter(position => weightedCases[position].role === "Robustness" && !inPools.has(position))
    .filter(position => isShown(weightedCases[position]))
    .map(position => ({ position, name: caseName(position) }));
  const members = deciding
    .flatMap(scenario => weightedCases[caseOf(poolChoices.stock, scenario)].members ?? [])
    .map(member => ({ position: member.case, name: `${caseName(member.case)} (${chance(member.weight, 1)})` }));
  const ofTests = { id: "robustness", title: "Robustness tests", key: "They have no weight, and decide nothing." };
  const ofMembers = { id: "members", title: "The reference set", key: "Each case's weight is in brackets." };
  return [
    tests.length > 0 && casesTable(tests, ofTests),
    members.length > 0 && folded("Each case of the reference set", casesTable(members, ofMembers)),
  ];
}
