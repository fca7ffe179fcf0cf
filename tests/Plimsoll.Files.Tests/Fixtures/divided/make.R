# Invents a stock with fleets, areas, sexes and seasons, and lays it out as ASAP, SAM, WHAM and FLR would.
# To write the files of this folder again, run it from here.
invisible(compiler::enableJIT(0))
ages <- 1:6
years <- 2001:2020
weight <- 3 * (1 - exp(-0.4 * ages))^3
maturity <- c(0, 0.4, 0.9, 1, 1, 1)

# A design has: the seasons' lengths; each part's m, share of the recruits, and whether its fish spawn; the season of
# recruitment; the season of spawning, and the share of it that has passed; move(season, age), from part to part;
# and fleets, each with the parts and seasons that it fishes, its yearly F at age in a year, and its weights.
design <- function(fleets, seasons = 1, m = 0.25, share = 1, spawns = 1, settle = 1, spawn = 1, passed = 0.25,
                   move = function(season, age) diag(length(m))) {
  as.list(environment())
}
fleet <- function(selectivity, trend, heavier, parts = 1, seasons = 1:12, landed = 1) {
  list(f = function(year) selectivity * (0.2 + trend * sin(year / 4)), weight = heavier * weight,
       parts = parts, seasons = seasons, landed = landed)
}
trawl <- function(...) fleet(c(0.3, 0.8, 1, 1, 0.8, 0.6), 0.1, 1.1, ...)
line <- function(...) fleet(c(0, 0.1, 0.4, 0.8, 1, 1), -0.08, 1.3, ...)

# Numbers are by part and age. f has each fleet's yearly F at age.
live <- function(d, n, recruits, f) {
  year <- list(ssb = 0, n = list(), killed = list(), f = list())
  for (s in seq_along(d$seasons)) {
    if (s == d$settle) n[, 1] <- recruits * d$share
    own <- Map(function(g, at_age) outer(seq_along(d$m) %in% g$parts * (s %in% g$seasons) * d$seasons[s], at_age),
      d$fleets, f)
    z <- d$m * d$seasons[s] + Reduce(`+`, own)
    if (s == d$spawn) year$ssb <- sum((d$spawns * n * exp(-d$passed * z)) %*% (weight * maturity))
    year$n[[s]] <- n
    year$f[[s]] <- own
    year$killed[[s]] <- lapply(own, function(each) n * each / z * (1 - exp(-z)))
    left <- n * exp(-z)
    for (age in ages) n[, age] <- left[, age] %*% d$move(s, age)
  }
  caught_by <- function(g) Reduce(`+`, lapply(year$killed, function(season) colSums(season[[g]])))
  year$caught <- sapply(seq_along(f), caught_by)
  year$catch <- colSums(year$caught * sapply(d$fleets, `[[`, "weight"))
  year$after <- cbind(0, n[, 1:4, drop = FALSE], n[, 5] + n[, 6])
  year
}
steady <- function(d, f, recruits = 1) {
  year <- list(after = matrix(0, length(d$m), 6))
  for (step in 1:5) year <- live(d, year$after, recruits, f)

  # The plus group gains what has just entered it, and keeps a share of each part's fish, every year.
  parts <- seq_along(d$m)
  kept <- sapply(parts, function(part) live(d, outer(parts == part, ages == 6), 0, f)$after[, 6])
  year$after[, 6] <- solve(diag(length(parts)) - kept, year$after[, 6])
  live(d, year$after, recruits, f)
}
f_in <- function(d, some) lapply(d$fleets, function(g) rowMeans(sapply(some, g$f)))
history <- function(d) {
  set.seed(1)
  year <- steady(d, f_in(d, years[1]), 1000)
  lapply(years, function(y) year <<- live(d, year$after, 1000 * exp(rnorm(1, 0, 0.4)), f_in(d, y)))
}
each <- function(h, value) sapply(h, value)
by_year <- function(at_age) matrix(at_age, length(years), 6, byrow = TRUE)

