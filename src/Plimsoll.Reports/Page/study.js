// A study's page: its selectors and sections, and how its packed tables are read.
const stocks = unique(about.cases.map(each => each.stock));
const scenarios = unique(about.cases.map(each => each.scenario));
const names = about.cases[0].procedures.map(procedure => procedure.id);
const everyone = range(0, names.length);
const metrics = new Map(about.metrics.map(metric => [metric.name, metric]));
const metricOptions = about.metrics.map(metric => [metric.name, metric.label]);

const QUANTITIES = {
  ssb_ssbmsy: ["SSB/SSB_MSY", "Spawning biomass over its level at maximum sustainable yield (MSY): below 1, the stock is smaller than that."],
  f_fmsy: ["F/F_MSY", "Fishing mortality over the rate that gives MSY: above 1 is overfishing."],
  catch_msy: ["Catch/MSY", "Catch over the maximum sustainable yield."],
  relative_yield: ["Relative yield", "Catch over the highest mean catch that any constant F would have given."],
  catch: ["Catch (the stock's own units)", "The weight that counts against the limit."],
  aavy: ["Yearly change in catch (AAVY)", "The mean change in catch from one year to the next, as a fraction of the later year's."],
};
const quantityOptions = keys => keys.map(key => [key, QUANTITIES[key][0]]);

const caseOf = (stock, scenario) => about.cases.findIndex(each => each.stock === stock && each.scenario === scenario);
const chosen = () => caseOf(state.stock, state.scenario);
const chosenCase = () => about.cases[chosen()];

// One group of a table, as its columns by name; null where it has no rows.
function group(name, procedure, kind = "", position = chosen()) {
  const columns = data[name][`${position}|${procedure}|${kind}`];
  return columns ? Object.fromEntries(data[`${name}-columns`].map((heading, i) => [heading, columns[i]])) : null;
}

function row(name, procedure, kind, position) {
  const columns = group(name, procedure, kind, position);
  return columns && Object.fromEntries(Object.entries(columns).map(([heading, values]) => [heading, values[0]]));
}

const summaryOf = (procedure, metric, position) => row("summary", procedure, metric, position);
const show = (metric, value) => (isChance(metric) ? percent(value) : format(value));
const metricAxis = (metric, more) => axis(metrics.get(metric).label, { ...(isChance(metric) ? { tickformat: "~%" } : {}), ...more });
const explain = metric => `${metrics.get(metric).label}: ${metrics.get(metric).summary} ${metrics.get(metric).higher_is_better ? "Higher" : "Lower"} is better.`;
const margin = summary => (summary.se === null ? 0 : 1.96 * summary.se);
const tall = rows => 110 + 22 * Math.max(rows, 4);

function badge(procedure) {
  const swatch = element("span", { class: "swatch" });
  swatch.style.background = colourOf(procedure);
  return element("span", { class: "name", title: about.cases[0].procedures[procedure].label ?? "" }, swatch, names[procedure]);
}

const procedureSelector = () => selector("procedure", "Procedure", everyone.map(i => [i, names[i]]));

function start() {
  const selectors = [selector("stock", "Stock", stocks.map(stock => [stock, stock])), selector("scenario", "Scenario", scenarios.map(scenario => [scenario, scenario]))];
  page(about.description ?? "A comparison of management procedures by simulation.", selectors,
    [answerSection(), yearsSection(), metricsSection(), sensitivitySection(), stockSection(), trustSection(), methodSection()]);
}
