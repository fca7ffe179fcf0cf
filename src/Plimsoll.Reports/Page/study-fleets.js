/// <reference path="page.js" />
/// <reference path="figure.js" />
/// <reference path="figure-layout.js" />
/// <reference path="study.js" />
/// <reference path="study-names.js" />
/// <reference path="study-years.js" />

// Who catches what: the fleets together under one procedure, and then each fleet under every procedure.

/** @typedef {Record<string, (number | null)[]>} Quantiles Each quantile's values, by year. */

/** @type {Record<string, {label: string, meaning: string, none: string}>} */
const FLEET_QUANTITIES = {
  landings: { label: "Landings", meaning: QUANTITIES.landings[1], none: "No fleet lands anything." },
  dead_discards: { label: "Dead discards", meaning: QUANTITIES.dead_discards[1], none: "No fleet has dead discards." },
  f: {
    label: "F",
    meaning: "Each fleet's own fishing mortality. Fleets catch different ages, so these needn't add up to the stock's.",
    none: "No fleet fishes.",
  },
  shortfall: {
    label: "Shortfall",
    meaning: "The weight that a fleet tried to take, and couldn't.",
    none: "In no year does a fleet fall short of a limit in more than about 5% of replicates.",
  },
};

// So many panels fit on a page.
const FLEETS_A_FIGURE = 12;
const PAST_YEARS_IN_PANELS = 20;

/** @type {{fleets?: string[]}[]} */
const casesWithFleets = about.cases;
const mostFleets = Math.max(...casesWithFleets.map(each => each.fleets?.length ?? 1));
const fleetChoices = /** @type {{procedure: number, fleetQuantity: string}} */ (state);

/** @returns {string[]} Those of the chosen stock and scenario; or none, where it has only one. */
function shownFleets() {
  const fleets = casesWithFleets[chosen()].fleets ?? [];
  return fleets.length > 1 ? fleets : [];
}

/**
 * @param {string} quantity
 * @param {string} fleet
 * @returns {Quantiles | null} Null for the shortfall, which history lacks.
 */
const fleetHistory = (quantity, fleet) => group("history-fleets", 0, `${quantity}|${fleet}`);

/**
 * @param {string} quantity
 * @param {string} fleet
 * @param {number} procedure
 * @returns {Quantiles}
 */
const fleetFuture = (quantity, fleet, procedure) =>
  /** @type {Quantiles} */ (group("fleets", procedure, `${quantity}|${fleet}`));

/**
 * @param {string} quantity
 * @param {string} fleet
 * @param {number[]} procedures
 * @returns {boolean} Whether any band would rise above 0, in history or under these procedures.
 */
function hasAny(quantity, fleet, procedures) {
  const courses = [fleetHistory(quantity, fleet), ...procedures.map(each => fleetFuture(quantity, fleet, each))];
  return courses.some(course => course?.q95.some(value => value !== null && value > 0));
}

/**
 * @param {string} quantity
 * @returns {string}
 */
const fleetAxisTitle = quantity => withUnits(FLEET_QUANTITIES[quantity].label, unitsOf(quantity));

/**
 * Every fleet's median through history and the chosen procedure. A fleet has the same line in each figure.
 * @param {string} quantity
 * @returns {object | null}
 */
function fleetsTogether(quantity) {
  const fleets = shownFleets();
  if (fleets.length === 0) return null;

  const { procedure } = fleetChoices;
  const { label, meaning, none } = FLEET_QUANTITIES[quantity];
  const title = `${label} by fleet under ${quoted(procedure)}`;
  const active = fleets.filter(fleet => hasAny(quantity, fleet, [procedure]));
  if (active.length === 0) return { title, caption: none };

  const traces = active.map(fleet => {
    const past = fleetHistory(quantity, fleet)?.median ?? [];
    const medians = [...past, ...fleetFuture(quantity, fleet, procedure).median];
    return line(fleet, range(yearOf(1 - past.length), medians.length), medians, lineOf(fleets.indexOf(fleet), 1.7));
  });
  const idle = fleets.filter(fleet => !active.includes(fleet));
  return {
    title,
    caption: [
      `${meaning} Each line is a fleet's median. History ends at the upright dots.`,
      idle.length > 0 && `Left out, with none to show: ${inWords(idle)}.`,
    ],
    traces,
    layout: {
      showlegend: true,
      xaxis: yearAxis(yearTitle()),
      yaxis: fromZero(fleetAxisTitle(quantity)),
      shapes: [upright(yearOf(0), "dot")],
    },
  };
}