# Saves a source, with each year's SSB and catches, and the mean F, SSB and yield per recruit at 40% of spawning.
keep <- function(source, name, d, h, benchmark, fixed = integer()) {
  f <- f_in(d, benchmark)
  scaled <- function(by) Map(`*`, f, replace(rep(by, length(f)), fixed, 1))
  unfished <- steady(d, lapply(f, `*`, 0))$ssb
  by <- uniroot(function(by) steady(d, scaled(by))$ssb / unfished - 0.4, c(0, 5), tol = 1e-7)$root
  at <- steady(d, scaled(by))
  truth <- data.frame(ssb = each(h, function(y) y$ssb), catch = matrix(each(h, function(y) y$catch), length(h),
    byrow = TRUE),
                      f40 = mean(Reduce(`+`, scaled(by))[3:5]), yield_per_ssb = sum(at$catch) / at$ssb)
  names(truth)[1 + seq_along(f)] <- paste0("catch", seq_along(f))
  saveRDS(source, paste0(name, ".rds"))
  write.csv(truth, paste0(name, ".csv"), row.names = FALSE)
}

as_asap <- function(d, h, directed, first_ages) {
  named <- function(start, value, end = "") {
    setNames(lapply(seq_along(d$fleets), value), paste0(start, ".fleet", seq_along(d$fleets), end))
  }
  f <- function(g, share) t(sapply(years, d$fleets[[g]]$f) * share)
  landed_by <- function(g, y) sum(y$caught[, g] * d$fleets[[g]]$landed * d$fleets[[g]]$weight)
  landed <- each(h, function(y) sapply(seq_along(d$fleets), landed_by, y))
  shares <- function(g) t(each(h, function(y) prop.table(y$caught[, g] * d$fleets[[g]]$landed)))
  discarded <- pmax(each(h, function(y) y$catch) - landed, 0)
  list(
    parms = list(styr = years[1], nfleets = length(d$fleets)), control.parms = list(directed.fleet = directed),
    options = list(isfecund = 0, frac.yr.spawn = d$passed, Freport.agemin = 3, Freport.agemax = 5, Freport.wtopt = 1),
    WAA.mats = c(named("WAA.catch", function(g) by_year(d$fleets[[g]]$weight)),
                 named("WAA.discard", function(g) by_year(d$fleets[[g]]$weight)), list(WAA.jan1 = by_year(weight))),
    M.age = by_year(d$m), fecundity = by_year(weight * maturity), N.age = t(each(h, function(y) y$n[[1]])),
    SSB = each(h, function(y) y$ssb), F.report = each(h, function(y) mean(Reduce(`+`, y$f[[1]])[3:5])),
    fleet.FAA = c(named("FAA.directed", function(g) f(g, d$fleets[[g]]$landed)),
      named("FAA.discarded", function(g) f(g, 1 - d$fleets[[g]]$landed))),
    catch.obs = landed, catch.pred = landed, discard.obs = discarded, discard.pred = discarded,
    catch.comp.mats = named("catch", function(g) shares(g)[, first_ages[g]:6], ".ob"),
    fleet.sel.start.age = first_ages, fleet.catch.Neff.init = landed * 0 + 50, SR.parms = list(SR.steepness = 1))
}

