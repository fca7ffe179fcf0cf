/// <reference path="page.js" />
/// <reference path="table.js" />
/// <reference path="figure.js" />
/// <reference path="figure-layout.js" />
/// <reference path="fit.js" />

// The page of a state-space assessment: its series, F at age, the residuals by fleet and age, and the retrospective.

/** @typedef {Record<string, string>} Row A row of a table. */

const LAST_YEAR = about.year - 1;
const SPAWNERS = withUnits("Spawning biomass", about.ssb_units ?? "numbers times weights");
const MEAN_F = `Mean F of ages ${about.mean_f_ages} (per year)`;
const RECRUITS = `Recruits of age ${about.first_age} (in the units of cn.dat)`;
const WITH_INTERVAL = "With its 95% interval.";

/** @type {Record<string, string>} */
const HEADLINES = {
  last_ssb: `Spawning biomass in ${LAST_YEAR}`,
  last_f: `Mean F of ages ${about.mean_f_ages} in ${LAST_YEAR}, per year`,
  last_recruits: `Recruits in ${LAST_YEAR}, in the units of cn.dat`,
  f_msy: "F_MSY, or what stands for it, per year",
  ssb_msy: "Spawning biomass at MSY, or what stands for it",
  next_ssb: `Spawning biomass in ${about.year}`,
  tac: `The catch at that F_MSY in ${about.year}`,
};

/** @type {Row[]} */
const residualRows = data.residuals;

/** @type {Row[]} */
const stateRows = data["at-age"];

/** @returns {object} */
function fAtAge() {
  /** @type {string[]} */
  const ages = unique(stateRows.map(row => row.age));
  const traces = ages.map((age, i) => {
    const rows = stateRows.filter(row => row.age === age);
    return line(`Age ${age}`, column(rows, "year"), column(rows, "f"), lineOf(i, 1.5));
  });
  return {
    title: "F at age",
    caption: "Ages that share one F lie on one line.",
    traces,
    layout: { xaxis: yearAxis(), yaxis: fromZero("F (per year)") },
  };
}

/**
 * @param {string} name
 * @param {Row[]} rows
 * @returns {object} One fleet's residuals, by year and age.
 */
function residualsAtAge(name, rows) {
  const residuals = new Map(rows.map(row => [`${row.year}|${row.age}`, Number(row.residual)]));
  const first = Number(rows[0].year);
  /** @type {number[]} */
  const span = range(first, Number(rows[rows.length - 1].year) - first + 1);
  /** @type {number[]} */
  const ages = unique(column(rows, "age"));
  ages.sort((one, other) => one - other);
  return {
    title: `Residuals of ${name}`,
    caption: "Orange: more fish than fitted; blue: fewer. An upright streak is a year effect, and a diagonal one a "
      + "year class.",
    traces: [residualMap(span, ages, residuals)],
    layout: { xaxis: yearAxis(), yaxis: axis("Age (years)", { showgrid: false, dtick: Math.ceil(ages.length / 10) }) },
  };
}

/** @returns {object[]} */
function fleetFigures() {
  /** @type {string[]} */
  const names = unique(residualRows.map(row => row.data));
  return names.map((name, position) => {
    const rows = residualRows.filter(row => row.data === name);
    return rows[0].age === ""
      ? fitFigures(name, position, "Log observed less log fitted.")
      : figure(`residuals-${position}`, () => residualsAtAge(name, rows));
  });
}

/** @returns {object[]} */
function estimateParts() {
  /** @type {(name: string) => string} */
  const amount = name => inUnits(format(estimateOf(name), 4), about.units);
  const withoutCatch = about.last_catch < LAST_YEAR
    ? ` The catch ends in ${about.last_catch}, so the F of ${LAST_YEAR} rests on the surveys and the years before.`
    : "";
  return [
    paragraph(`The fit converged. Spawning biomass in ${LAST_YEAR} is ${amount("last_ssb")}, and mean F is `
      + `${format(estimateOf("last_f"))}.${withoutCatch}`),
    paragraph(`Fishing at F_MSY would take ${amount("tac")} in ${about.year}. ${sentence(about.forecast)}. `
      + `${about.basis ?? ""}`),
    warnings(about.warnings),
    pair(
      seriesFigure("ssb", SPAWNERS, null, WITH_INTERVAL),
      seriesFigure("f", MEAN_F, null, WITH_INTERVAL),
      seriesFigure("recruits", RECRUITS, null, WITH_INTERVAL),
      seriesFigure("catch", withUnits("Catch", about.units ?? "numbers times weights"), null,
        "As the model estimates it, discards included, with its 95% interval."),
      figure("f-at-age", fAtAge),
    ),
  ];
}

/** @returns {void} */
function start() {
  /** @type {(name: string) => string} */
  const ofParameter = name => `${sentence(about.parameters[name])}, on SAM's scale`;
  page(`An assessment by the ${about.model} model, of ${about.first_year} to ${LAST_YEAR}.`, [], [
    section("estimates", "The estimates", about.converged ? estimateParts() : failureParagraph()),
    section("fits", "How well it fits",
      paragraph("Each residual is against the estimated stock, which has seen that observation. So these are "
        + "smaller than SAM's one-step-ahead residuals, and show patterns better than they test the SDs.", "note"),
      pair(fleetFigures())),
    section("diagnostics", "Whether to trust it",
      about.converged && data.retrospective.length > 0
        && pair(retrospective("ssb", SPAWNERS), retrospective("f", MEAN_F), retrospective("recruits", RECRUITS)),
      diagnosticsTable()),
    about.converged && section("parameters", "Every estimate", estimatesTable(HEADLINES, ofParameter),
      paragraph("The intervals take natural mortality, weights and maturity as known. A parameter without one is "
        + "held, or isn't identified.", "note")),
  ].filter(Boolean));
}
