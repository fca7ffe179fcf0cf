source("helpers.R", local = TRUE)
if (!has_command()) exit_file("the plimsoll command isn't installed")
folder <- new_folder()
within <- function(...) file.path(folder, ...)

gain <- 0.5
rules <- list(
  in_r = list(interval = 2, rule = function(data) gain * mean(tail(data$catch, 3))),
  formula = list(interval = 2, rule = "formula", formula = "0.5 * mean(last(catch, 3))"),
  remembers = list(rule = "formula", formula = "last_limit", interval = 5, interim = function(data) {
    first <- if (is.null(data$memory)) list(limit = c(kept = data$last_limit)) else data$memory
    list(tac = first$limit[["kept"]], memory = first)
  })
)
run <- function(rules, ...) {
  run_study(
    "simple-procedures", within("results"),
    stock = "herring", scenario = "good-data", procedure = "dcac", replicates = 2, threads = 1, rules = rules, ...
  )
}

# A function joins a built-in study, and gives what the same formula gives.
results <- quietly(run(rules))
yield <- split(results$metrics$gmry, results$metrics$procedure)
expect_identical(sort(names(yield)), c("dcac", "formula", "in_r", "remembers"))
expect_equal(yield$in_r, yield$formula)
expect_true(all(results$diagnostics$failed_updates == 0))
expect_identical(unread(results), character())

# The same function resumes, and one with another value doesn't.
expect_message(run(rules), "0 replicates to simulate")
gain <- 0.6
expect_error(quietly(run(rules)), "holds other results.*force = TRUE")

# A function that fails, or whose process dies, gives no results.
expect_error(quietly(run(list(mine = function(data) no_such_helper(data)), force = TRUE)), "no_such_helper")
dies_once <- function(data) if (data$year == data$last_historical_year + 1) quit() else 1
dies <- list(mine = list(rule = dies_once, interval = 100))
expect_error(suppressWarnings(quietly(run(dies, force = TRUE))), "rule mine ended without answering")
expect_error(run(list(mine = list(interim = function(data) 1))), "would never be used")

# The tuned study holds its function, and runs it only with leave, which another function doesn't give.
share <- list(rule = function(data) data$constants$share * data$catch[40], constants = list(share = 1), interval = 20)
tuned <- quietly(suppressWarnings(tune_study(
  "simple-procedures", within("tuned"),
  stock = "herring", scenario = "good-data", replicates = 2, threads = 1, rules = list(share = share),
  between = list(constants.share = c(0.01, 0.1)), metric = "gmry", maximise = TRUE, at_most = c(aavy = 10), grid = 2
)))
expect_identical(tuned$tuning$value[1], 0.1)

file.rename(within("tuned"), within("moved"))
rerun <- function(...) {
  quietly(run_study(
    within("moved", "study.toml"), within("again"),
    stock = "herring", scenario = "good-data", procedure = "share", threads = 1, ...
  ))
}
expect_error(rerun(rules = rules["in_r"]), "procedure share runs the program.*allow_external = TRUE")
expect_equal(mean(rerun(allow_external = TRUE)$metrics$gmry), tuned$tuning$achieved[1])
