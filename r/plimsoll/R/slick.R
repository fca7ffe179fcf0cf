#' Make an object for the Slick viewer
#'
#' Turns a study's results into the object that the Slick package plots, and that `Slick::App()` opens. Each stock
#' under each scenario is an operating model, and each procedure is a management procedure.
#'
#' * The quilt and the trade-off have each metric's mean. The quilt is darker for higher values, whichever is better.
#' * The box plot has each replicate's metrics.
#' * The spider has the standard probabilities. A risk is shown as one minus itself, so that outermost is best.
#' * The time series and the Kobe plot have each replicate's projection. They need the package nanoparquet or arrow,
#'   and are left out with a warning otherwise. They have no history, of which the tables hold only quantiles.
#'
#' Where operating models differ in their replicates or years, the box plot, the time series and the Kobe plot use
#' those that all have, with a warning.
#'
#' @param results The results of [run_study()], or their folder.
#' @return An object of class `Slick`.
#' @examples
#' \dontrun{
#' slick <- as_slick(read_results("results"))
#' Slick::App(slick = slick)
#' }
#' @export
as_slick <- function(results) {
  if (!inherits(results, "plimsoll_results")) results <- read_results(as_path(results, "results"))
  if (attr(results, "command") != "run") {
    fail("these are the results of ", attr(results, "command"), ". Slick needs those of run_study().")
  }
  if (!requireNamespace("Slick", quietly = TRUE)) {
    fail("as_slick() needs the Slick package. Install it with install.packages(\"Slick\").")
  }

  parts <- slick_parts(results, read_trajectories(results))
  for (note in parts$notes) warn(note)

  make <- function(class, arguments) do.call(getExportedValue("Slick", class), arguments)
  make("Slick", c(
    list(Title = parts$title, Introduction = parts$introduction),
    list(MPs = make("MPs", parts$procedures), OMs = make("OMs", parts$models)),
    Map(make, names(parts$charts), parts$charts)
  ))
}

# Returns NULL, with a warning, where they can't be read.
read_trajectories <- function(results) {
  without <- function(...) {
    warn("the time series and the Kobe plot are left out, because ", ...)
    NULL
  }

  # They stay on disk until now, and the folder may have been used again.
  folder <- as_path(results, "results")
  path <- paste0(folder, "/trajectories.parquet")
  record <- paste0(folder, "/run.json")
  if (!all(file.exists(path, record)) || !identical(read_record(record), attr(results, "about"))) {
    return(without(folder, " no longer holds the trajectories of these results."))
  }

  if (requireNamespace("nanoparquet", quietly = TRUE)) {
    as.data.frame(nanoparquet::read_parquet(path))
  } else if (requireNamespace("arrow", quietly = TRUE)) {
    as.data.frame(arrow::read_parquet(path))
  } else {
    without("they need a reader of Parquet files. Install one with install.packages(\"nanoparquet\").")
  }
}
