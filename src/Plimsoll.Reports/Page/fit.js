// What the pages of all assessments share: estimates, series, fits and the retrospective.

const MODEL = { color: COLOURS[0], width: 2 };
const SEEN = { color: "#1c2733", size: 6 };
const years = column(data.series, "year");
const estimateOf = name => numeric(data.estimates.find(each => each.quantity === name)?.value);
const diagnostic = name => data.diagnostics.find(each => each.quantity === name)?.value;
const checkValue = text => ({ TRUE: "yes", FALSE: "no" })[text] ?? (/^\d+$/.test(text) ? text : format(numeric(text)));

function seriesFigure(name, title, reference, caption) {
  return figure(name, () => ({
    title: title.replace(/ \(.*/, ""), caption: about.converged ? caption : "Where the search stopped. This is not an estimate.",
    traces: [...band("95% interval", years, column(data.series, `${name}_lower`), column(data.series, `${name}_upper`), faded(COLOURS[0], 0.2)), line("Estimate", years, column(data.series, name), MODEL)],
    layout: { showlegend: false, xaxis: yearAxis(), yaxis: fromZero(title), shapes: reference === null ? [] : [level(reference)] },
  }));
}

function fitFigures(name, position, residualIs) {
  const rows = data.residuals.filter(each => each.data === name && each.age === "");
  const at = column(rows, "year");
  return [
    figure(`fit-${position}`, () => ({
      title: `Fit to ${name}`, caption: "The observations, and what the model expects of them.",
      traces: [points("Observed", at, column(rows, "observed"), SEEN), line("Fitted", at, column(rows, "fitted"), MODEL)],
      layout: { xaxis: yearAxis(), yaxis: fromZero(withUnits(name, name === "catch" ? about.units : "its own units")) },
    })),
    figure(`residuals-${position}`, () => ({
      title: `Residuals of ${name}`, caption: `${residualIs} Long runs on one side, or many beyond 2, suggest a poor fit.`,
      traces: [{ type: "bar", name: "Residual", x: at, y: column(rows, "residual"), marker: { color: GREY } }],
      layout: { xaxis: yearAxis(), yaxis: axis("Residual (standard deviations)"), shapes: [level(2), level(-2)] },
    })),
  ];
}

/**
 * @param {number[]} span Consecutive years.
 * @param {number[]} ages
 * @param {Map<string, number>} residuals By "year|age".
 * @returns {object} A trace that colours each year and age by its residual.
 */
function residualMap(span, ages, residuals) {
  return {
    type: "heatmap",
    name: "Residual",
    x: span,
    y: ages,
    z: ages.map(age => span.map(year => residuals.get(`${year}|${age}`) ?? null)),
    zmin: -3,
    zmax: 3,
    colorscale: [[0, COLOURS[0]], [0.5, "#ffffff"], [1, COLOURS[1]]],
    colorbar: { title: { text: "SDs" }, thickness: 12 },
  };
}

const allFitFigures = residualIs =>
  unique(data.residuals.filter(each => each.age === "").map(each => each.data)).map((name, position) => fitFigures(name, position, residualIs));

function retrospective(name, title) {
  const peels = unique(data.retrospective.map(each => each.peel)).map(peel => data.retrospective.filter(each => each.peel === peel));
  return figure(`retrospective-${name}`, () => ({
    title: `Retrospective: ${title.replace(/ \(.*/, "")}`,
    caption: `The fit without its latest years. Mohn's rho, the mean relative error in each such fit's last year, `
      + `is ${format(numeric(diagnostic(`mohns_rho_${name}`)), 2)}; beyond about 0.2 either way, it calls for care.`,
    traces: [line("All years", years, column(data.series, name), { color: "#1c2733", width: 2.5 }), ...peels.map((rows, i) => line(`Less ${rows[0].peel}`, column(rows, "year"), column(rows, name), lineOf(i, 1.3)))],
    layout: { xaxis: yearAxis(), yaxis: fromZero(title) },
  }));
}

// The quantities that have a meaning come first, in the order of the meanings.
function estimatesTable(meanings, otherMeaning) {
  const order = name => (Object.keys(meanings).indexOf(name) + 100) % 100;
  const interval = each => (each.se === "" ? "–" : `${format(numeric(each.lower))} to ${format(numeric(each.upper))}`);
  const rows = [...data.estimates].sort((a, b) => order(a.quantity) - order(b.quantity)).map(each =>
    [meanings[each.quantity] ?? otherMeaning(each.quantity), each.quantity, format(numeric(each.value), 4), format(numeric(each.se), 2), interval(each)]);
  return table(["Quantity", "Name", "Estimate", "Standard error", "95% interval"], rows, 2);
}

const RHO_OF = { ssb: "SSB", f: "F", b_bmsy: "B/B_MSY", f_fmsy: "F/F_MSY", harvest_rate: "the harvest rate",
  recruits: "recruits" };
const checkName = name => sentence(name.replaceAll("_", " "));

function diagnosticsTable() {
  const named = ({ quantity }) => (quantity.startsWith("mohns_rho_") ? `Mohn's rho for ${RHO_OF[quantity.replace("mohns_rho_", "")]}` : checkName(quantity));
  return table(["Check", "Value"], data.diagnostics.map(each => [named(each), checkValue(each.value)]));
}

const failureParagraph = () =>
  paragraph(`${sentence(about.failure)}. There are no estimates, and there is no advice. The figures may show why.`, "failure");
