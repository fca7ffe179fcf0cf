// An import's page: the source's figures and series beside ours, and what was assumed.
const MEANINGS = {
  f_msy: "The fishing mortality that gives MSY", msy: "Maximum sustainable yield (MSY)", ssb_msy: "Spawning biomass at MSY", final_ssb: "Spawning biomass in the last year",
  f_msy_removals: "F_MSY, counting all removals", msy_removals: "MSY, counting all removals", ssb_msy_removals: "SSB_MSY, counting all removals",
  ssb0: "Unfished spawning biomass", ssbmsy_ssb0: "SSB_MSY over unfished spawning biomass",
  f_spr30: "F at 30% of spawning per recruit", f_spr40: "F at 40% of spawning per recruit", landings: "Landings",
  final_ssb_ssbmsy: "Status: spawning biomass over SSB_MSY", final_f_fmsy: "Status: F over F_MSY",
  final_f: "Mean F in the last year", f_spr_last_year: "The proxy's F in the last year",
  folded_f_msy: "F_MSY, whole and folded", folded_msy: "MSY, whole and folded", folded_ssb_msy: "SSB_MSY, whole and folded",
  self_test: "The catch-at-age model, without error", self_test_in_loop: "The catch-at-age model, in the loop",
  integrated_self_test: "The integrated model, without error", integrated_first_fit: "The integrated model, on the real data",
  state_space_self_test: "The state-space model, without error",
  state_space_first_fit: "The state-space model, on the real data",
};

function beside(quantity, title, units, reference) {
  const rows = data["agreement-series"].filter(each => each.quantity === quantity);
  const [years, source, ours] = ["year", "source", "plimsoll"].map(name => column(rows, name));
  const gaps = source.map((value, i) => (value ? Math.abs(ours[i] / value - 1) : null));
  const at = numeric(data.agreement.find(each => each.quantity === reference)?.plimsoll);
  return figure(quantity, () => ({
    title,
    caption: `${known(gaps).length ? `The largest gap in any year is ${percent(Math.max(...known(gaps)), 1)}.` : "The median of our simulated histories; the source has none of its own."}${at === null ? "" : " The dashed line is the level at MSY."}`,
    traces: [...(known(source).length ? [points("Source", years, source, { color: "#1c2733", symbol: "circle-open", size: 7 })] : []), line("Plimsoll", years, ours, { color: COLOURS[0], width: 2 })],
    layout: { showlegend: true, xaxis: yearAxis(), yaxis: fromZero(withUnits(title, units ?? "the source's units")), shapes: at === null ? [] : [level(at)] },
  }));
}

function recruitmentSection() {
  const fitted = about.recruitment;
  const curves = () => ({
    title: "Recruits against their spawners",
    caption: `Each point is a year class, as the source estimated it. The lines are median recruitment.${fitted.is_the_sources ? "" : " The band holds 90% of the samples' curves."}`,
    traces: [
      ...band("90% of samples", fitted.ssb, fitted.q05, fitted.q95, faded(GREY, 0.18)),
      ...fitted.fits.map((fit, i) => line(sentence(fit.curve), fitted.ssb, fit.recruits, { color: colourOf(i), dash: DASHES[i], width: 2 })),
      points("Year classes", fitted.spawners, fitted.recruits, { color: "#1c2733", symbol: "circle-open", size: 7 }, { text: fitted.year_classes.map(String) }),
    ],
    layout: { height: 380, showlegend: true, xaxis: fromZero(withUnits("Spawning biomass", about.ssb_units)), yaxis: fromZero("Recruits (the source's units)") },
  });
  const rows = fitted.fits.map(fit => [sentence(fit.curve), format(fit.sd, 2), fit.delta_aic?.toFixed(1) ?? "–", percent(fit.share)]);
  return section("recruitment", "Recruitment",
    paragraph(fitted.is_the_sources
      ? "The curve is the source's own, raised or lowered to pass through its estimates."
      : "These curves are Plimsoll's assumption, and not the source's. MSY, the unfished stock and every long-term result rest on them."),
    pair(figure("recruits", curves), table(["Curve", "SD of log recruits", "AIC above the best", "Share of samples"], rows)));
}

function start() {
  const rows = data.agreement.map(each => {
    const [source, ours] = [numeric(each.source), numeric(each.plimsoll)];
    return [[MEANINGS[each.quantity] ?? each.quantity, each.note && note(each.note)], format(source, 4), format(ours, 4), source && ours !== null ? percent(ours / source - 1, 1).replace("-0.0", "0.0") : "–"];
  });
  page(`Imported from: ${about.source}`, [], [
    section("agreement", "How close we are", warnings(about.warnings), table(["Quantity", "Source", "Plimsoll", "Gap"], rows),
      pair(beside("ssb", "Spawning biomass", about.ssb_units, "ssb_msy"), beside("catch", "Removals", about.units, data.agreement.some(each => each.quantity === "msy_removals") ? "msy_removals" : "msy"),
        data["agreement-series"].some(each => each.quantity === "f") && beside("f", "Mean F", "per year"))),
    ...(about.recruitment ? [recruitmentSection()] : []),
    section("assumed", "What was assumed", list(about.assumptions)),
    section("left-out", "What was left out", list(about.left_out)),
  ]);
}
