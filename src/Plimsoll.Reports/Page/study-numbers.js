// How a metric is named and rounded, and when one procedure may be called better than another.
const meansOr = shown => (shown.some(metric => metrics.get(metric).pool) ? "Results" : "Means");
const hasDirection = metric => metrics.get(metric).has_direction !== false;
const isHigherBetter = metric => metrics.get(metric).higher_is_better;

function labelOf(metric) {
  const { label } = metrics.get(metric);
  return metric === "mean_catch" && !metrics.get(metric).is_own ? withUnits(label, unitsOf("catch")) : label;
}

const metricOptions = about.metrics.map(metric => [metric.name, metric.label]);
const metricAxis = (metric, more) => axis(labelOf(metric), { ...(isChance(metric) ? { tickformat: "~%" } : {}), ...more });

function explain(metric) {
  const direction = isHigherBetter(metric) ? "Higher is better." : "Lower is better.";
  const { label, summary } = metrics.get(metric);
  const calendar = hasCalendar() && /years (from )?\d{1,3}\b/.test(summary) ? ` Year 1 is ${yearOf(1)}.` : "";
  return `${label}: ${summary}${calendar} ${hasDirection(metric) ? direction : "The study doesn't say which way is better."}`;
}

// The 97.5% point of Student's t, by its expansion about the normal's (Abramowitz and Stegun, 26.7.5).
const studentsT = freedom => 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3 + 1.59 / freedom ** 4;

// A metric's summary, with half the width of its mean's 95% Monte Carlo interval.
function summaryOf(procedure, metric, position = chosen()) {
  const summary = row("summary", procedure, metric, position);
  const { replicates } = about.cases[position];
  if (summary.se === null) return { ...summary, metric, replicates, margin: null };
  const isRounding = summary.se < 1e-10 * Math.abs(summary.mean);
  return { ...summary, metric, replicates, margin: isRounding ? 0 : summary.se * studentsT(replicates - 1) };
}

function intervalOf({ metric, mean, margin }) {
  const ends = [mean - (margin ?? 0), mean + (margin ?? 0)];
  return isChance(metric) && mean >= 0 && mean <= 1 ? ends.map(end => Math.min(1, Math.max(0, end))) : ends;
}

const isTiny = (metric, value) => value !== 0 && Math.abs(value) < (metrics.get(metric).resolution ?? 1e-9);

function show(metric, value, moreDigits = 0) {
  if (value === null) return "–";
  if (isChance(metric)) return chance(value, moreDigits);
  return isTiny(metric, value) ? "≈0" : format(value, 3 + moreDigits);
}

// A margin has no more places than its mean. It is never shown as 0, and is left out where every replicate agrees.
function meanWithMargin(metric, { mean, margin }) {
  const scale = isChance(metric) ? 100 : 1;
  const isExact = mean === null || !margin || isTiny(metric, mean);
  if (isExact) return [show(metric, mean)];
  const text = show(metric, mean, isChance(metric) && scale * margin < 1 ? 1 : 0);
  const ofMean = /\.(\d+)/.exec(text)?.[1].length ?? 0;
  const forTwoDigits = Math.max(0, 1 - Math.floor(Math.log10(scale * margin)));
  const decimals = Math.min(ofMean, forTwoDigits);
  const rounded = Math.max(scale * margin, 10 ** -decimals).toLocaleString("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return [text, element("span", { class: "error" }, `±${text.includes("e") ? format(margin, 1) : rounded}`)];
}

const looksTheSame = (metric, one, other) =>
  show(metric, summaryOf(one, metric).mean) === show(metric, summaryOf(other, metric).mean);

// The procedures from best to worst, and those that can't be told from the first. Only a paired difference that is
// beyond Monte Carlo error, and large enough to show, sets one apart.
function ranking(metric) {
  const mean = procedure => summaryOf(procedure, metric).mean;
  const sign = isHigherBetter(metric) ? 1 : -1;
  const ranked = everyone.filter(procedure => mean(procedure) !== null).sort((a, b) => sign * (mean(b) - mean(a)));
  const isClose = procedure =>
    !hasDirection(metric) || row("ranking", procedure, metric).among_best || looksTheSame(metric, procedure, ranked[0]);
  return { ranked, close: ranked.filter(isClose) };
}