as_sam <- function(d, h) {
  count <- length(d$fleets)
  by_fleet <- function(name) simplify2array(lapply(d$fleets, function(g) by_year(g[[name]])))
  keys <- expand.grid(age = ages, fleet = 1:count, year = years)
  reported <- function(name, value) setNames(log(value), rep(name, length(value)))
  list(
    data = structure(fleetNames = c("Trawl", "Line"), list(
      years = years, fleetTypes = rep(0, count), aux = as.matrix(keys[3:1]),
        logobs = log(c(each(h, function(y) y$caught))),
      propMat = by_year(maturity), stockMeanWeight = by_year(weight), natMor = by_year(d$m), propM = by_year(d$passed),
      propF = by_year(d$passed), catchMeanWeight = by_fleet("weight"), landFrac = by_fleet("landed"))),
    conf = list(minAge = 1, maxAgePlusGroup = rep(1, count),
      keyLogFsta = matrix(seq_len(6 * count) - 1, count, byrow = TRUE),
                fbarRange = c(3, 5), stockRecruitmentModelCode = 0),
    pl = list(logN = log(each(h, function(y) y$n[[1]])), logF = log(each(h, function(y) unlist(y$f[[1]])))),
    sdrep = list(value = c(reported("logssb", each(h, function(y) y$ssb)),
      reported("logCatchByFleet", t(each(h, function(y) y$catch))))))
}

as_wham <- function(d, h) {
  regions <- length(d$m)
  count <- length(d$fleets)
  seasons <- seq_along(d$seasons)
  first <- function(values) aperm(simplify2array(values), c(3, 1, 2))
  catch <- t(each(h, function(y) y$catch))
  mu <- array(0, c(1, 6, length(seasons), length(years), regions, regions))
  for (age in ages) for (s in seasons) for (y in seq_along(years)) mu[1, age, s, y, , ] <- d$move(s, age)
  can_move <- array(0, c(1, length(seasons), regions, regions))
  for (s in seasons) can_move[1, s, , ] <- d$move(s, 3) * (1 - diag(regions)) > 0
  seen <- each(h, function(y) sum(y$n[[length(seasons)]][regions, ] * maturity))
  list(
    years = years, opt = list(convergence = 0),
    input = list(fleet_names = c("Trawl", "Line"), region_names = c("North", "South")[1:regions], data = list(
      n_stocks = 1, n_regions = regions, n_ages = 6, n_years_model = length(years), n_fleets = count, n_indices = 1,
      fracyr_seasons = d$seasons, spawn_seasons = d$spawn, spawn_regions = 1,
        fracyr_SSB = matrix(d$passed * d$seasons[d$spawn], length(years)),
      fleet_regions = sapply(d$fleets, `[[`, "parts"), fleet_seasons = do.call(rbind,
        lapply(d$fleets, function(g) seasons %in% g$seasons)),
      can_move = can_move, mig_type = 0, mature = array(by_year(maturity), c(1, length(years), 6)),
      waa = first(c(list(by_year(weight)), lapply(d$fleets, function(g) by_year(g$weight)))), waa_pointer_ssb = 1,
        waa_pointer_fleets = 1 + 1:count,
      use_agg_catch = 1, agg_catch = catch, catch_paa = 0, use_catch_paa = 0, catch_Neff = 0,
      use_indices = 1, units_indices = 2, index_regions = regions, index_seasons = length(seasons), fracyr_indices = 0,
      agg_indices = matrix(seen), agg_index_sigma = 0.2, Fbar_ages = 3:5, avg_years_ind = 15:19,
        which_F_age_static = 6)),
    rep = list(
      NAA = array(aperm(simplify2array(lapply(h, function(y) y$n[[1]])), c(1, 3, 2)), c(1, regions, length(years), 6)),
      MAA = array(d$m, c(1, regions, length(years), 6)), FAA = first(lapply(d$fleets,
        function(g) t(sapply(years, g$f)))), mu = mu,
      QAA = array(by_year(maturity), c(1, length(years), 6)), SSB = matrix(each(h, function(y) y$ssb)),
        pred_catch = catch))
}

