// What a reader calls a study's stocks, scenarios, procedures, quantities and years.

// Each entry goes by its label. A sweep's points share one, so they add their settings; any that are still alike add their ids.
function namesOf(kind, entries) {
  const named = entries.map(({ id, label }) => {
    const point = about.sweeps.find(each => each.kind === kind && each.id === id);
    if (!point) return label ?? id;
    const values = Object.entries(point.values).map(([key, value]) => `${key.replaceAll("_", " ")} = ${value}`);
    return `${(label ?? id).replace(id, () => point.sweep)} (${values.join(", ")})`;
  });
  const isShared = name => named.indexOf(name) !== named.lastIndexOf(name);
  return named.map((name, i) => (isShared(name) ? `${name} (${entries[i].id})` : name));
}

function usualScenarioName(id) {
  if (hasPools && id === POOLED) return "All weighted scenarios";
  return id === "base" ? "Base case" : null;
}

const firstCaseWith = (key, id) => about.cases.find(each => each[key] === id);
const stockNames = namesOf(
  "stock",
  stocks.map(id => ({ id, label: hasPools && id === POOLED ? "All weighted stocks" : firstCaseWith("stock", id).stock_label })),
);
const scenarioNames = namesOf(
  "scenario",
  scenarios.map(id => ({ id, label: firstCaseWith("scenario", id).label ?? usualScenarioName(id) })),
);
const names = namesOf("procedure", about.cases[0].procedures);
const stockName = stock => stockNames[stocks.indexOf(stock)];
const scenarioName = scenario => scenarioNames[scenarios.indexOf(scenario)];
const caseName = (position = chosen()) =>
  `${stockName(about.cases[position].stock)}: ${scenarioName(about.cases[position].scenario)}`;
const quoted = procedure => `“${names[procedure]}”`;

// A tag marks a procedure where its name won't fit. It is its number, unless every id is already a code such as M1.
const tags = ids.every(id => /^[A-Z]\d{1,2}$/.test(id)) ? ids : everyone.map(i => String(i + 1));
const tagged = procedure => `${tags[procedure]}. ${names[procedure]}`;
const isCrowded = names.length > 12;
const inLegend = procedure => (isCrowded ? tags[procedure] : names[procedure]);
const TAG_KEY = isCrowded && "Procedures are tagged as in the first table.";

function badge(procedure) {
  const node = element("span", { class: "name", "data-tag": tags[procedure], title: ids[procedure] }, names[procedure]);
  const isLight = [3, 4, 5].includes(procedure % COLOURS.length);
  node.style.setProperty("--colour", colourOf(procedure));
  node.style.setProperty("--on-colour", isLight ? "#000" : "#fff");
  return node;
}

const QUANTITIES = {
  ssb: ["Spawning biomass", "The mature stock, or its output of eggs (SSB)."],
  ssb_ssb0: ["SSB/SSB_0", "Spawning biomass over its unfished level."],
  ssb_ssbmsy: [
    "SSB/SSB_MSY",
    "Spawning biomass over its level at maximum sustainable yield (MSY): below 1, the stock is smaller than that.",
  ],
  f_fmsy: ["F/F_MSY", "Fishing mortality over the rate that gives MSY: above 1 is overfishing."],
  catch: ["Catch", "The weight that counts against the limit."],
  landings: ["Landings", "The weight that is kept."],
  dead_discards: ["Dead discards", "The weight that is thrown back and dies."],
  recruits: ["Recruits", "The number of fish that join the stock."],
  catch_msy: ["Catch/MSY", "Catch over the maximum sustainable yield."],
  relative_yield: ["Relative yield", "Catch over the highest mean catch that any constant F would have given."],
  aavy: [
    "Yearly change in catch (AAVY)",
    "The mean change in catch from one year to the next, as a fraction of the later year's.",
  ],
};
const quantityOptions = keys => keys.map(key => [key, QUANTITIES[key][0]]);

// A stock with neither an assessed history nor a stated R0 has a size, but not a real one.
const hasScale = planned => ["history.at_age", "history.parameters", "life_history.r0"].some(key => key in planned.settings);

function unitsOf(quantity) {
  const planned = chosenCase();
  const weights = ["catch", "landings", "dead_discards", "shortfall"].map(weight => [weight, planned.units]);
  const stated = { ssb: planned.ssb_units, recruits: null, ...Object.fromEntries(weights) };
  if (!(quantity in stated)) return null;
  return hasScale(planned) ? (stated[quantity] ?? "the stock file's units") : "arbitrary units";
}

const quantityTitle = quantity => withUnits(QUANTITIES[quantity][0], unitsOf(quantity));

// In the tables, year 1 is the first projected.
const hasCalendar = () => chosenCase().first_projected_year - chosenCase().historical_years >= 1000;
const yearOf = year => (hasCalendar() ? chosenCase().first_projected_year + year - 1 : year);
const yearTitle = () => (hasCalendar() ? "Year" : "Year (1 is the first projected)");
const projectedSpan = () =>
  hasCalendar() ? `from ${yearOf(1)} to ${yearOf(chosenCase().years)}` : `for ${chosenCase().years} years`;
