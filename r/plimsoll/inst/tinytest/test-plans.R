source("helpers.R", local = TRUE)
repository <- Sys.getenv("PLIMSOLL_SOURCE")
if (!nzchar(repository) || !has_command()) exit_file("PLIMSOLL_SOURCE doesn't name Plimsoll's source")

folder <- new_folder()
calmly <- function(code) suppressWarnings(suppressMessages(code))

# A grid of assessments stands for its weighted study.
files <- file.path(repository, "examples/plans/tuna/grid", c("low-m.rds", "high-m.rds"))
grid <- calmly(
  import_stock(files, file.path(folder, "grid"), samples = 3, weights = c(3, 1), recruitment_years = c(2005, 2020))
)
expect_identical(grid$grid$stock, c("low-m", "high-m"))
expect_identical(unread(grid), character())

expect_identical(inner$toml_value(cbind(status = c(0.1, 1), f = c(0, 1)), "points"), "[[0.1, 0], [1, 1]]")

# An R function takes the settings of a plan.
steady <- list(rule = function(data) 9000, max_limit = 8000)
results <- calmly(
  run_study(grid, file.path(folder, "results"), rules = list(steady = steady), procedure = "steady", replicates = 3)
)
expect_identical(unread(results), character())
expect_equal(results$weights$weight, c(0.75, 0.25))
limits <- subset(results$observed, stock == "pooled" & quantity == "tac")
expect_equal(unique(limits$median), 8000)
expect_true(any(grepl("same weight", inner$slick_parts(results, NULL)$notes)))

rebuilt <- calmly(rebuild_study(grid, file.path(folder, "rebuilding"), by = 2040, probability = 0.75, replicates = 20))
expect_identical(unread(rebuilt), character())
expect_true(subset(rebuilt$rebuilding_options, option == "f-rebuild")$p_rebuilt >= 0.75)
expect_error(calmly(rebuild_study(grid, file.path(folder, "early"), by = 1990)), "Give a year within")
