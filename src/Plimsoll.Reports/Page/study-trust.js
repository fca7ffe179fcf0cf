// The stock itself, the checks on the simulation, and how it was made.
const INK = { color: "#1c2733", width: 2 };

function stockSection() {
  const schedules = () => {
    const { age, maturity, vulnerability } = chosenCase().at_age;
    return {
      title: "Maturity and vulnerability",
      caption:
        "The share of fish that spawn, and how exposed each age is to fishing, in the first replicate. Where spawning output is given by age, maturity stands for that output over weight, relative to its highest.",
      traces: [line("Maturity", age, maturity, INK), line("Vulnerability", age, vulnerability, { ...INK, dash: "dash" })],
      layout: { xaxis: axis("Age (years)"), yaxis: fromZero("Fraction") },
    };
  };
  const growth = () => {
    const { age, weight, length } = chosenCase().at_age;
    return {
      title: "Growth",
      caption: "Of one fish in the first replicate, in the units of the stock's file.",
      traces: [
        line("Weight", age, weight, INK),
        ...(length ? [line("Length", age, length, { ...INK, dash: "dash" }, { yaxis: "y2" })] : []),
      ],
      layout: {
        showlegend: true,
        xaxis: axis("Age (years)"),
        yaxis: fromZero("Weight"),
        yaxis2: fromZero("Length", { overlaying: "y", side: "right", showgrid: false }),
      },
    };
  };
  return section("stock", "The stock", view(singleNote), pair(figure("schedules", schedules), figure("growth", growth)), view(referenceTable));
}

function referenceTable() {
  const { b_lim: limit, b_trigger: trigger, measures } = chosenCase();
  const typical = packed("reference-points", chosen());
  const isScaled = hasScale(chosenCase());
  const rows = [
    ["F_MSY (per year)", typical.f_msy],
    ["SSB_MSY/SSB_0", typical.ssbmsy_ssb0],
    isScaled && [withUnits("Maximum sustainable yield, MSY", unitsOf("catch")), typical.msy],
    isScaled && [withUnits("Spawning biomass at MSY", unitsOf("ssb")), typical.ssb_msy],
    isScaled && [withUnits("Unfished spawning biomass", unitsOf("ssb")), typical.ssb0],
    trigger && [withUnits("B_trigger, as stated", unitsOf("ssb")), trigger],
    limit && [withUnits("B_lim, as stated", unitsOf("ssb")), limit],
  ]
    .filter(Boolean)
    .map(([name, value]) => [name, new Cell(format(value), { value })]);
  const scale = isScaled
    ? null
    : "The stock has no assessed history and no r0, so its size is arbitrary, and only ratios are shown.";
  const key = known(["Medians over the replicates.", measures, scale]).join(" ");
  return table(["Reference point", "Value"], rows, 1, { id: "reference-points", title: caseName(), key });
}

function checksView() {
  const checks = everyone.map(procedure => row("diagnostics", procedure, "", single()));
  const hasClauses = chosenCase().procedures.some(each => Object.keys(each.settings).some(key => key.startsWith("clauses.")));
  const share = (count, of) => (count ? `${count.toLocaleString("en")} (${chance(count / of, 1)})` : "0");
  const unsettled = procedure => [...metrics.keys()].filter(metric => row("settling", procedure, metric, single())?.settled === 0);
  const rows = checks.map((each, procedure) => [
    badge(procedure),
    share(each.failed_assessments, each.assessments),
    share(each.failed_checks, each.assessments),
    share(each.failed_updates, each.years),
    share(each.shortfall_years, each.years),
    share(each.capped_years, each.years),
    ...(hasClauses ? [share(each.clause_years, each.years)] : []),
    chance(each.rejected_share),
    unsettled(procedure).length ? `no (${unsettled(procedure).length})` : "yes",
  ]);
  const reasons = unique(checks.map(each => each.first_failure).filter(Boolean));
  return [
    table(
      [
        "Procedure",
        "Failed assessments",
        "Fits that fail checks",
        "Failed updates",
        "Years of shortfall",
        "Capped years",
        ...(hasClauses ? ["Years under a clause"] : []),
        "Draws rejected or bounded",
        "Medians settled",
      ],
      rows,
      1,
      { id: "checks", title: caseName(single()) },
    ),
    paragraph(
      "A failure leaves the interim rule or the last limit in force. A production or length fit that fails its model's checks is used all the same. " +
        "A shortfall is a year in which the maximum F kept the catch below the limit. " +
        "A median has settled if it moved by under 5% over the last fifth of the replicates; the count is of those that haven't.",
      "note",
    ),
    reasons.map(reason =>
      paragraph(
        `First failure of ${inWords(everyone.filter(i => checks[i].first_failure === reason).map(quoted))}: ${reason}.`,
        "note",
      ),
    ),
    checks[0].redrawn_replicates > 0 &&
      paragraph(
        `In ${checks[0].redrawn_replicates} of ${about.cases[single()].replicates} replicates, history was drawn again because no effort could reach the starting biomass.`,
        "note",
      ),
  ];
}