/**
 * One fleet's recent history, the chosen procedure's bands, and every procedure's median.
 * @param {string} quantity
 * @param {string} fleet
 * @param {boolean} isInLegend
 * @returns {object[]}
 */
function fleetPanel(quantity, fleet, isInLegend) {
  const { procedure } = fleetChoices;
  const history = Object.entries(fleetHistory(quantity, fleet) ?? {});
  const recent = Object.fromEntries(history.map(([name, values]) => [name, values.slice(-PAST_YEARS_IN_PANELS)]));
  const past = recent.median ? fan(`${fleet}: history`, 1 - recent.median.length, recent, { color: GREY }) : [];

  // Its median is drawn with those of the others.
  const bands = fan(`${fleet}: ${names[procedure]}`, 1, fleetFuture(quantity, fleet, procedure), lineOf(procedure));
  bands.pop();

  const medians = everyone.map(each =>
    procedureLine(each, fleetFuture(quantity, fleet, each).median, {
      showlegend: isInLegend,
      meta: plain(`${fleet}: ${names[each]}`),
    }),
  );
  return [...past, ...bands, ...medians];
}

/**
 * @param {number} part Which of the figures that many fleets take, from 0.
 * @param {number} width
 * @returns {object | null}
 */
function fleetsApart(part, width) {
  if (shownFleets().length === 0) return null;

  const { procedure, fleetQuantity: quantity } = fleetChoices;
  const { label, meaning, none } = FLEET_QUANTITIES[quantity];
  const title = `${label} of each fleet, under every procedure`;
  const active = shownFleets().filter(fleet => hasAny(quantity, fleet, everyone));
  /** @type {string[] | undefined} */
  const some = chunks(active, FLEETS_A_FIGURE)[part];
  if (!some) return part === 0 ? { title, caption: none } : null;

  const { layout, axes } = panels(some, width, {
    narrowest: isOnPaper() ? 140 : 220,
    height: isOnPaper() ? 90 : 130,
    xaxis: { ...yearAxis(yearTitle()), nticks: 5 },
    yaxis: fromZero(fleetAxisTitle(quantity), { nticks: 5, minexponent: 6, tickfont: { size: 10 } }),
    left: 90,
    hasOwnScales: true,
  });
  const idle = shownFleets().filter(fleet => !active.includes(fleet));
  return {
    title,
    caption: [
      `${meaning} Each panel has its own scale.${quantity === "shortfall" ? "" : " Grey is recent history."}`,
      `Each line is a procedure's median. The bands hold 50% and 90% of replicates under ${quoted(procedure)}.`,
      idle.length > 0 && `Left out, with none to show: ${inWords(idle)}.`,
      TAG_KEY,
    ],
    traces: some.flatMap((fleet, i) => fleetPanel(quantity, fleet, i === 0).map(trace => ({ ...trace, ...axes[i] }))),
    layout: { ...layout, showlegend: true },
  };
}

/** @returns {HTMLElement} */
function fleetsSection() {
  const quantities = Object.entries(FLEET_QUANTITIES).map(([quantity, { label }]) => [quantity, label]);
  return section(
    "fleets",
    "By fleet",
    view(() => paragraph(`${caseName()}.${shownFleets().length > 0 ? "" : " It has only one fleet."}`)),
    controls(procedureSelector()),
    pair(
      figure("fleet-landings", () => fleetsTogether("landings")),
      figure("fleet-f", () => fleetsTogether("f")),
      figure("fleet-discards", () => fleetsTogether("dead_discards")),
    ),
    controls(selector("fleetQuantity", "Quantity", quantities)),
    range(0, Math.ceil(mostFleets / FLEETS_A_FIGURE)).map(part =>
      figure(`each-fleet-${part + 1}`, (/** @type {number} */ width) => fleetsApart(part, width)),
    ),
  );
}
