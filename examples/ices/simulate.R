# Invents a stock, in the layout of an FLStock, without FLR. stock.rds is saveRDS(invent_stock(), "stock.rds").
# Its recruits follow a hockey stick that gives 50,000 thousand above 40,000 tonnes.
invent_stock <- function(years = 1985:2024, m_before = 0, f_before = 0, m = 0.2, seed = 1) {
  set.seed(seed)
  ages <- 1:8
  by_year <- function(at_age) matrix(at_age, length(ages), length(years))
  noisy <- function(at_age, sd) by_year(at_age) * exp(rnorm(length(ages) * length(years), 0, sd))

  weight <- noisy(4 * (1 - exp(-0.3 * ages))^3, 0.03)
  maturity <- by_year(c(0, 0.2, 0.7, 1, 1, 1, 1, 1))
  landed <- by_year(c(0.2, 0.7, 1, 1, 1, 1, 1, 1))
  effort <- approx(c(0, 0.5, 0.7, 1), c(0.3, 1.1, 1, 0.35), seq(0, 1, length.out = length(years)))$y
  f <- outer(c(0.1, 0.5, 0.9, 1, 1, 1, 1, 1), effort)

  numbers <- by_year(50000 * exp(-0.5 * (ages - 1)))
  for (year in seq_along(years)[-1]) {
    last <- year - 1
    spawners <- sum(numbers[, last] * exp(-m_before * m - (f_before * f)[, last]) * weight[, last] * maturity[, last])
    alive <- numbers[, last] * exp(-m - f[, last])
    numbers[, year] <- c(50000 * min(1, spawners / 40000) * exp(rnorm(1, 0, 0.3)), alive[1:6], sum(alive[7:8]))
  }

  caught <- numbers * f / (f + m) * (1 - exp(-m - f))
  quant <- function(values, units = "NA", rows = ages) {
    labels <- list(age = rows, year = years, unit = "unique", season = "all", area = "unique", iter = 1)
    structure(array(values, lengths(labels), labels), units = units)
  }
  structure(
    list(),
    class = "FLStock", name = "An invented stock",
    range = c(min = 1, max = 8, plusgroup = 8, minyear = min(years), maxyear = max(years), minfbar = 2, maxfbar = 5),
    catch = quant(colSums(caught * weight), "t", "all"),
    catch.n = quant(caught, "1000"), catch.wt = quant(weight, "kg"),
    landings.n = quant(caught * landed, "1000"), landings.wt = quant(weight, "kg"),
    discards.n = quant(caught * (1 - landed), "1000"), discards.wt = quant(weight, "kg"),
    stock.n = quant(numbers, "1000"), stock.wt = quant(weight, "kg"), m = quant(m), mat = quant(maturity),
    harvest = quant(f, "f"), harvest.spwn = quant(f_before), m.spwn = quant(m_before)
  )
}
