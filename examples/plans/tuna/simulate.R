# Invents a tuna, and three assessments of it that differ in natural mortality. They are in the layout of FLR's
# FLStock and FLIndices, made without FLR. Run it in this folder to write the files of grid/ and indices.rds again.
ages <- 1:10
years <- 1985:2024
by_year <- function(at_age) matrix(at_age, length(ages), length(years))
weight <- by_year(120 * (1 - exp(-0.22 * (ages + 0.5)))^3)
maturity <- by_year(c(0, 0, 0.2, 0.6, 0.9, 1, 1, 1, 1, 1))
selectivity <- c(0.1, 0.4, 0.8, 1, 1, 1, 1, 1, 1, 1)

# The numbers and F that give these catches, under one value of natural mortality and one size of stock.
live_through <- function(m, unfished_recruits, luck, catches) {
  numbers <- by_year(unfished_recruits * exp(-m * (ages - 1)) / c(rep(1, 9), 1 - exp(-m)))
  unfished_ssb <- sum((numbers * weight * maturity)[, 1])
  f <- by_year(0)
  for (year in seq_along(years)) {
    if (year > 1) {
      depletion <- sum((numbers * weight * maturity)[, year - 1]) / unfished_ssb
      recruits <- unfished_recruits * 3.2 * depletion / (0.2 + 3 * depletion) * luck[year]
      alive <- numbers[, year - 1] * exp(-m - f[, year - 1])
      numbers[, year] <- c(recruits, alive[1:8], sum(alive[9:10]))
    }
    excess <- function(full_f) {
      z <- m + full_f * selectivity
      sum(numbers[, year] * weight[, year] * (z - m) / z * (1 - exp(-z))) - catches[year]
    }
    f[, year] <- selectivity * stats::uniroot(excess, c(0, 3), tol = 1e-10)$root
  }
  list(m = m, numbers = numbers, f = f)
}

quant <- function(values, units = "NA", rows = ages) {
  labels <- list(age = rows, year = years, unit = "unique", season = "all", area = "unique", iter = 1)
  structure(array(values, lengths(labels), labels), units = units)
}

as_stock <- function(fit) {
  caught <- fit$numbers * fit$f / (fit$f + fit$m) * (1 - exp(-fit$m - fit$f))
  structure(
    list(),
    class = "FLStock", name = "An invented tuna",
    range = c(min = 1, max = 10, plusgroup = 10, minyear = 1985, maxyear = 2024, minfbar = 4, maxfbar = 8),
    catch = quant(colSums(caught * weight), "t", "all"),
    catch.n = quant(caught, "1000"), catch.wt = quant(weight, "kg"),
    landings.n = quant(caught, "1000"), landings.wt = quant(weight, "kg"),
    discards.n = quant(0, "1000"), discards.wt = quant(weight, "kg"),
    stock.n = quant(fit$numbers, "1000"), stock.wt = quant(weight, "kg"), m = quant(fit$m), mat = quant(maturity),
    harvest = quant(fit$f, "f"), harvest.spwn = quant(0), m.spwn = quant(0)
  )
}

as_index <- function(name, fit, sd) {
  values <- colSums(fit$numbers * weight) * exp(stats::rnorm(length(years), 0, sd))
  index <- quant(values / mean(values), "NA", "all")
  structure(
    list(),
    class = "FLIndexBiomass", name = name, index = index, index.q = index * NA, index.var = index * NA,
    range = c(min = 1, max = 10, plusgroup = 10, minyear = 1985, maxyear = 2024, startf = 0, endf = 0)
  )
}

set.seed(3)
luck <- exp(stats::rnorm(length(years), -0.06, 0.35))
catches <- stats::approx(c(1985, 2000, 2012, 2024), c(4000, 15000, 13000, 10000), years)$y
fits <- list(
  "low-m" = live_through(0.2, 1400, luck, catches),
  "mid-m" = live_through(0.25, 1800, luck, catches),
  "high-m" = live_through(0.3, 2250, luck, catches)
)
dir.create("grid", showWarnings = FALSE)
for (name in names(fits)) saveRDS(as_stock(fits[[name]]), file.path("grid", paste0(name, ".rds")))
saveRDS(list(as_index("longline", fits[["mid-m"]], 0.15), as_index("aerial", fits[["mid-m"]], 0.3)), "indices.rds")
