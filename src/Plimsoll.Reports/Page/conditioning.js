// A conditioned stock's page: its state, the fits to its data, and what those data changed.
const MEANINGS = {
  final_ssb_ssb0: "Spawning biomass in the last year, over its unfished level", final_ssb_ssbmsy: "The same, over its level at MSY",
  final_f_fmsy: "Fishing mortality in the last year, over F_MSY", final_ssb: withUnits("Spawning biomass in the last year", about.ssb_units),
  msy: withUnits("Maximum sustainable yield, MSY", about.units), f_msy: "The fishing mortality that gives MSY, per year",
  ssb_msy: withUnits("Spawning biomass at MSY", about.ssb_units), ssb0: withUnits("Unfished spawning biomass", about.ssb_units),
};
const ENDS = ["q05", "median", "q95"];
const series = data["conditioning-series"];
const summaryOf = name => ENDS.map(end => numeric(data.conditioning.find(each => each.quantity === name)[end]));
const rowsOf = (quantity, name = "") => series.filter(each => each.quantity === quantity && each.name === name);

function history(id, rows, { title, caption, yaxis, reference = null }) {
  const [years, observed] = [column(rows, "year"), column(rows, "observed")];
  const hasData = known(observed).length > 0;
  return figure(id, () => ({
    title, caption,
    traces: [
      ...band("90% of the histories", years, column(rows, "q05"), column(rows, "q95"), faded(COLOURS[0], 0.2)),
      line("Median", years, column(rows, "median"), { color: COLOURS[0], width: 2 }),
      ...(hasData ? [points("Observed", years, observed, { color: "#1c2733", size: 6 })] : []),
    ],
    layout: { showlegend: hasData, xaxis: yearAxis(), yaxis, shapes: reference === null ? [] : [level(reference)] },
  }));
}

function theStock() {
  const rows = Object.entries(MEANINGS).map(([name, meaning]) => [meaning, ...summaryOf(name).map(value => format(value))]);
  return section("the-stock", "The stock", warnings(about.warnings), table(["Quantity", "5%", "Median", "95%"], rows), pair(
    history("depletion", rowsOf("ssb_ssb0"), {
      title: "Spawning biomass", yaxis: fromZero("SSB over unfished SSB"), reference: summaryOf("ssb_msy")[1] / summaryOf("ssb0")[1],
      caption: "The band holds 90% of the histories. The dashed line is the typical level at MSY.",
    }),
    history("fishing", rowsOf("f_fmsy"), { title: "Fishing mortality", yaxis: fromZero("F over F_MSY"), reference: 1, caption: "Above the dashed line is overfishing." })));
}

function ageFigures({ first_age: firstAge, observed, fitted }) {
  const ages = range(firstAge, observed.length);
  return [
    figure("ages", () => ({
      title: "Fit to the age samples", caption: "The mean share of the catch at each age, over the years sampled. The last age holds all older fish.",
      traces: [{ type: "bar", name: "Observed", x: ages, y: observed, marker: { color: "#b9c2cb" } }, line("Fitted", ages, fitted, { color: COLOURS[0], width: 2 })],
      layout: { xaxis: axis("Age (years)"), yaxis: fromZero("Share of the catch") },
    })),
    history("mean-age", rowsOf("mean_age"), { title: "Mean age of the catch", yaxis: axis("Age (years)"), caption: "The samples, and what the histories expect of them." }),
  ];
}

function fits() {
  const indices = unique(series.filter(each => each.quantity === "index").map(each => each.name)).map((name, i) => history(`index-${i}`, rowsOf("index", name), {
    title: `Fit to ${name}`, yaxis: fromZero(`${name} (its own units)`),
    caption: "The band is of the stock, without the index's own noise, so points may fall outside it. Long runs on one side suggest a poor fit.",
  }));
  return section("fits", "How well it fits", pair(
    indices,
    history("catch", rowsOf("catch"), { title: "Fit to the catch", yaxis: fromZero(withUnits("Catch", about.units)), reference: summaryOf("msy")[1], caption: "The dashed line is the median MSY." }),
    about.ages && ageFigures(about.ages),
    history("recruitment", rowsOf("recruitment_deviation"), {
      title: "Recruitment about its curve", yaxis: axis("Log deviation"), reference: 0,
      caption: "Where the median stays far from 0, good or bad recruitment, and not fishing, is what explains the data.",
    })));
}

// Where a value stands in a range, from 0 at its bottom to 1 at its top.
const within = (each, value) => (each.log ? Math.log(value / each.min) / Math.log(each.max / each.min) : (value - each.min) / (each.max - each.min));

function ranges() {
  const [low, median, high] = ENDS.map((_, end) => about.ranges.map(each => within(each, summaryOf(each.name)[end])));
  const rows = about.ranges.map(each => [[keyInWords(each.name), note(each.name)], each.source, `${format(each.min)} to ${format(each.max)}`, ...summaryOf(each.name).map(value => format(value))]);
  return section("ranges", "What the data changed",
    figure("ranges-figure", () => ({
      title: "The samples within their ranges",
      caption: "A range that the data leave alone has its point on the dashed line, and its bar from one dotted line to the other. Most do: there the answer rests on the range.",
      traces: [points("Kept samples", median, range(0, median.length), markerOf(0), { error_x: bars(median, low, high, COLOURS[0]) })],
      layout: {
        showlegend: false, yaxis: nameAxis(about.ranges.map(each => keyInWords(each.name))),
        xaxis: axis("Place in the range, from its bottom (0) to its top (1)"), shapes: [upright(0.05, "dot"), upright(0.5), upright(0.95, "dot")],
      },
    })),
    table(["Input", "Where its range came from", "Range", "5%", "Median", "95%"], rows, 2));
}

function rejected() {
  const count = about.rejected.reduce((sum, each) => sum + each.count, 0);
  return section("rejected", "Rejected samples",
    paragraph(`${about.samples + count} samples were drawn, and ${about.samples} were kept.`),
    count > 0 && table(["Reason", "Samples"], about.rejected.map(each => [sentence(each.reason), String(each.count)])));
}

function start() {
  page(`${about.samples} histories that could have produced the data of ${series[0].year} to ${series.at(-1).year}.`, [], [
    theStock(), fits(), ...(about.ranges.length ? [ranges()] : []), rejected(),
    section("assumed", "What was assumed", list(about.assumptions)),
    section("left-out", "What was left out", list(about.left_out)),
  ]);
}
