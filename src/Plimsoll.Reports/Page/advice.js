// The page of this year's advice: each limit, its working, and the index against its reference.
const answered = about.advice.filter(each => each.failure === null);
const given = answered.filter(each => each.tac !== null);
const LIMIT = withUnits("Catch limit", about.units);
const doubts = each => each.working.filter(step => step.kind === "warning").map(step => step.text);
const positionOf = each => about.advice.indexOf(each);

// A label that is a whole sentence, as those of the catalogue's rules are, describes a procedure. Any other names it.
const isDescribed = each => each.label?.endsWith(".") ?? false;
const nameOf = each => (each.label && !isDescribed(each) ? each.label : each.procedure);
const detailOf = each => (isDescribed(each) ? each.label : each.label && each.procedure);

// Older results have no effort or length.
function inBrief(each, amount = format(each.tac, 5)) {
  const allowed = known([each.allowed_catch]).map(weight => `; with the quota account, ${format(weight, 5)} may be caught`);
  const main = each.tac === null ? `effort × ${format(each.effort_multiplier)}` : amount + allowed.join("");
  return each.minimum_length ? `${main}, with a minimum length of ${format(each.minimum_length)}` : main;
}

function limits() {
  const traces = given.map((each, i) => points(nameOf(each), [each.tac], [i], markerOf(positionOf(each)), {
    hoverinfo: "x+name", ...(each.quantiles && { error_x: bars([each.tac], [each.quantiles[0]], [each.quantiles[4]], colourOf(positionOf(each))) }),
  }));
  const latest = known(about.catch).at(-1);
  return {
    title: `Limits for ${about.year}`, traces,
    caption: given.length === 0 ? "No procedure gave a limit." : [latest !== undefined && "The dashed line is the latest catch.", given.some(each => each.quantiles) && "A bar holds 90% of a method's draws."].filter(Boolean).join(" "),
    layout: { showlegend: false, xaxis: fromZero(LIMIT), yaxis: nameAxis(given.map(nameOf)), shapes: latest === undefined ? [] : [upright(latest)] },
  };
}

function index() {
  const last = about.last_assessment;
  const reference = last?.reference_index ?? null;
  const span = last && [Math.min(last.year, about.year - 1), about.year];
  const recent = about.index.map((value, i) => {
    const window = known(about.index.slice(Math.max(0, i - 2), i + 1));
    return value === null ? null : window.reduce((sum, each) => sum + each, 0) / window.length;
  });
  return {
    title: reference === null ? "The index" : "The index against its reference",
    caption: reference === null ? "The primary index of abundance."
      : "At the reference value, the interim rules keep the assessment's limit; above it they raise the limit, and below it they cut it. The dotted line is the assessment's last year, and the band one SD.",
    traces: [
      ...(reference !== null && last.buffer_sd !== null ? band("One SD", span, span.map(() => Math.max(0, reference - last.buffer_sd)), span.map(() => reference + last.buffer_sd), faded(COLOURS[1], 0.13)) : []),
      line("Index", about.years, about.index, { color: "#1c2733", width: 1 }, { mode: "lines+markers" }), line("Three-year mean", about.years, recent, { color: GREY, width: 2.5 }),
      ...(reference === null ? [] : [line("Reference", span, [reference, reference], { color: COLOURS[1], width: 2, dash: "dash" })]),
    ],
    layout: { xaxis: yearAxis(), yaxis: fromZero("Index (its own units)"), shapes: last ? [upright(last.year, "dot")] : [] },
  };
}

function catches() {
  return {
    title: "Past catch, and the limits", caption: `The bars are catches, and each point is a procedure's limit for ${about.year}.`,
    traces: [{ type: "bar", name: "Catch", x: about.years, y: about.catch, marker: { color: "#b9c2cb" } }, ...given.map(each => points(nameOf(each), [about.year], [each.tac], markerOf(positionOf(each))))],
    layout: { showlegend: false, xaxis: yearAxis(), yaxis: fromZero(withUnits("Catch", about.units)) },
  };
}

function working(each) {
  const step = ({ kind, text }) => element("li", kind === "cap" || kind === "warning" ? { class: "warning" } : null, kind === "cap" ? `Cap: ${text}` : text);
  return [
    element("h3", null, `${nameOf(each)}: ${each.failure === null ? inBrief(each) : "no advice"}`), each.label && paragraph(detailOf(each), "note"),
    each.failure === null ? element("ol", { class: "working" }, each.working.map(step)) : paragraph(`${sentence(each.failure)}.`, "failure"),
    each.quantiles && paragraph(`Half of the draws are from ${format(each.quantiles[1])} to ${format(each.quantiles[3])}.`, "note"),
  ];
}

function circumstances({ scenario, source, verdicts, rows }) {
  const named = id => nameOf(about.advice.find(each => each.procedure === id) ?? { procedure: id });
  const cells = each => [named(each.procedure), each.quantity, String(each.year), ...[each.observed, each.q05, each.q95].map(value => format(value, 4)), each.outside ? element("strong", null, "outside") : "inside"];
  return section("as-tested", "Is the rule still the one that was tested?",
    verdicts.map(each => paragraph(each.text, each.exceptional ? "failure" : null)),
    rows.length > 0 && [
      table(["Procedure", "Quantity", "Year", "Observed", "Simulated 5%", "Simulated 95%", "Where it falls"], rows.map(cells), 2),
      paragraph(`The ranges are those of ${source ?? `the scenario ${scenario}`}, and each assumes that its procedure was followed. About one value in ten falls outside by chance.`, "note"),
    ]);
}

function start() {
  const change = each => (about.last_limit && each.tac !== null ? [`${each.tac >= about.last_limit ? "+" : ""}${percent(each.tac / about.last_limit - 1)}`] : []);
  const named = each => [doubts(each).length ? `${nameOf(each)} (see its warning)` : nameOf(each), each.label && note(detailOf(each))];
  const rows = about.advice.map(each => (each.failure === null ? [named(each), inBrief(each), ...change(each)] : [named(each), "no advice"]));
  const [only] = answered;
  page(`Catch advice for ${about.year}.`, [], [
    section("advice", "The advice", warnings(about.warnings), about.following && paragraph(about.following, "note"),
      about.advice.length === 1 && only
        ? [paragraph(`${sentence(inBrief(only, inUnits(format(only.tac, 5), about.units)))}, by ${nameOf(only)}`, "limit"),
          only.label && paragraph(detailOf(only)), warnings(doubts(only))]
        : [paragraph("These procedures rest on different assumptions. Use the one that was chosen and tested beforehand, not the one whose number suits."),
          pair(table(["Procedure", LIMIT, ...(about.last_limit ? ["Change from the last limit"] : [])], rows), figure("limits", limits))],
      pair(known(about.index).length > 0 && figure("index", index), known(about.catch).length > 0 && figure("catch", catches))),
    ...(about.circumstances ? [circumstances(about.circumstances)] : []),
    section("working", "The working", about.advice.map(working)),
    ...(about.unavailable.length ? [section("not-applied", "Not applied", table(["Procedure", "What it lacks"], about.unavailable.map(each => [each.procedure, each.lacks.join("; ")]), 2))] : []),
  ]);
}
