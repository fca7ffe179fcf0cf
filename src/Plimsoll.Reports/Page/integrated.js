/// <reference path="page.js" />
/// <reference path="figure.js" />
/// <reference path="figure-layout.js" />
/// <reference path="fit.js" />
/// <reference path="assessment.js" />

// What the integrated model adds to an assessment's page: its fits by fleet and survey, and its source's SSB.

/** @typedef {Record<string, string>} Row A row of a table. */
/** @typedef {(rows: Row[], inPanel: (name: string) => object) => object[]} Drawing The traces of one series. */

// So many panels fit on a page.
const SERIES_A_FIGURE = 8;

/** @type {Row[]} */
const yearlyRows = data.residuals.filter((/** @type {Row} */ row) => row.age === "");

/** @type {Row[]} */
const sampleRows = ageRows;
const chosenSeries = /** @type {{series: string}} */ (state);

/**
 * @param {Row} row
 * @returns {boolean}
 */
const isCatch = row => /^(catch$|(landings|discards|removals) of )/.test(row.data);

/**
 * One figure for every few series, with a panel for each.
 * @param {string} id
 * @param {Row[]} rows
 * @param {{title: string, caption: string, xaxis: object, yaxis: object}} look
 * @param {Drawing} draw
 * @returns {object[]}
 */
function bySeries(id, rows, { title, caption, xaxis, yaxis }, draw) {
  /** @type {string[][]} */
  const groups = chunks(unique(rows.map(row => row.data)), SERIES_A_FIGURE);
  return groups.map((names, group) =>
    figure(`${id}-${group + 1}`, (/** @type {number} */ width) => {
      const look = { narrowest: 230, height: 130, left: 80, xaxis, yaxis, hasOwnScales: true };
      const { layout, axes } = panels(names, width, look);
      const traces = names.flatMap((name, i) =>
        draw(
          rows.filter(row => row.data === name),
          trace => ({ ...axes[i], showlegend: i === 0, meta: `${trace}, ${name}` }),
        ),
      );
      return { title: groups.length > 1 ? `${title}, part ${group + 1}` : title, caption, traces, layout };
    }),
  );
}

/** @type {Drawing} */
const observedAndFitted = (rows, inPanel) => [
  points("Observed", column(rows, "year"), column(rows, "observed"), { ...SEEN, size: 4 }, inPanel("Observed")),
  line("Fitted", column(rows, "year"), column(rows, "fitted"), MODEL, inPanel("Fitted")),
];

/**
 * @param {Row[]} rows
 * @param {string} key
 * @param {(rows: Row[], name: string) => number} summary
 * @returns {Row[]} One for each value of the key, with the summary of what was observed and fitted.
 */
function summarised(rows, key, summary) {
  /** @type {string[]} */
  const values = unique(rows.map(row => row[key]));
  return values.map(value => {
    const own = rows.filter(row => row[key] === value);
    return { [key]: value, observed: String(summary(own, "observed")), fitted: String(summary(own, "fitted")) };
  });
}

/** @type {Drawing} */
function meanShares(rows, inPanel) {
  const ages = summarised(rows, "age", (own, name) =>
    own.reduce((sum, row) => sum + Number(row[name]) / own.length, 0),
  );
  const x = column(ages, "age");
  const y = column(ages, "observed");
  return [
    { type: "bar", name: "Observed", x, y, marker: { color: "#b9c2cb" }, ...inPanel("Observed") },
    line("Fitted", x, column(ages, "fitted"), MODEL, inPanel("Fitted")),
  ];
}

/** @type {Drawing} */
function meanAges(rows, inPanel) {
  const yearly = summarised(rows, "year", (own, name) =>
    own.reduce((sum, row) => sum + Number(row.age) * Number(row[name]), 0),
  );
  return observedAndFitted(yearly, inPanel);
}

/** @type {Drawing} */
function selectivityBlocks(rows, inPanel) {
  /** @type {string[]} */
  const starts = unique(rows.map(row => row.first_year));
  return starts.flatMap(year => {
    const block = rows.filter(row => row.first_year === year);
    const isLatest = year === starts.at(-1);
    const style = isLatest ? MODEL : { color: GREY, width: 1 };
    const where = { ...inPanel(`${year} to ${block[0].last_year}`), showlegend: false };
    const ages = column(block, "age");
    const fitted = line("Fitted", ages, column(block, "selectivity"), style, where);
    const start = line("Start", ages, column(block, "start"), { color: "#1c2733", width: 1, dash: "dot" }, where);
    return isLatest && block.some(row => row.estimated === "TRUE") ? [fitted, start] : [fitted];
  });
}

