/// <reference path="page.js" />
/// <reference path="table.js" />
/// <reference path="figure.js" />
// A rebuilding analysis: its times, F_rebuild beside the other options, and the stock's course under each.

/** @type {Record<string, string>[]} */
const planFigures = data.rebuilding;

/** @type {Record<string, string>[]} */
const planOptions = data["rebuilding-options"];

/** @type {Record<string, string>[]} */
const planYears = data["rebuilding-series"];

/**
 * @param {string} quantity
 * @returns {number}
 */
const planned = quantity => Number(planFigures.find(each => each.quantity === quantity)?.value);

const targetYear = planned("target_year");
const askedChance = chance(planned("probability"));

/**
 * A cell that is copied as its number.
 * @param {string} shown
 * @param {string} value As it was saved.
 * @param {object} extras
 * @returns {Cell}
 */
const savedCell = (shown, value, extras = {}) =>
  new Cell(shown, /** @type {object} */ ({ value: numeric(value), extras }));

/** @returns {HTMLElement} */
function timesTable() {
  const shown = (/** @type {string} */ value) => (/^\d+$/.test(value) ? value : format(numeric(value), 4));
  const rows = planFigures.map(each => [each.note, savedCell(shown(each.value), each.value)]);
  const key = "Times are in years from the plan's first.";
  return table(["Quantity", "Value"], rows, 1, /** @type {object} */ ({ id: "times", title: "Times and rates", key }));
}

/** @returns {HTMLElement} */
function optionsTable() {
  const headings = [
    "Constant F",
    "F",
    "F/F_MSY",
    `First year with a chance of ${askedChance}`,
    `Chance in ${targetYear}`,
    `Chance at any time by ${targetYear}`,
    withUnits(`Median catch in ${planned("first_year")}`, about.units),
    withUnits(`Mean catch to ${targetYear}`, about.units),
  ];
  const rows = planOptions.map(each => [
    about.labels[each.option],
    format(numeric(each.f), 4),
    format(numeric(each.f_fmsy)),
    each.year_rebuilt || "Never",
    savedCell(chance(Number(each.p_rebuilt)), each.p_rebuilt, { se: numeric(each.se) }),
    savedCell(chance(Number(each.p_ever_rebuilt)), each.p_ever_rebuilt),
    format(numeric(each.first_catch)),
    format(numeric(each.mean_catch)),
  ]);
  const key = "Each chance is that of spawning biomass at or above SSB_MSY.";
  return table(headings, rows, 1, /** @type {object} */ ({ id: "options", title: "The options", key }));
}

/**
 * @param {string} option
 * @param {string} name
 * @returns {(number | null)[]}
 */
const courseOf = (option, name) => column(planYears.filter(each => each.option === option), name);

/**
 * One line for each option.
 * @param {string} name A column of the series.
 * @returns {object[]}
 */
const optionLines = name =>
  planOptions.map(({ option }, i) => {
    const style = lineOf(i, option === "f-rebuild" ? 3 : 1.6);
    return line(about.labels[option], courseOf(option, "year"), courseOf(option, name), style);
  });

/** @returns {object} */
const chanceFigure = () => ({
  title: "The chance of being rebuilt",
  caption: "The share of replicates at or above SSB_MSY in each year. The dashed lines cross at the target.",
  traces: optionLines("p_rebuilt"),
  layout: {
    showlegend: true,
    xaxis: yearAxis(),
    yaxis: axis("Chance", { range: [0, 1.02], tickformat: "~%" }),
    shapes: [level(planned("probability")), upright(targetYear)],
  },
});

/** @returns {object} */
function statusFigure() {
  const years = courseOf("f-rebuild", "year");
  const ends = ["q05", "q95", "q25", "q75"].map(quantile => courseOf("f-rebuild", `ssb_ssbmsy_${quantile}`));
  return {
    title: "Spawning biomass",
    caption: "Each line is a median. The bands hold 50% and 90% of replicates under F_rebuild.",
    traces: [
      ...band("F_rebuild, 90%", years, ends[0], ends[1], faded(colourOf(1), 0.13)),
      ...band("F_rebuild, 50%", years, ends[2], ends[3], faded(colourOf(1), 0.25)),
      ...optionLines("ssb_ssbmsy_median"),
    ],
    layout: {
      showlegend: true,
      xaxis: yearAxis(),
      yaxis: fromZero("SSB/SSB_MSY"),
      shapes: [level(1), upright(targetYear)],
    },
  };
}

/** @returns {object} */
const catchFigure = () => ({
  title: "Catch",
  caption: "Each line is a median of the weight that counts against the limit.",
  traces: optionLines("median_catch"),
  layout: {
    showlegend: true,
    xaxis: yearAxis(),
    yaxis: fromZero(withUnits("Catch", about.units)),
    shapes: [upright(targetYear)],
  },
});

/** @returns {void} */
function start() {
  const f = planned("f_rebuild");
  const answer = `An F of ${f} rebuilds the stock by ${targetYear}, with a chance of ${askedChance}.`;
  const tables = [optionsTable(), timesTable()];
  const caution =
    "A real plan sets its limits from assessments that have errors, so its chance will differ. " +
    "To test that, add this clause to a procedure, and run the study.";
  page(
    about.description,
    [],
    [
      section("answer", "The answer", paragraph(answer, "verdict"), warnings(about.warnings), ...tables),
      section(
        "years",
        "Through the years",
        pair(figure("chance", chanceFigure), figure("ssb", statusFigure), figure("catch", catchFigure)),
      ),
      section("next", "Testing the plan", paragraph(caution), element("pre", null, about.clause)),
    ],
  );
}
