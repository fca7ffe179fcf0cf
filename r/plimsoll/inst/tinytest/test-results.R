source("helpers.R", local = TRUE)
folder <- new_folder()

expect_error(read_results(folder), "no results")
write_file(folder, "run.json", '{"format": 2}')
expect_error(read_results(folder), "has the format 2")

# Names stay as they were written, in any locale.
names <- c("NA", "007", "T", "-a", "'b", "'=c", "a\u00f1o, \"x\"")
written <- c("NA", "007", "T", "'-a", "'b", "''=c", "\"a\u00f1o, \"\"x\"\"\"")
write_file(folder, "run.json", '{"format": 1, "name": "Cod", "warnings": ["Se\u00f1al"]}')
write_file(folder, "summary.csv", "stock,scenario,procedure,mean,se,clear", paste0("1,T,", written, ",0.5,,TRUE"))
write_file(folder, "metrics.csv", "stock,baseline", "NA,2")
write_file(folder, "history-timeseries.csv", "stock,year")
write_file(folder, "advice.csv", "procedure,tac", "stale,1")

locale <- Sys.getlocale("LC_CTYPE")
Sys.setlocale("LC_CTYPE", "C")
results <- read_results(folder)
Sys.setlocale("LC_CTYPE", locale)

expect_identical(
  results$summary,
  data.frame(stock = "1", scenario = "T", procedure = names, mean = 0.5, se = NA_real_, clear = TRUE)
)
expect_identical(results$metrics, data.frame(stock = "NA", baseline = 2))
expect_identical(attr(results, "warnings"), "Se\u00f1al")
expect_stdout(print(results), "summary +7 rows")

# Hyphens become underscores, a name must be whole, and another command's table isn't read.
expect_identical(names(results), c("summary", "metrics", "history_timeseries"))
expect_null(results$history)

# A fleet's id is a name too, even where it looks like a number.
write_file(folder, "fleets.csv", "fleet,quantity,median", "01,landings,5", "2,f,0.1")
write_file(folder, "history-fleets.csv", "fleet,quantity,median", "01,dead_discards,")
results <- read_results(folder)
expect_identical(results$fleets, data.frame(fleet = c("01", "2"), quantity = c("landings", "f"), median = c(5, 0.1)))
expect_identical(results$history_fleets, data.frame(fleet = "01", quantity = "dead_discards", median = NA_real_))

# Another model's table isn't read.
unlink(file.path(folder, "run.json"))
record <- '{"format": 1, "model": "surplus-production", "converged": false, "failure": "lost"}'
write_file(folder, "assess.json", record)
write_file(folder, "diagnostics.csv", "quantity,value", "converged,FALSE", "objective,1.5")
write_file(folder, "profile.csv", "r0,total", "1,2")
expect_warning(results <- read_results(folder), "no estimates: lost")
expect_identical(names(results), "diagnostics")
expect_identical(results$diagnostics$value, c(0, 1.5))