/** @returns {object} The residuals of the chosen series of samples. */
function ageResiduals() {
  const rows = sampleRows.filter(row => row.data === chosenSeries.series);
  const residuals = new Map(rows.map(row => [`${row.year}|${row.age}`, Number(row.residual)]));
  const first = Number(rows[0].year);

  /** @type {number[]} */
  const span = range(first, Number(rows[rows.length - 1].year) - first + 1);

  /** @type {number[]} */
  const ages = unique(column(rows, "age"));

  return {
    title: `Residuals of the ages of ${chosenSeries.series}`,
    caption: "Orange: more fish than fitted; blue: fewer. A diagonal streak is a year class that the model misses.",
    traces: [residualMap(span, ages, residuals)],
    layout: { xaxis: yearAxis(), yaxis: axis("Age (years)", { showgrid: false }) },
  };
}

/** @returns {object[]} */
function sampleFigures() {
  /** @type {string[]} */
  const series = unique(sampleRows.map(row => row.data));
  const byAge = { xaxis: axis("Age (years)"), yaxis: fromZero("Share of the sample") };
  const byYear = { xaxis: yearAxis(), yaxis: axis("Mean age (years)") };
  const ofShares = "The mean of all years' samples. The end classes hold any younger and older fish.";
  const ofMeans = "Each sample's mean age, and what the model expects of it.";
  return [
    bySeries("ages", sampleRows, { title: "Fits to the age samples", caption: ofShares, ...byAge }, meanShares),
    bySeries("mean-ages", sampleRows, { title: "Fits to the mean ages", caption: ofMeans, ...byYear }, meanAges),
    controls(selector("series", "Samples", series.map(name => [name, name]))),
    figure("age-residuals", ageResiduals),
  ];
}

/** @returns {object} Ours, beside that of the assessment that the stock was imported from. */
function ssbBesideSource() {
  /** @type {Row[]} */
  const source = data.source;
  const interval = band("95% interval", years, column(data.series, "ssb_lower"), column(data.series, "ssb_upper"),
    faded(COLOURS[0], 0.2));
  const atMsy = estimateOf("ssb_msy");
  return {
    title: "Spawning biomass",
    caption: about.converged
      ? "With its 95% interval, beside that of the imported assessment. The dashed line is this model's level at MSY."
      : "Where the search stopped. This is not an estimate.",
    traces: [
      ...interval,
      line("This model", years, column(data.series, "ssb"), MODEL),
      line("The source", column(source, "year"), column(source, "ssb"), { color: COLOURS[1], width: 2 }),
    ],
    layout: { xaxis: yearAxis(), yaxis: fromZero(SSB), shapes: atMsy === null ? [] : [level(atMsy)] },
  };
}

if (data.source.length > 0) {
  pageParts.ssb = () => figure("ssb", ssbBesideSource);
}

pageParts.fits = () => {
  const indexRows = yearlyRows.filter(row => !isCatch(row));
  const ofIndices = {
    title: "Fits to the indices",
    caption: "The observations, and what the model expects of them.",
    xaxis: yearAxis(),
    yaxis: fromZero("Index (its own units)"),
  };
  const ofResiduals = {
    title: "Residuals of the indices",
    caption: "Log observed less log fitted. Long runs on one side, or many beyond 2, suggest a poor fit.",
    xaxis: yearAxis(),
    yaxis: axis("Residual (standard deviations)"),
  };
  const ofCatches = {
    title: "Fits to the catches",
    caption: "Each is in the units of its table. A precisely known catch is taken exactly.",
    xaxis: yearAxis(),
    yaxis: fromZero("Catch (weight or numbers)"),
  };
  const ofBlocks = {
    title: "Selectivity by fleet and survey",
    caption: "Blue is the latest block of years, and grey the earlier ones. Where the latest was estimated, "
      + "the dotted line is where it started; otherwise it was taken as known.",
    xaxis: axis("Age (years)"),
    yaxis: fromZero("Selectivity"),
  };

  /** @type {Drawing} */
  const residualBars = (rows, inPanel) => [{
    type: "bar",
    name: "Residual",
    x: column(rows, "year"),
    y: column(rows, "residual"),
    marker: { color: GREY },
    ...inPanel("Residual"),
    showlegend: false,
  }];
  return [
    bySeries("indices", indexRows, ofIndices, observedAndFitted),
    bySeries("index-residuals", indexRows, ofResiduals, residualBars),
    bySeries("catches", yearlyRows.filter(isCatch), ofCatches, observedAndFitted),
    sampleRows.length > 0 ? sampleFigures() : [],
    bySeries("selectivities", data["selectivity-blocks"], ofBlocks, selectivityBlocks),
  ];
};
