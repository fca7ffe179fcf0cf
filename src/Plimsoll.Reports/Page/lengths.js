// The page of length-based SPR: each year's estimates, the fits, ICES's indicators, and what a size limit would do.

const MEANINGS = {
  spr: "The spawning potential ratio (SPR): a recruit's eggs, over those of an unfished one",
  f_over_m: "Fishing mortality of the selected fish, over natural mortality",
  length_50: "The length at half selection",
  length_95: "The length at 95% selection",
};
const LENGTH = "Length (in the units of linf)";

// Each with its meaning, and the least value that ICES takes as a sign of good status.
const INDICATORS = {
  lc_lmat: ["Lc / Lmat", "Immature fish are spared", 1],
  l25_lmat: ["L25 / Lmat", "Immature fish are spared", 1],
  lmax5_linf: ["Lmax5 / Linf", "Large fish remain", 0.8],
  pmega: ["Pmega", "Large fish remain", 0.3],
  lmean_lopt: ["Lmean / Lopt", "Yield is near its best", 0.9],
  lmean_lfem: ["Lmean / LF=M", "F is at most M", 1],
};
const sampleOf = year => data.series.find(each => Number(each.year) === year);
const logistic = (length, at50, at95) => 1 / (1 + 19 ** ((at50 - length) / (at95 - at50)));

// Each year is fitted alone, so its points aren't joined.
function yearlyFigure(name, title, caption, reference, highest = Infinity) {
  const values = column(data.series, name);
  const upper = column(data.series, `${name}_upper`).map((end, i) => (end === null ? null : Math.min(end, Math.max(highest, values[i]))));
  return figure(name, () => ({
    title, caption,
    traces: [points(title, years, values, markerOf(0), { error_y: bars(values, column(data.series, `${name}_lower`), upper, COLOURS[0]) })],
    layout: { showlegend: false, xaxis: yearAxis(), yaxis: fromZero(title), shapes: [level(reference)] },
  }));
}

function sampleFigure() {
  const rows = data["length-fits"].filter(each => Number(each.year) === state.year);
  const lengths = column(rows, "length");
  const doubt = sampleOf(state.year).warnings;
  return {
    title: `Fit to the sample of ${state.year}`, caption: ["The fish in each bin, and what the model expects. The dashed line is linf.", doubt && `${sentence(doubt)}.`],
    traces: [{ type: "bar", name: "Observed", x: lengths, y: column(rows, "observed"), marker: { color: "#b9c2cb" } }, line("Fitted", lengths, column(rows, "fitted"), MODEL)],
    layout: { xaxis: axis(LENGTH), yaxis: fromZero("Fish"), shapes: [upright(about.linf)] },
  };
}

function selectionFigure() {
  const [at50, at95] = ["length_50", "length_95"].map(name => numeric(sampleOf(state.year)[name]));
  const lengths = range(0, 201).map(step => (step * about.linf) / 200);
  const curve = (name, half, most, style) => line(name, lengths, lengths.map(length => logistic(length, half, most)), style);
  return {
    title: `Selection in ${state.year}, and maturity`, caption: "Where selection lies to the left of maturity, fish are caught before they can spawn.",
    traces: [...(at50 === null ? [] : [curve("Selection", at50, at95, MODEL)]), curve("Maturity", about.maturity_length_50, about.maturity_length_95, lineOf(1))],
    layout: { showlegend: true, xaxis: axis(LENGTH), yaxis: fromZero("Fraction") },
  };
}

function indicatorsFigure() {
  return {
    title: "The indicators, over their reference values", caption: "Above the dashed line is ICES's sign of good status.",
    traces: Object.entries(INDICATORS).map(([name, [label, , least]], i) =>
      line(label, years, column(data.indicators, name).map(value => value / least), lineOf(i, 1.6), { mode: "lines+markers" })),
    layout: { height: 380, xaxis: yearAxis(), yaxis: fromZero("Indicator over its reference"), shapes: [level(1)] },
  };
}

function indicatorsTable() {
  const recent = data.indicators.slice(-3);
  const cell = (value, least) => (value >= least ? format(value) : element("strong", null, `${format(value)} (low)`));
  const rows = Object.entries(INDICATORS).map(([name, [label, meaning, least]]) =>
    [label, meaning, String(least), ...column(recent, name).map(value => cell(value, least))]);
  return table(["Indicator", "A high value means", "Reference", ...recent.map(each => each.year)], rows, 2);
}

function limitsFigure() {
  const rows = data["size-limits"];
  const curves = unique(rows.map(each => each.release_mortality)).map(mortality => rows.filter(each => each.release_mortality === mortality));
  return {
    title: "SPR under a minimum length",
    caption: `In the long run, if effort and the gear stay as in ${about.year}. Each line is for a share of the released fish that die. To weigh the lost catch too, test the limit in a study.`,
    traces: curves.map((curve, i) => line(`${percent(Number(curve[0].release_mortality))} die`, column(curve, "minimum_length"), column(curve, "spr"), lineOf(i))),
    layout: { xaxis: axis(`Minimum ${LENGTH.toLowerCase()}`), yaxis: fromZero("SPR"), shapes: [level(0.4)] },
  };
}

function start() {
  state.year = about.year;
  const known = `linf = ${format(about.linf)}, M/K = ${format(about.m_over_k)}, a CV of ${about.length_cv} and maturity at ${format(about.maturity_length_50)}`;
  const headline = () => [
    paragraph(`In ${about.year}, SPR was ${percent(estimateOf("spr"))}, and fishing mortality was ${format(estimateOf("f_over_m"), 2)} times natural mortality.`),
    warnings(about.warnings), estimatesTable(MEANINGS),
    paragraph(`The intervals take ${known} as known. The model also takes the stock to be at equilibrium, and the gear to catch large fish fully. So the real uncertainty is much larger.`, "note"),
    pair(
      yearlyFigure("spr", "SPR", "With 95% intervals. The dashed line, 40%, is a common target.", 0.4),
      yearlyFigure("f_over_m", "F/M", "With 95% intervals, cut off at 10. The dashed line is F = M.", 1, 10)),
  ];
  page(`Length-based SPR, of ${unique([years[0], years.at(-1)]).join(" to ")}.`, [], [
    section("estimates", "The estimates", about.converged ? headline() : failureParagraph()),
    section("fits", "How well it fits", controls(selector("year", "Year", years.map(year => [year, String(year)]))),
      pair(figure("sample", sampleFigure), figure("selection", selectionFigure)), diagnosticsTable()),
    section("indicators", "ICES's length indicators", indicatorsTable(), figure("indicator-years", indicatorsFigure)),
    ...(about.converged ? [section("size-limit", "What a size limit would do", figure("limits", limitsFigure))] : []),
  ]);
}
