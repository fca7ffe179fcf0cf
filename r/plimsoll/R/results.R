#' Read a folder of results
#'
#' Reads the tables that `run`, `merge`, `import`, `condition`, `assess`, `advise`, `tune` or `rebuild` saved. It
#' needs no command.
#'
#' @param dir The folder.
#' @return A list of data frames, of class `plimsoll_results`. Each is named after its file, with underscores for
#'   hyphens: `history-timeseries.csv` is `$history_timeseries`. A study's landings, dead discards and F by fleet are in
#'   `$fleets` and `$history_fleets`. `$` takes only whole names. Tables that an earlier
#'   command left in the folder aren't read, and nor is `trajectories.parquet`. A blank cell is `NA`. In an
#'   assessment's `$diagnostics`, true and false are 1 and 0.
#'
#'   In a weighted study, the rows whose stock or scenario is `"pooled"` are those of the reference set, and `$weights`
#'   says what each pool holds.
#'
#'   Its attributes are `warnings`; `folder`; `command`, such as `"run"`; and `about`, the contents of the folder's
#'   JSON file.
#' @examples
#' \dontrun{
#' results <- read_results("results")
#' subset(results$summary, metric == "long_term_yield")
#' attr(results, "warnings")
#' }
#' @export
read_results <- function(dir) {
  dir <- as_path(dir, "dir")
  in_folder <- function(name, extension) paste0(dir, "/", name, extension)
  commands <- c("run", "assess", "advise", "import", "tune", "condition", "rebuild", "grid")
  command <- commands[file.exists(in_folder(commands, ".json"))][1]
  if (is.na(command)) {
    if (!dir.exists(dir)) fail("there is no folder ", dir, ".")
    if (!file.exists(in_folder("batches/plan", ".json"))) fail("there are no results of Plimsoll in ", dir, ".")
    fail("the results in ", dir, " are a shard, or are unfinished. Merge the shards, or run the study again.")
  }

  about <- read_record(in_folder(command, ".json"))
  names <- table_names(command, about)
  names <- names[file.exists(in_folder(names, ".csv"))]
  tables <- Map(read_table, in_folder(names, ".csv"), names)
  if (isFALSE(about[["converged"]])) warn("the fit in ", dir, " failed, so it has no estimates: ", about[["failure"]])

  structure(
    tables,
    names = chartr("-", "_", names), class = "plimsoll_results", command = command, about = about,
    folder = normalizePath(dir, winslash = "/"), warnings = as.character(about[["warnings"]])
  )
}

read_record <- function(path) {
  text <- rawToChar(readBin(path, "raw", file.size(path)))
  about <- tryCatch(jsonlite::parse_json(as_utf8(text)), error = function(error) NULL)
  format <- if (is.list(about)) about[["format"]]
  if (!is.numeric(format)) fail(path, " is damaged, or wasn't written by Plimsoll. Make the results again.")
  if (format != 1) fail(path, " has the format ", format, ", and this package reads format 1. Use a newer one.")
  about
}

# A folder that was reused with force may hold other tables too, so its record decides which are read.
table_names <- function(command, about) {
  switch(command,
    run = c(
      "summary", "metrics", "timeseries", "history-timeseries", "periods", "differences", "ranking", "risk",
      "sensitivity", "settling", "diagnostics", "replicates", "examples", "objectives", "observed", "fleets",
      "history-fleets", "weights"
    ),
    assess = c("estimates", "series", "diagnostics", switch(paste(about[["model"]][1], collapse = ""),
      "length-spr" = c("indicators", "length-fits", "size-limits"),
      "surplus-production" = c("residuals", "retrospective", "checks"),
      "state-space" = c("residuals", "retrospective", "at-age"),
      "integrated" = c("residuals", "retrospective", "profile", "selectivity", "selectivity-blocks", "source"),
      c("residuals", "retrospective", "profile", "selectivity")
    )),
    advise = c(
      "advice", if (isTRUE(about[["has_past_limits"]])) "past-limits",
      if (!is.null(about[["circumstances"]])) "circumstances"
    ),
    import = c("agreement", "agreement-series", if (!is.null(about[["recruitment"]])) "recruitment-fits"),
    condition = c("conditioning", "conditioning-series"),
    rebuild = c("rebuilding", "rebuilding-options", "rebuilding-series"),
    grid = c("grid", "grid-series"),
    tune = "tuning"
  )
}

case_columns <- c("stock", "scenario", "procedure")

text_columns <- c(
  case_columns, "baseline", "metric", "quantity", "parameter", "name", "data", "setting", "role", "curve", "note",
  "finding", "findings", "failure", "first_failure", "inputs", "working", "caps", "warnings", "fleet", "pool", "option",
  "member_stock", "member_scenario", "rule"
)

read_table <- function(path, name) {
  table <- tryCatch(
    utils::read.csv(
      path,
      colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8", fill = FALSE
    ),
    error = function(error) fail(path, " is damaged (", conditionMessage(error), "). Make the results again.")
  )

  # A user's own metric may be called anything, such as "baseline".
  is_name <- names(table) %in% if (name == "metrics") case_columns else text_columns
  table[is_name] <- lapply(table[is_name], as_names)
  table[!is_name] <- lapply(table[!is_name], as_values)
  table
}

# The command puts an apostrophe before text that a spreadsheet would run as a formula.
as_names <- function(cells) {
  cells <- sub("^'(?=[ ']*[-=+@\t\r])", "", cells, perl = TRUE)
  replace(cells, cells == "", NA)
}

as_values <- function(cells) {
  is_blank <- cells == ""
  is_flag <- cells %in% c("TRUE", "FALSE")
  if (any(is_flag) && all(is_flag | is_blank)) {
    return(as.logical(cells))
  }

  numbers <- suppressWarnings(as.numeric(cells))
  numbers[is_flag] <- cells[is_flag] == "TRUE"
  if (anyNA(numbers[!is_blank])) as_names(cells) else numbers
}

#' @export
`$.plimsoll_results` <- function(x, name) .subset2(x, name)

#' @export
print.plimsoll_results <- function(x, ...) {
  cat(attr(x, "about")[["name"]], ": the results of ", attr(x, "command"), ", in ", attr(x, "folder"), "\n", sep = "")
  rows <- vapply(x, NROW, 0L)
  cat(paste0("  $", format(names(x)), " ", format(rows), ifelse(rows == 1, " row", " rows"), "\n"), sep = "")
  cat(sprintf("Warning: %s\n", attr(x, "warnings")), sep = "")
  invisible(x)
}
