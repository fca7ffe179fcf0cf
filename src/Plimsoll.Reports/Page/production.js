// The page of a surplus-production assessment: status, the production curve, fits, and ICES's checks.

const MEANINGS = {
  tac: `The median catch at F_MSY in ${about.year}`,
  tac_ices: `The limit for ${about.year} by ICES's rule`,
  tac_after_gap: `The median catch at F_MSY in ${about.year + 1}, if F is unchanged until then`,
  tac_ices_after_gap: `The limit for ${about.year + 1} by ICES's rule, likewise`,
  next_b_bmsy: `Biomass at the start of ${about.year}, over its level at MSY`,
  final_b_bmsy: "The same, at the last step of the data",
  final_f_fmsy: "F at that step, over F_MSY",
  next_biomass: `Biomass at the start of ${about.year}`,
  final_biomass: "Biomass at the last step of the data",
  final_f: "F at that step, per year",
  msy: "Maximum sustainable yield (MSY)",
  b_msy: "Biomass at MSY",
  f_msy: "The fishing mortality that gives MSY, per year",
  deterministic_msy: "MSY, if biomass had no noise",
  deterministic_b_msy: "Biomass at MSY, likewise",
  deterministic_f_msy: "F_MSY, likewise",
  r: "The stock's growth rate, per year",
  carrying_capacity: "Its unfished biomass, K",
  shape: "The production curve's shape, n",
  first_depletion: "The first year's biomass, over K",
  biomass_sd: "The SD of a year's noise in log biomass",
  f_sd: "The SD of a year's change in log F",
  catch_sd: "The SD of the catch's log error",
};
const CHECKS = {
  convergence: "It converged", variances: "Its variances are finite", residuals: "Its residuals are sound", retrospective: "It has no retrospective pattern",
  "production-curve": "Its production curve is plausible", uncertainty: "Its uncertainty is moderate", "other-starts": "Other starts agree",
};
const STATUS = "B/B_MSY";
const PRESSURE = "F/F_MSY";

const kobe = () => kobePath(years, column(data.series, "b_bmsy"), column(data.series, "f_fmsy"), STATUS, PRESSURE);

function productionCurve() {
  const [r, capacity, n] = ["r", "carrying_capacity", "shape"].map(estimateOf);
  const sizes = range(0, 101).map(step => (step * capacity) / 100);
  const production = size => (size === 0 ? 0 : (r * size * (1 - (size / capacity) ** (n - 1))) / (n - 1));
  const biomass = new Map(data.series.map(each => [each.year, Number(each.biomass)]));
  const caught = data.residuals.filter(each => each.data === "catch");
  return {
    title: "The production curve", caption: "What the stock adds in a year at each size. A catch above the curve tends to shrink it.",
    traces: [
      line("Production", sizes, sizes.map(production), MODEL),
      points("Each year's catch", caught.map(each => biomass.get(each.year)), column(caught, "observed"), SEEN, { text: caught.map(each => each.year) }),
    ],
    layout: { xaxis: fromZero(withUnits("Biomass", about.units)), yaxis: fromZero(withUnits("Production or catch", about.units)) },
  };
}

function headline() {
  const amount = name => inUnits(format(estimateOf(name), 4), about.units);
  const passed = data.checks.filter(each => each.passed === "TRUE").length;
  const verdict = `The fit converged${about.poorly_determined ? ", but is poorly determined" : ""}. It passes ${passed} of ICES's 7 checks.`;
  const ices = estimateOf("tac_ices") === null ? "" : `, and ICES's rule advises ${amount("tac_ices")}`;
  return [
    paragraph(verdict, about.poorly_determined ? "failure" : null),
    paragraph(`At the start of ${about.year}, biomass is ${percent(estimateOf("next_b_bmsy"))} of its level at MSY. Fishing at F_MSY would take ${amount("tac")}${ices}.`),
    warnings(about.warnings),
  ];
}

function start() {
  const otherMeaning = name => (name.endsWith("_catchability") ? "That index, for each unit of biomass" : "The SD of that index's log error");
  const checks = data.checks.map(each =>
    [`${each.check}. ${CHECKS[each.name]}`, each.passed === "TRUE" ? "passed" : element("strong", null, "failed"), `${sentence(each.finding)}.`]);
  page(`An assessment by the ${about.model} model, of ${years[0]} to ${years.at(-1) - 1}.`, [], [
    section("estimates", "The estimates", about.converged ? headline() : failureParagraph(),
      pair(
        seriesFigure("b_bmsy", STATUS, 1, "At the start of each year, with its 95% interval."),
        seriesFigure("f_fmsy", PRESSURE, 1, "With its 95% interval. Above the dashed line is overfishing."),
        about.converged && [figure("kobe", kobe), figure("production", productionCurve)]),
      about.converged && estimatesTable(MEANINGS, otherMeaning)),
    section("fits", "How well it fits", pair(allFitFigures("Each value against what all earlier ones predicted of it."))),
    section("diagnostics", "Whether to trust it", table(["ICES's check", "Verdict", "What was found"], checks, 3),
      about.converged && pair(retrospective("b_bmsy", STATUS), retrospective("f_fmsy", PRESSURE)),
      diagnosticsTable()),
  ]);
}
