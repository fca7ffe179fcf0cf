#' Simulate a study
#'
#' Runs `plimsoll run`, and reads its tables. Call it again to carry on after an interruption, or with more replicates.
#'
#' @param study A study file, the name of a built-in study, or the results of [condition_stock()], [import_stock()] or
#'   [tune_study()].
#' @param out The folder to write to. It gets `report.html` as well as the tables.
#' @param ... Must be empty. The arguments after it need their whole names.
#' @param rules A named list of further procedures, which may be R functions. See [rules].
#' @param stock,scenario Only these stocks or scenarios. By default, all.
#' @param procedure Only these procedures, with any `rules`. By default, all.
#' @param replicates The number of replicates in every scenario, in place of the study's.
#' @param seed What every random draw is keyed by.
#' @param threads The number of threads. By default, one for each processor.
#' @param shard Such as `"2/4"`: compute only this part of the replicates, for `plimsoll merge` to join.
#' @param allow_external Whether a file may start the programs that it names. `rules` don't need this.
#' @param force Whether to write to a folder that holds something else, replacing files of the same names.
#' @return A list of data frames, such as `$summary`, `$metrics` and `$timeseries`: see [read_results()]. A shard has
#'   no tables, and gives `NULL`.
#' @examples
#' \dontrun{
#' results <- run_study("interim-procedures", "results", stock = "capelin", replicates = 20)
#' subset(results$summary, metric == "p_above_ssbmsy")
#' }
#' @export
run_study <- function(study, out, ..., rules = NULL, stock = NULL, scenario = NULL, procedure = NULL,
                      replicates = NULL, seed = NULL, threads = NULL, shard = NULL, allow_external = FALSE,
                      force = FALSE) {
  refuse_extras(...)
  job <- new_job(out)
  added <- rule_options(job, rules)
  options <- as_options(list(
    stock = stock, scenario = scenario, procedure = if (!is.null(procedure)) with_rules(procedure, rules),
    replicates = replicates, seed = seed, threads = threads, shard = shard,
    allow_external = allow_external, force = force
  ))
  job$is_shard <- !is.null(shard) && !identical(shard, "1/1")
  run_job(job, "run", as_path(study, "study", "study.toml"), c(options, added))
}

#' Tune a procedure
#'
#' Runs `plimsoll tune`, which searches a procedure's settings for a `target`, or for the best of one metric within
#' limits on others. `out` gets `study.toml` with the tuned procedure. If that is an R function, running that file
#' takes `allow_external = TRUE`.
#'
#' @inheritParams run_study
#' @param between The range of each setting, as in `list(f_multiplier = c(0.2, 1.5))`. An R function's own number is
#'   named as in `constants.gain`.
#' @param setting The settings, where `between` doesn't name them.
#' @param procedure The procedure to tune. By default, the one in `rules`.
#' @param metric The metric to tune, as its mean over the chosen stocks and scenarios, or over their weighted pool.
#' @param target The value that the metric should have.
#' @param maximise,minimise In place of a target: make the metric as high, or as low, as the limits allow.
#' @param at_least,at_most Limits to keep in every stock and scenario, as in `c(p_above_ssbmsy = 0.5)`.
#' @param grid In place of a search: try every combination of this many values of each setting.
#' @return A list with the data frame `$tuning`, whose first row is the answer: see [read_results()].
#' @examples
#' \dontrun{
#' tuned <- tune_study("interim-procedures", "tuned",
#'   stock = "vermilion-snapper", scenario = "base", procedure = "buffered-10",
#'   between = list(f_multiplier = c(0.2, 1.5)), metric = "p_above_ssbmsy", target = 0.6
#' )
#' }
#' @export
tune_study <- function(study, out, ..., between = NULL, setting = NULL, metric = NULL, target = NULL, maximise = FALSE,
                       minimise = FALSE, at_least = NULL, at_most = NULL, grid = NULL, rules = NULL, stock = NULL,
                       scenario = NULL, procedure = NULL, replicates = NULL, seed = NULL, threads = NULL,
                       allow_external = FALSE, force = FALSE) {
  refuse_extras(...)
  job <- new_job(out)
  added <- rule_options(job, rules)
  search <- c(range_options(setting, between), limit_options("at_least", at_least), limit_options("at_most", at_most))
  if (is.null(metric)) fail("metric is missing. Name the metric to tune, such as \"p_above_ssbmsy\".")
  options <- as_options(list(
    metric = metric, target = target, maximise = maximise, minimise = minimise, grid = grid,
    stock = stock, scenario = scenario, procedure = with_rules(procedure, rules),
    replicates = replicates, seed = seed, threads = threads, allow_external = allow_external, force = force
  ))
  run_job(job, "tune", as_path(study, "study", "study.toml"), c(search, options, added))
}

