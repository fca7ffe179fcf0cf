#' Plimsoll from R
#'
#' Each function runs the `plimsoll` command, and returns its tables as data frames. Start with `vignette("plimsoll")`.
#'
#' The command is the program that the environment variable `PLIMSOLL` names, or else `plimsoll` on the path. Its
#' progress and output come as messages, which [suppressMessages()] hides. Its warnings and errors become R's, of the
#' classes `plimsoll_warning` and `plimsoll_error`. An interrupt ends it.
#'
#' Data frames and functions are saved under `inputs/` in the output folder, so that the results outlast the session.
#'
#' @seealso [run_study()], [tune_study()], [import_stock()], [condition_stock()], [assess_stock()], [advise_stock()],
#'   [rebuild_study()], [rules], [read_results()], [as_slick()]
"_PACKAGE"

#' R functions as rules
#'
#' The `rules` of [run_study()], [tune_study()] and [advise_stock()] are a named list. Each element is a function, or a
#' list of a procedure's settings in which `rule` or `interim` may be a function. In a study, a vector of values is a
#' sweep.
#'
#' @section What a function is given:
#' One list. It has the series `catch`, `index`, `effort`, `mean_length`, `recruitment`, `depletion` and `biomass`,
#' which follow `years` and have `NA` for a gap. It also has `year`, `last_limit`, `reference_catch`,
#' `reference_index`, `buffer_sd`, biology such as `natural_mortality`, every index under `indices`, the last
#' assessment's `ssb` and `assessed_f`, the procedure's `constants`, and `memory`. The settings `send_lengths`,
#' `send_numbers_at_age` and `combined_index` add the length samples, a state-space model's data and a weighted index.
#' A number that isn't known is `NULL`. Random draws are seeded for each replicate and year.
#'
#' @section What it returns:
#' * The catch limit; or `list(effort_multiplier = 0.9)`.
#' * `list(tac = limit, memory = anything)`, to get that back as `data$memory` later in the same replicate.
#' * `list(error = "why")`, for a year that should take the fallback. Those years are counted, with a warning.
#'
#' Anything else, such as `NA` or an error, stops the work with an R error. So does taking more than `timeout` seconds,
#' 30 by default, though only at the end.
#'
#' @section What it can use:
#' It runs in other R processes, with copies of the variables, functions and S3 methods that it uses, and with their
#' packages. If any of those changes, saved replicates aren't resumed. It can't assign to them with `<<-`, and mustn't
#' keep anything in an environment, because replicates take turns in a process.
#'
#' The session's options, working folder and S4 methods don't go with it, and nor does a variable whose name is
#' worked out as it runs. Read any file beforehand, into a variable. What it prints is saved in `program-errors.log`.
#'
#' @examples
#' recent <- function(data) 0.9 * mean(tail(data$catch, 5))
#' follow_index <- function(data) {
#'   data$reference_catch * (tail(data$index, 1) / data$reference_index)^data$constants$gain
#' }
#' rules <- list(
#'   recent = recent,
#'   every_third_year = list(rule = recent, interval = 3, max_decrease = 0.2),
#'   interim = list(interim = follow_index, interval = 10, constants = list(gain = c(0.5, 1)))
#' )
#' \dontrun{
#' run_study("interim-procedures", "results", stock = "capelin", procedure = "annual", rules = rules)
#' }
#' @name rules
NULL
