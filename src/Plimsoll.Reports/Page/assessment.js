// The page of a catch-at-age, integrated or delay-difference assessment: estimates, status, recruitment, selectivity, fits, the retrospective and the profile.
const MEANINGS = {
  tac: "The catch at F_MSY in the coming year",
  next_ssb_ssbmsy: "Spawning biomass in the coming year, over its level at MSY",
  next_ssb_ssb0: "The same, over its unfished level",
  next_ssb: "Spawning biomass in the coming year",
  next_vulnerable_biomass: "Biomass open to fishing in the coming year",
  msy: "Maximum sustainable yield (MSY)",
  f_msy: "The fishing mortality that gives MSY, per year",
  u_msy: "The share of vulnerable biomass that gives MSY",
  ssb_msy: "Spawning biomass at MSY",
  ssb0: "Unfished spawning biomass",
  r0: "Unfished recruitment",
  index_sd: "The SD of the index's log error",
  catch_sd: "The SD of the catch's log error",
  vulnerability_age_50: "The age at half vulnerability",
  vulnerability_age_95: "The age at 95% vulnerability",
  vulnerability_age_full: "The age at full vulnerability",
  oldest_vulnerability: "Vulnerability at the oldest age",
};
const RATE = about.rate === "f" ? "F (per year)" : "Harvest rate (share of vulnerable biomass)";
const SSB = withUnits("Spawning biomass", about.ssb_units);
const RATE_AT_MSY = about.rate === "f" ? "f_msy" : "u_msy";
const ageRows = data.residuals.filter(each => each.age !== "");

function ageFigures() {
  const [sampled, ages] = [unique(column(ageRows, "year")), unique(column(ageRows, "age"))];
  const share = (name, age) => {
    const rows = ageRows.filter(each => Number(each.age) === age && (state.year === "all" || Number(each.year) === state.year));
    return column(rows, name).reduce((sum, value) => sum + value, 0) / rows.length;
  };
  const residuals = new Map(ageRows.map(each => [`${each.year}|${each.age}`, Number(each.residual)]));
  const span = range(sampled[0], sampled.at(-1) - sampled[0] + 1);
  const chooser = controls(selector("year", "Year", [["all", "All years"], ...sampled.map(year => [year, String(year)])]));
  return [
    element(
      "div",
      null,
      chooser,
      figure("ages", () => ({
        title: "Fit to the age samples",
        caption: "The share of the catch at each age.",
        traces: [
          { type: "bar", name: "Observed", x: ages, y: ages.map(age => share("observed", age)), marker: { color: "#b9c2cb" } },
          line(
            "Fitted",
            ages,
            ages.map(age => share("fitted", age)),
            MODEL,
          ),
        ],
        layout: { xaxis: axis("Age (years)"), yaxis: fromZero("Share of the catch") },
      })),
    ),
    figure("age-residuals", () => ({
      title: "Residuals of the age samples",
      caption: "Orange: more fish than fitted; blue: fewer. A diagonal streak is a year class that the model misses.",
      traces: [residualMap(span, ages, residuals)],
      layout: { xaxis: yearAxis(), yaxis: axis("Age (years)", { showgrid: false }) },
    })),
  ];
}

// Every year's sample, in as many figures as it takes for each to fit on a page.
function samplesByYear() {
  const YEARS_A_FIGURE = 24;
  const top = 1.05 * Math.max(...column(ageRows, "observed"), ...column(ageRows, "fitted"));
  const some = (sampled, width) => {
    const axesOfAll = { xaxis: axis("Age (years)"), yaxis: axis("Share of the catch", { range: [0, top] }) };
    const { layout, axes } = panels(sampled.map(String), width, { narrowest: width > 800 ? 160 : 90, height: 80, ...axesOfAll });
    const traces = sampled.flatMap((year, i) => {
      const rows = ageRows.filter(each => Number(each.year) === year);
      const inPanel = name => ({ ...axes[i], showlegend: i === 0, meta: `${name}, ${year}` });
      return [
        {
          type: "bar",
          name: "Observed",
          x: column(rows, "age"),
          y: column(rows, "observed"),
          marker: { color: "#b9c2cb" },
          ...inPanel("Observed"),
        },
        line("Fitted", column(rows, "age"), column(rows, "fitted"), { ...MODEL, width: 1.5 }, inPanel("Fitted")),
      ];
    });
    const title = `The age samples of ${unique([sampled[0], sampled.at(-1)]).join(" to ")}`;
    return { title, caption: "The share of each year's sample at each age, and what the model expects.", traces, layout };
  };
  return chunks(unique(column(ageRows, "year")), YEARS_A_FIGURE).map((sampled, i) =>
    figure(`samples-${i + 1}`, width => some(sampled, width)),
  );
}

