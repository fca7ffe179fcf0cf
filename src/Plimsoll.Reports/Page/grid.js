/// <reference path="page.js" />
/// <reference path="table.js" />
/// <reference path="figure.js" />
// The page of an imported grid: its assessments side by side.

/** @type {Record<string, string>[]} */
const models = data.grid;

/** @type {Record<string, string>[]} */
const modelYears = data["grid-series"];

const GRID_FIGURES = Object.entries({
  final_ssb: "Last SSB",
  final_ssb_ssbmsy: "Last SSB/SSB_MSY",
  final_f_fmsy: "Last F/F_MSY",
});

/** @returns {HTMLElement} */
function modelTable() {
  const total = models.reduce((sum, model) => sum + Number(model.weight), 0);
  const rows = models.map(model => [
    model.stock,
    model.rule,
    Number(model.weight) > 0 ? chance(Number(model.weight) / total, 1) : "Robustness test",
    model.last_year,
    ...GRID_FIGURES.map(([name]) => format(numeric(model[name]), 4)),
  ]);
  const headings = ["Stock", "Model that recovers it", "Weight", "Last year", ...GRID_FIGURES.map(each => each[1])];
  const key = "Each status is the imported stock's, by the reference points that the study measures it by.";
  return table(headings, rows, 2, /** @type {object} */ ({ id: "models", title: "", key }));
}

/** @returns {object} */
function spawningOfEach() {
  const traces = models.map((model, i) => {
    const rows = modelYears.filter(each => each.stock === model.stock);
    return line(model.stock, column(rows, "year"), column(rows, "ssb"), lineOf(i, Number(model.weight) > 0 ? 2 : 1));
  });
  return {
    title: "Spawning biomass",
    caption: "One line for each assessment. Those of robustness tests are thinner.",
    traces,
    layout: { height: 420, showlegend: true, xaxis: yearAxis(), yaxis: fromZero("Spawning biomass") },
  };
}

/** @returns {void} */
function start() {
  const next = "Each folder beside this page holds one import. To see what that assumed, give it to plimsoll report.";
  const parts = [modelTable(), warnings(about.warnings), figure("ssb", spawningOfEach), paragraph(next)];
  page(
    `A grid of ${models.length} imported assessments.`,
    [],
    [section("grid", "The grid", ...parts)],
  );
}
