source("helpers.R", local = TRUE)

# Two scenarios that differ in replicates and years. Each value spells out where it belongs.
case <- function(scenario, replicates, years) {
  list(
    stock = "cod", scenario = scenario, replicates = replicates, years = years, units = "t",
    first_projected_year = 2021, historical_years = 30,
    procedures = list(list(id = "b", label = "Rule B"), list(id = "a"))
  )
}
metric <- function(name, higher, ...) list(name = name, label = name, summary = "It.", higher_is_better = higher, ...)
codes <- c("p_good", "p_fair", "p_bad", "p_own", "empty")
about <- list(
  name = "Cod", headline = list("p_fair", "p_good"), cases = list(case("base", 3, 2), case("low", 2, 4)),
  metrics = list(
    metric("p_good", TRUE), metric("p_fair", TRUE), metric("p_bad", FALSE),
    metric("p_own", TRUE, has_direction = FALSE, definition = "years"), metric("empty", TRUE)
  )
)
rows <- function(...) {
  table <- expand.grid(stock = "cod", scenario = c("low", "base"), procedure = c("a", "b"), ...)
  transform(table, place = 1000 * match(scenario, c("base", "low")) + 100 * match(procedure, c("b", "a")))
}
summary <- transform(rows(metric = codes), mean = ifelse(metric == "empty", NA, (place + match(metric, codes)) / 1e4))
metrics <- transform(rows(replicate = 1:3), p_good = place + replicate, p_fair = 0, p_bad = 0, p_own = 0, empty = NA)
years <- transform(rows(replicate = 1:3, year = 1:4), f_fmsy = place + 10 * replicate + year)
years[c("ssb_ssbmsy", "catch_msy", "ssb", "catch")] <- 1
tables <- list(summary = summary, metrics = metrics)
results <- structure(tables, about = about, command = "run", class = "plimsoll_results")

parts <- inner$slick_parts(results, years)
charts <- parts$charts
expect_identical(parts$procedures$Label, c("Rule B", "a"))
expect_identical(parts$models$Design$Scenario, c("base", "low"))

expect_identical(charts$Quilt$Code, c("p_fair", "p_good", "p_bad", "p_own"))
expect_identical(charts$Quilt$Description[3:4], c("It. Lower is better.", "It."))
expect_equal(charts$Quilt$Value[2, 1, ], c(0.2102, 0.2101, 0.2103, 0.2104))
expect_identical(charts$Spider$Code, c("p_fair", "p_good", "1 - p_bad"))
expect_equal(charts$Spider$Value[2, 1, 3], 1 - 0.2103)

# Only the replicates and years that both have are used, and that is said.
expect_identical(charts$Boxplot$Value[, 1, 2, 2], c(1201, 1202))
expect_identical(charts$Kobe$Value[2, 2, 1, 2, ], c(2121, 2122))
expect_identical(charts$Timeseries$Time, c(2020, 2021, 2022))
expect_identical(charts$Timeseries$Value[2, 2, 1, 2, ], c(NA, 2121, 2122))
expect_identical(charts$Timeseries$Label[4:5], c("SSB", "Catch (t)"))
expect_identical(length(parts$notes), 2L)

# Without the trajectories, nothing stands in for them.
expect_identical(names(inner$slick_parts(results, NULL)$charts), c("Boxplot", "Quilt", "Tradeoff", "Spider"))

if (requireNamespace("Slick", quietly = TRUE)) {
  expect_true(methods::validObject(suppressWarnings(as_slick(structure(results, folder = tempdir())))))
} else {
  expect_error(as_slick(results), "needs the Slick package")
}