function errorFigure(of, title, estimated) {
  const rows = everyone
    .map(procedure => ({ procedure, checks: row("diagnostics", procedure, "", single()) }))
    .map(({ procedure, checks }) => ({
      procedure,
      value: checks[`${of}_error_median`],
      low: checks[`${of}_error_q05`],
      high: checks[`${of}_error_q95`],
    }));
  const made = whiskers(
    `Error in estimated ${title}`,
    `${estimated}: the median, with whiskers that hold 90% of the fits.`,
    rows,
    axis("Estimate over truth, less 1", { tickformat: "+~%" }),
    0,
  );
  return made.traces.length ? made : { ...made, caption: `No procedure here estimates ${title}.` };
}

const estimationError = () =>
  errorFigure(
    "ssb",
    "biomass",
    "Each assessment's latest spawning biomass (a production model's vulnerable biomass) against the truth",
  );
const sprError = () => errorFigure("spr", "SPR", "Each length-based SPR against the true one of that year's fishing");
const estimatesSpr = () => chosenCase().procedures.some(each => each.settings.rule?.includes("spr-"));

function settling() {
  const metric = state.settled;
  return {
    title: "Have the medians settled?",
    caption: ["The median as replicates are added. Lines that still move at the right call for more.", TAG_KEY, explain(metric)],
    traces: everyone.map(procedure => {
      const path = group("settling", procedure, metric, single());
      return line(inLegend(procedure), path.replicates, path.median, lineOf(procedure, 1.6));
    }),
    layout: { showlegend: true, xaxis: axis("Replicates"), yaxis: metricAxis(metric) },
  };
}

function trustSection() {
  const chooser = controls(
    selector(
      "settled",
      "Metric",
      metricOptions.filter(([metric]) => group("settling", 0, metric, single())),
    ),
  );
  return section(
    "trust",
    "Whether to trust it",
    view(singleNote),
    view(checksView),
    pair(
      figure("estimation-error", estimationError),
      estimatesSpr() && figure("spr-error", sprError),
      element("div", null, chooser, figure("settling", settling)),
    ),
  );
}

function methodSection() {
  const settings = all =>
    Object.entries(all)
      .map(([key, value]) => `${key} = ${value}`)
      .join(", ");
  const unquoted = text => text?.replace(/^"(.*)"$/, "$1");
  const described = ({ id, settings: all }, i) => [badge(i), id, unquoted(all.rule), unquoted(all.interim), String(all.interval)];
  return section(
    "method",
    "How it was made",
    view(() => [
      paragraph(
        `Plimsoll ${about.version}, seed ${about.seed}, ${chosenCase().replicates} replicates. Every procedure met the same recruitments and observation errors. ` +
          "The tables beside this page hold the numbers, and run.json the whole study.",
      ),
      paragraph(`In files and commands, this stock is ${state.stock}, and this scenario ${state.scenario}.`),
      table(
        ["Procedure", "Its name in files", "Rule", "Interim rule", "Interval (years)"],
        chosenCase().procedures.map(described),
        4,
        { id: "procedures" },
      ),
      folded(
        "Every setting",
        singleNote(),
        table(["Setting", "Value"], Object.entries(chosenCase().settings), 2, { id: "settings" }),
        table(
          ["Procedure", "Settings"],
          chosenCase().procedures.map((procedure, i) => [badge(i), settings(procedure.settings)]),
          2,
          { id: "procedure-settings" },
        ),
      ),
    ]),
  );
}
