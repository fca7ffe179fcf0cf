// The page of a catch-at-age or delay-difference assessment: estimates, fits, residuals, the retrospective and the profile.
const MEANINGS = {
  tac: "The catch at F_MSY in the coming year", next_ssb_ssbmsy: "Spawning biomass in the coming year, over its level at MSY", next_ssb_ssb0: "The same, over its unfished level",
  next_ssb: "Spawning biomass in the coming year", next_vulnerable_biomass: "Biomass open to fishing in the coming year", msy: "Maximum sustainable yield (MSY)",
  f_msy: "The fishing mortality that gives MSY, per year", u_msy: "The share of vulnerable biomass that gives MSY", ssb_msy: "Spawning biomass at MSY", ssb0: "Unfished spawning biomass",
  r0: "Unfished recruitment", index_sd: "The SD of the index's log error", catch_sd: "The SD of the catch's log error", vulnerability_age_50: "The age at half vulnerability",
  vulnerability_age_95: "The age at 95% vulnerability", vulnerability_age_full: "The age at full vulnerability", oldest_vulnerability: "Vulnerability at the oldest age",
};
const RATE = about.rate === "f" ? "F (per year)" : "Harvest rate (share of vulnerable biomass)";
const SSB = withUnits("Spawning biomass", about.units);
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
    element("div", null, figure("ages", () => ({
      title: "Fit to the age samples", caption: "The share of the catch at each age.",
      traces: [{ type: "bar", name: "Observed", x: ages, y: ages.map(age => share("observed", age)), marker: { color: "#b9c2cb" } }, line("Fitted", ages, ages.map(age => share("fitted", age)), MODEL)],
      layout: { xaxis: axis("Age (years)"), yaxis: fromZero("Share of the catch") },
    })), chooser),
    figure("age-residuals", () => ({
      title: "Residuals of the age samples", caption: "Orange: more fish than fitted; blue: fewer. A diagonal streak is a year class that the model misses.",
      traces: [{
        type: "heatmap", name: "Residual", x: span, y: ages, z: ages.map(age => span.map(year => residuals.get(`${year}|${age}`) ?? null)), zmin: -3, zmax: 3,
        colorscale: [[0, COLOURS[0]], [0.5, "#ffffff"], [1, COLOURS[1]]], colorbar: { title: { text: "SDs" }, thickness: 12 },
      }],
      layout: { xaxis: yearAxis(), yaxis: axis("Age (years)", { showgrid: false }) },
    })),
  ];
}

function profile() {
  const parts = Object.keys(data.profile[0] ?? {}).slice(1).filter(part => column(data.profile, part).some(value => value !== 0));
  return {
    title: "Likelihood profile of R0",
    caption: parts.length ? "The fit with unfished recruitment held at other values. The total is below the dashed line within the 95% interval; the parts show which data pull which way." : "No point of the profile converged.",
    traces: parts.map((part, i) => line(sentence(part), column(data.profile, "r0"), column(data.profile, part), i ? lineOf(i - 1, 1.4) : { color: "#1c2733", width: 2.5 })),
    layout: { showlegend: true, xaxis: axis("R0 (recruits a year)"), yaxis: axis("Rise in negative log-likelihood"), shapes: [level(1.92)] },
  };
}

function start() {
  const headline = about.converged
    ? [
      paragraph(`The fit converged. Fishing at F_MSY would take ${inUnits(format(estimateOf("tac"), 4), about.units)} in ${about.year}, when spawning biomass is ${percent(estimateOf("next_ssb_ssbmsy"))} of its level at MSY.`),
      warnings(about.warnings), estimatesTable(MEANINGS, () => "The SD of its log error"),
      paragraph("The intervals take natural mortality, growth and the recruitment settings as known, so the real uncertainty is larger.", "note"),
    ]
    : failureParagraph();
  page(`An assessment by the ${about.model} model, of ${years[0]} to ${years.at(-1)}.`, [], [
    section("estimates", "The estimates", headline, pair(
      seriesFigure("ssb", SSB, estimateOf("ssb_msy"), "With its 95% interval. The dashed line is its level at MSY."),
      seriesFigure(about.rate, RATE, estimateOf(about.rate === "f" ? "f_msy" : "u_msy"), "With its 95% interval. Above the dashed line is overfishing."))),
    section("fits", "How well it fits", pair(allFitFigures("Log observed less log fitted."), ageRows.length > 0 && ageFigures())),
    section("diagnostics", "Whether to trust it",
      about.converged && pair(retrospective("ssb", SSB), retrospective(about.rate, RATE), figure("profile", profile)),
      diagnosticsTable(),
      paragraph(about.at_bounds.length ? `At a bound: ${about.at_bounds.join("; ")}.` : "No parameter is at a bound.")),
  ]);
}