# The parts are its units or its areas. Or there is one part, and its areas are fleets.
as_flr <- function(d, h, parts_are) {
  two <- function(kind, labels) if (parts_are %in% kind) labels else "unique"
  labels <- list(age = ages, year = years, unit = two("units", c("F", "M")), season = seq_along(d$seasons),
                 area = two(c("areas", "fleets"), c("Trawl", "Line")), iter = 1)
  quant <- function(value, units = "NA") {
    q <- array(NA_real_, lengths(labels), labels)
    cells <- expand.grid(lapply(labels[c("year", "unit", "season", "area")], seq_along))
    at <- function(y, u, s, a) value(h[[y]], s, switch(parts_are, units = u, areas = a, 1), a) + 0 * ages
    q[] <- mapply(at, cells$year, cells$unit, cells$season, cells$area)
    structure(q, units = units)
  }
  caught <- quant(function(y, s, part, g) y$killed[[s]][[g]][part, ])
  weights <- quant(function(y, s, part, g) d$fleets[[g]]$weight)
  passed <- quant(function(...) d$passed)
  structure(
    list(), class = "FLStock", range = c(plusgroup = 6, minfbar = 3, maxfbar = 5),
    stock.n = quant(function(y, s, part, g) y$n[[s]][part, ]),
    harvest = quant(function(y, s, part, g) y$f[[s]][[g]][part, ], "f"),
    m = quant(function(y, s, part, g) d$m[part] * d$seasons[s]), stock.wt = quant(function(...) weight),
    mat = quant(function(y, s, part, g) maturity * (s == d$spawn) * d$spawns[part]), m.spwn = passed,
    harvest.spwn = passed,
    catch.n = caught, landings.n = caught, discards.n = caught * 0, catch.wt = weights, landings.wt = weights,
    discards.wt = weights)
}

make <- function(name, d, lay_out, benchmark, ..., fixed = integer()) {
  h <- history(d)
  keep(lay_out(d, h, ...), name, d, h, benchmark, fixed)
}
two <- list(trawl(landed = c(0.3, 0.7, 1, 1, 1, 1)), line())
south <- function(season, age) {
  if (season == 1) diag(2) else rbind(c(1 - 0.1 * min(age, 4), 0.1 * min(age, 4)), c(0.2, 0.8))
}
regions <- function(...) design(list(trawl(), line(parts = 2)), m = c(0.25, 0.3), ...)

make("asap", design(two), as_asap, 2020, directed = c(1, 1), first_ages = 1:2)
make("asap-bycatch", design(list(two[[1]], fleet(c(0, 1, 1, 1, 1, 1) / 4, 0, 1))), as_asap, 2020, directed = 1:0,
  first_ages = 1:2, fixed = 2)
make("sam", design(two), as_sam, 2018:2020)
make("wham", design(list(trawl(), line())), as_wham, 2016:2020)
make("wham-seasons", design(list(trawl(seasons = 1), line(seasons = 2:3)), seasons = c(0.2, 0.5, 0.3), spawn = 2),
  as_wham, 2016:2020)
make("wham-regions", regions(seasons = c(0.3, 0.3, 0.4), share = 1:0, spawns = 1:0, move = south), as_wham, 2016:2020)
make("flr-sexes", design(list(trawl(parts = 1:2)), m = c(0.2, 0.35), share = c(0.5, 0.5), spawns = 1:0), as_flr,
  2018:2020, "units")
make("flr-seasons", design(list(trawl(seasons = 2:4)), seasons = rep(0.25, 4), spawn = 2, settle = 3), as_flr,
  2018:2020, "seasons")
make("flr-areas", regions(share = c(0.7, 0.3), spawns = c(1, 1)), as_flr, 2018:2020, "areas")
make("flr-fleets", design(list(trawl(), line())), as_flr, 2018:2020, "fleets")
in_units <- function(d, h) {
  x <- as_flr(d, h, "fleets")
  for (slot in setdiff(names(attributes(x)), c("class", "range"))) attr(x, slot) <- aperm(attr(x, slot, TRUE),
    c(1, 2, 5, 4, 3, 6))
  x
}
make("flr-fleets-in-units", design(list(trawl(), line())), in_units, 2018:2020)
make("flr-moving", regions(share = c(0.7, 0.3), spawns = c(1, 1), move = function(season, age) south(2, age)), as_flr,
  2018:2020, "areas")
