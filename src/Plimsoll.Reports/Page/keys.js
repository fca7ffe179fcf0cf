// A key of a stock file, such as bias.natural_mortality, as a reader would say it.
const WHOLE_KEYS = new Map(
  Object.entries({
    k: "growth rate K",
    linf: "largest mean length",
    t0: "age at length 0",
    age_5: "age at 5% vulnerability",
    age_50: "age at 50% vulnerability",
    age_95: "age at 95% vulnerability",
    age_full: "age at full vulnerability",
    vulnerability_age_50: "age at 50% vulnerability",
    maturity_age_50: "age at 50% maturity",
    maturity_age_95: "age at 95% maturity",
    maturity_length_50: "length at 50% maturity",
    index_beta: "the index's hyperstability (beta)",
    start_biomass: "starting biomass",
  }),
);
const KEY_WORDS = new Map(
  Object.entries({
    sd: "SD",
    cv: "CV",
    ssb: "SSB",
    f: "F",
    r0: "R0",
    fmsy: "F_MSY",
    bmsy: "B_MSY",
    b0: "B_0",
    m: "M",
    msy: "MSY",
  }),
);
const KEY_SECTIONS = new Map(
  Object.entries({ bias: "bias in ", observation: "observed data: ", areas: "areas: ", shortcut: "shortcut: " }),
);

function keyInWords(key) {
  const parts = key.split(".");
  const name = parts.at(-1);
  const words =
    WHOLE_KEYS.get(name) ??
    name
      .split("_")
      .map(word => KEY_WORDS.get(word) ?? word)
      .join(" ");
  const prefix = parts.length > 1 ? (KEY_SECTIONS.get(parts[0]) ?? "") : "";
  return sentence(prefix + words);
}