#' Import an assessment or an operating model
#'
#' Runs `plimsoll import`, which writes `stock.toml` and `study.toml`, and compares its stock with the source's.
#'
#' @inheritParams run_study
#' @param file A saved result of BAM, ASAP, SAM or WHAM, or an FLStock; a Stock Synthesis `Report.sso` or its folder;
#'   a folder of Lowestoft files with SAM's `model.cfg`; or an openMSE operating model. Several, or a folder of them,
#'   make a grid, whose study pools them.
#' @param object The model to import, where an R file holds several.
#' @param indices The FLIndices that go with an FLStock: their file, or their name in the stock's own workspace.
#' @param samples For FLR, SAM, ASAP and WHAM: how many samples carry the uncertainty.
#' @param recruitment For the same four: fit only `"beverton-holt"`, `"ricker"` or `"hockey-stick"`.
#' @param fold Whether to sum the source's sexes, areas, seasons and fleets into one stock and one fishery.
#' @param recruitment_years The first and last of the years that future recruitment is to be like.
#' @param residuals For the same four: whether each sample's curve is fitted to its own year classes, without
#'   resampling them, and its future recruits are drawn from their smoothed residuals.
#' @param end_with_catch For SAM: whether a last year that has surveys and no catch is projected.
#' @param weights For a grid: each assessment's weight, in order. 0 marks a robustness test. By default, all are equal.
#' @return A list of data frames, such as `$agreement`: see [read_results()]. It can stand for the stock or its study
#'   in the other functions. A grid has `$grid`, and stands for its study.
#' @examples
#' \dontrun{
#' porgy <- import_stock("red-porgy.rdat", "red-porgy")
#' results <- run_study(porgy, "results")
#' }
#' @export
import_stock <- function(file, out, ..., object = NULL, indices = NULL, samples = NULL, recruitment = NULL,
                         force = FALSE, fold = FALSE, recruitment_years = NULL, weights = NULL,
                         residuals = FALSE, end_with_catch = FALSE) {
  refuse_extras(...)
  job <- new_job(out)
  options <- as_options(list(
    object = object, indices = optional_path(indices, "indices"), samples = samples, recruitment = recruitment,
    force = force, fold = fold, recruitment_years = recruitment_years, weights = weights,
    residuals = residuals, end_with_catch = end_with_catch
  ))
  files <- if (is.character(file) && length(file) > 1) file else list(file)
  run_job(job, "import", vapply(files, as_path, "", "file", USE.NAMES = FALSE), options)
}

