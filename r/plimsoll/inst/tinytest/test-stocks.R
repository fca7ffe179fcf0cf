source("helpers.R", local = TRUE)
if (!has_command()) exit_file("the plimsoll command isn't installed")
folder <- new_folder()
within <- function(...) file.path(folder, ...)

# A data frame is a stock, and the next stock file names a series that is kept with it.
name <- "-Merlu \"\u00e9\""
assessment <- quietly(suppressWarnings(
  assess_stock(hake, within("assessment"), model = "surplus-production", settings = list(name = name, units = "t"))
))
expect_true("msy" %in% assessment$estimates$quantity)
expect_identical(unread(assessment), character())
expect_true(any(grepl("^series = \"inputs/series-", readLines(within("assessment", "stock.toml")))))

# It can also replace a stock file's series. The rule has a global helper, a global value and an attached package.
library(tools)
evalq(envir = globalenv(), {
  test_share <- 0.5
  test_latest <- function(series) as.numeric(file_path_sans_ext(paste0(tail(series, 1), ".x")))
  test_rule <- function(data) test_share * test_latest(data$catch)
})
later <- rbind(hake, data.frame(year = max(hake$year) + 1, catch = 1234.567, index = NA))
expect_warning(
  advice <- quietly(advise_stock(assessment, within("advice"), series = later, rules = list("-1" = test_rule)))$advice,
  "the index is stale",
  class = "plimsoll_warning"
)
rm(test_share, test_latest, test_rule, envir = globalenv())
expect_identical(
  advice[c("procedure", "year", "tac", "stock")],
  data.frame(procedure = "-1", year = max(later$year) + 1, tac = 617.2835, stock = name)
)

# Bad data are named as the user knows them, and leave nothing behind.
negative <- transform(hake, catch = replace(catch, 3, -5))
expect_error(quietly(assess_stock(negative, within("bad"))), "^the data frame, row 3, column 2")
expect_false(file.exists(within("bad")))
expect_error(assess_stock("stock.toml", within("bad"), settings = list(units = "t")), "write them in that file")

# A fit that doesn't converge is an error.
flat <- data.frame(year = 2001:2015, catch = 1, index = 1)
expect_error(quietly(assess_stock(flat, within("flat"), model = "surplus-production")), "There are no estimates")

# A rule that is wrong gives no advice.
advise_by <- function(rule) quietly(advise_stock(hake, tempfile(), rules = list(mine = rule)))
count <- 0
expect_error(advise_by(function(data) NA_real_), "function 'mine' failed for stock in the year .*it returned NA")
expect_error(advise_by(function(data) count <<- count + 1), "memory")

# A run's findings and verdicts come as they were saved, and advice follows the tested rule, with what it remembers.
fit <- quietly(suppressWarnings(
  condition_stock(hake, within("fit"), samples = 4, settings = list(life_history = list(max_age = 18, linf = 80)))
))
cat("[objectives]\naavy = { at_most = 0.2 }\n", file = within("fit", "study.toml"), append = TRUE)
rules <- list(greedy = function(data) list(tac = 1e6 * (1 + sum(data$memory)), memory = 1 + sum(data$memory)))
expect_warning(
  tested <- quietly(run_study(fit, within("tested"), scenario = "base", procedure = "recent-catch", rules = rules)),
  "often can't be caught"
)
expect_true(grepl("often can't be caught", attr(tested, "warnings")[1]))
expect_identical(subset(tested$objectives, procedure == "greedy")$findings, "shortfall")
advised <- quietly(suppressWarnings(
  advise_stock(fit, within("as-tested"), series = later, rules = rules, tested_in = tested)
))
expect_equal(c(advised$past_limits$tac, advised$advice$tac), c(1e6, 2e6))
expect_false(any(grepl("isn't the procedure that was tested", attr(advised, "warnings"))))
expect_identical(unread(advised), character())

# Years may be row names, and series may be in several data frames or files.
catches <- data.frame(catch = c(900, 950, 1000, 980, 1020, 1000, 990), row.names = 2014:2020)
survey <- data.frame(year = 2014:2020, north = c(1, 1.05, 1, 0.95, 1, 0.6, 0.55))
limit_of <- function(...) quietly(suppressWarnings(advise_stock(..., procedure = "two-over-three")))$advice$tac
expect_equal(limit_of(list(catches, cpue = survey), tempfile()), 792)
survey_file <- write_file(folder, "survey.csv", "year,index", paste(survey$year, survey$north, sep = ","))
stock_file <- write_file(folder, "apart.toml", "name = 'apart'")
expect_equal(limit_of(stock_file, tempfile(), series = list(catches, survey_file)), 792)
