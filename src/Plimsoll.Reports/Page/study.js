// A study's page: its selectors and sections, and how its packed tables are read.
// A pool is shown as one more case, and the page opens on it.
const POOLED = "pooled";
const hasPools = about.pools?.length > 0;
about.cases.push(...(about.pools ?? []));
const pooledFirst = all => (hasPools && all.includes(POOLED) ? unique([POOLED, ...all]) : unique(all));
const stocks = pooledFirst(about.cases.map(each => each.stock));
const scenarios = pooledFirst(about.cases.map(each => each.scenario));
const ids = about.cases[0].procedures.map(procedure => procedure.id);
const everyone = range(0, ids.length);
const metrics = new Map(about.metrics.map(metric => [metric.name, metric]));

const caseOf = (stock, scenario) => about.cases.findIndex(each => each.stock === stock && each.scenario === scenario);
const chosen = () => caseOf(state.stock, state.scenario);
const chosenCase = () => about.cases[chosen()];

// Some things can't be pooled, and are shown for a pool's heaviest case.
const single = () => chosenCase().members?.reduce((a, b) => (b.weight > a.weight ? b : a)).case ?? chosen();

// A large study holds many megabytes, so each table of each case is read only when it is first shown.
const unpacked = new Map();
function packed(name, position) {
  const id = `${name}-${position}`;
  if (!unpacked.has(id)) unpacked.set(id, JSON.parse(document.getElementById(`packed-${id}`)?.textContent ?? "{}"));
  return unpacked.get(id);
}

// One group of a table, as its columns by name; null where it has no rows.
function group(name, procedure, kind = "", position = chosen()) {
  const columns = packed(name, position)[`${procedure}|${kind}`];
  return columns ? Object.fromEntries(packed(name, "columns").map((heading, i) => [heading, columns[i]])) : null;
}

function row(name, procedure, kind, position) {
  const columns = group(name, procedure, kind, position);
  return columns && Object.fromEntries(Object.entries(columns).map(([heading, values]) => [heading, values[0]]));
}

const procedureSelector = () =>
  selector(
    "procedure",
    "Procedure",
    everyone.map(i => [i, tagged(i)]),
  );

function start() {
  const selectors = [
    selector(
      "stock",
      "Stock",
      stocks.map(stock => [stock, stockName(stock)]),
    ),
    selector(
      "scenario",
      "Scenario",
      scenarios.map(scenario => [scenario, scenarioName(scenario)]),
    ),
  ];
  page(about.description ?? "A comparison of management procedures by simulation.", selectors, [
    decisionSection(),
    tradeOffSection(),
    yearsSection(),
    ...(mostFleets > 1 ? [fleetsSection()] : []),
    metricsSection(),
    sensitivitySection(),
    stockSection(),
    trustSection(),
    methodSection(),
  ]);

  // The other stocks' tables come after this script.
  const stockSelect = document.querySelector("select[data-key=stock]");
  stockSelect.disabled = true;
  addEventListener("DOMContentLoaded", () => (stockSelect.disabled = false));
}