#' Find histories that could have given a stock's data
#'
#' Runs `plimsoll condition`, which writes `stock.toml` and a first `study.toml`.
#'
#' @inheritParams run_study
#' @param stock A stock file; earlier results that hold one; or a data frame with the columns `year`, `catch` and
#'   `index`, or any others that a stock's series may have. Series that are kept apart go in a list of data frames.
#' @param series A data frame or a file, or a list of several, in place of the series that the stock file names.
#' @param settings With a data frame as `stock`: what its stock file would say, as a list of lists. For example,
#'   `list(name = "Hake", units = "t", life_history = list(max_age = 18, linf = 80))`. A range is written
#'   `c(min = 0.15, max = 0.3)`, and several indices `index = list(list(name = "spring"), list(name = "autumn"))`.
#'   `catch_at_age`, `lengths` and `biology`, under `data`, may be data frames too.
#' @param samples The number of histories.
#' @return A list of the data frames `$conditioning` and `$conditioning_series`: see [read_results()]. It can stand for
#'   the stock or its study in the other functions.
#' @examples
#' \dontrun{
#' biology <- list(max_age = 18, linf = 80, natural_mortality = c(min = 0.15, max = 0.3))
#' fit <- condition_stock(read.csv("hake.csv"), "fit", settings = list(life_history = biology))
#' results <- run_study(fit, "results")
#' }
#' @export
condition_stock <- function(stock, out, ..., series = NULL, settings = NULL, samples = NULL, seed = NULL,
                            threads = NULL, force = FALSE) {
  refuse_extras(...)
  job <- new_job(out)
  stock <- stock_arguments(job, stock, series, settings)
  options <- as_options(list(samples = samples, seed = seed, threads = threads, force = force))
  run_job(job, "condition", stock$path, c(options, stock$options))
}

#' Fit an assessment
#'
#' Runs `plimsoll assess`. A fit that doesn't converge is an error, and the report in `out` may show why.
#'
#' @inheritParams condition_stock
#' @param model Such as `"integrated"`, `"surplus-production"` or `"length-spr"`. By default, one that the data
#'   allow.
#' @return A list of data frames, such as `$estimates` and `$series`: see [read_results()]. It can stand for the stock
#'   in [advise_stock()].
#' @examples
#' \dontrun{
#' assessment <- assess_stock(read.csv("hake.csv"), "assessment", model = "surplus-production")
#' assessment$estimates
#' }
#' @export
assess_stock <- function(stock, out, ..., series = NULL, settings = NULL, model = NULL, force = FALSE) {
  refuse_extras(...)
  job <- new_job(out)
  stock <- stock_arguments(job, stock, series, settings)
  run_job(job, "assess", stock$path, c(as_options(list(model = model, force = force)), stock$options))
}

#' Give this year's catch limit
#'
#' Runs `plimsoll advise`. It is an error if a procedure that was named gives no advice.
#'
#' @inheritParams condition_stock
#' @inheritParams run_study
#' @param procedure The procedures to apply, with any `rules`. With neither, all that the data allow.
#' @param study A study, such as the results of [tune_study()]. Its procedures are applied as it would apply them.
#' @param year The year to advise for, where that isn't the one after the data.
#' @param tested_in The results of the study that tested the rule, or their folder. The rule is applied as it was
#'   tested, and new data are checked against them.
#' @param tested_stock,scenario The stock and the scenario in those results or that study. `tested_stock` is the
#'   command's `--stock`.
#' @return A list with the data frame `$advice`. With `study` or `tested_in` it also has `$past_limits`, and with
#'   `tested_in`, `$circumstances`: see [read_results()].
#' @examples
#' \dontrun{
#' recent <- function(data) 0.9 * mean(tail(data$catch, 5))
#' advise_stock(read.csv("hake.csv"), "advice", rules = list(recent = recent))$advice
#' }
#' @export
advise_stock <- function(stock, out, ..., series = NULL, settings = NULL, rules = NULL, procedure = NULL, study = NULL,
                         year = NULL, seed = NULL, tested_in = NULL, tested_stock = NULL, scenario = NULL,
                         allow_external = FALSE, force = FALSE) {
  refuse_extras(...)
  job <- new_job(out)
  stock <- stock_arguments(job, stock, series, settings)
  added <- rule_options(job, rules, is_simulated = FALSE)
  options <- as_options(list(
    procedure = with_rules(procedure, rules), study = optional_path(study, "study", "study.toml"), year = year,
    seed = seed, tested_in = optional_path(tested_in, "tested_in"), stock = tested_stock, scenario = scenario,
    allow_external = allow_external, force = force
  ))
  run_job(job, "advise", stock$path, c(options, stock$options, added))
}
