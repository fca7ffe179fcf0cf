#' Find rebuilding times and F_rebuild
#'
#' Runs `plimsoll rebuild`, which finds T_min, the generation time and T_max, and the highest constant F that rebuilds
#' the stock by a year with a stated chance. It is an error, which gives the earliest year, if no F does.
#'
#' @inheritParams run_study
#' @param study A study or a stock file, the name of a built-in study, or the results of [import_stock()] or
#'   [condition_stock()]. A weighted reference set is pooled.
#' @param by The year in which the stock is to be rebuilt. By default, the last that T_max allows.
#' @param probability The chance of being rebuilt in that year. By default, 0.5.
#' @param t_max How T_max is set where T_min is over ten years: `"generation"`, `"twice-t-min"` or
#'   `"75-percent-mfmt"`.
#' @return A list of the data frames `$rebuilding`, `$rebuilding_options` and `$rebuilding_series`: see
#'   [read_results()].
#' @examples
#' \dontrun{
#' porgy <- import_stock("red-porgy.rdat", "red-porgy")
#' rebuild_study(porgy, "rebuilding", by = 2040, probability = 0.7)$rebuilding
#' }
#' @export
rebuild_study <- function(study, out, ..., by = NULL, probability = NULL, t_max = NULL, stock = NULL, scenario = NULL,
                          replicates = NULL, seed = NULL, threads = NULL, force = FALSE) {
  refuse_extras(...)
  job <- new_job(out)
  options <- as_options(list(
    by = by, probability = probability, t_max = t_max, stock = stock, scenario = scenario,
    replicates = replicates, seed = seed, threads = threads, force = force
  ))
  run_job(job, "rebuild", as_path(study, "study", "study.toml"), options)
}