function kobe() {
  const over = (name, reference) => column(data.series, name).map(value => value / estimateOf(reference));
  const pressure = about.rate === "f" ? "F/F_MSY" : "Harvest rate over that at MSY";
  return kobePath(years, over("ssb", "ssb_msy"), over(about.rate, RATE_AT_MSY), "SSB/SSB_MSY", pressure);
}

function selectivity() {
  const curve = (name, style) =>
    line(sentence(name), column(data.selectivity, "age"), column(data.selectivity, name), style, { mode: "lines+markers" });
  return {
    title: "Selectivity",
    caption: about.converged
      ? "How exposed each age is to fishing, as estimated. Maturity is given, as spawning output for a fish's weight. Each is relative to its highest."
      : "Where the search stopped. This is not an estimate.",
    traces: [curve("selectivity", MODEL), curve("maturity", { color: GREY, width: 1.5, dash: "dash" })],
    layout: { xaxis: axis("Age (years)"), yaxis: fromZero("Fraction") },
  };
}

function profile() {
  const parts = Object.keys(data.profile[0] ?? {})
    .slice(1)
    .filter(part => column(data.profile, part).some(value => value !== 0));
  return {
    title: "Likelihood profile of R0",
    caption: parts.length
      ? "The fit with unfished recruitment held at other values. The total is below the dashed line within the 95% interval; the parts show which data pull which way."
      : "No point of the profile converged.",
    traces: parts.map((part, i) =>
      line(
        sentence(part),
        column(data.profile, "r0"),
        column(data.profile, part),
        i ? lineOf(i - 1, 1.4) : { color: "#1c2733", width: 2.5 },
      ),
    ),
    layout: {
      showlegend: true,
      xaxis: axis("R0 (recruits a year)"),
      yaxis: axis("Rise in negative log-likelihood"),
      shapes: [level(1.92)],
    },
  };
}

// The parts of the page that a model with fleets has its own forms of.
const pageParts = {
  ssb: () => seriesFigure("ssb", SSB, estimateOf("ssb_msy"), "With its 95% interval. The dashed line is its level at MSY."),
  fits: () => [pair(allFitFigures("Log observed less log fitted."), ageRows.length > 0 && ageFigures()), samplesByYear()],
};

function start() {
  const headline = about.converged
    ? [
        paragraph(
          `The fit converged. Fishing at F_MSY would take ${inUnits(format(estimateOf("tac"), 4), about.units)} in ${about.year}, when spawning biomass is ${percent(estimateOf("next_ssb_ssbmsy"))} of its level at MSY.`,
        ),
        about.basis ? paragraph(about.basis) : [],
        warnings(about.warnings),
        estimatesTable(MEANINGS, () => "The SD of its log error"),
        paragraph(
          "The intervals take natural mortality, growth and the recruitment settings as known, so the real uncertainty is larger.",
          "note",
        ),
      ]
    : failureParagraph();
  page(
    `An assessment by the ${about.model} model, of ${years[0]} to ${years.at(-1)}.`,
    [],
    [
      section(
        "estimates",
        "The estimates",
        headline,
        pair(
          pageParts.ssb(),
          seriesFigure(about.rate, RATE, estimateOf(RATE_AT_MSY), "With its 95% interval. Above the dashed line is overfishing."),
          about.converged && figure("kobe", kobe),
          "recruits" in data.series[0] &&
            seriesFigure(
              "recruits",
              "Recruitment (fish)",
              estimateOf("r0"),
              "With its 95% interval. The dashed line is unfished recruitment.",
            ),
          data.selectivity.length > 0 && figure("selectivity", selectivity),
        ),
      ),
      section("fits", "How well it fits", pageParts.fits()),
      section(
        "diagnostics",
        "Whether to trust it",
        about.converged && pair(retrospective("ssb", SSB), retrospective(about.rate, RATE), figure("profile", profile)),
        diagnosticsTable(),
        paragraph(about.at_bounds.length ? `At a bound: ${about.at_bounds.join("; ")}.` : "No parameter is at a bound."),
      ),
    ],
  );
}
