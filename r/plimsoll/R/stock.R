# Data frames as a stock, or as the series of a stock file.

# The stock file to give to the command, and the options that go with it.
stock_arguments <- function(job, stock, series, settings) {
  if (holds_frames(stock)) {
    if (!is.null(series)) fail("stock is a data frame, so it is the series already. Leave series out.")
    return(list(path = add_stock(job, stock, settings)))
  }

  path <- as_path(stock, "stock, unless it is a data frame,", "stock.toml")
  if (!is.null(settings)) fail("settings go with a data frame. For a stock file, write them in that file.")
  if (is.null(series)) {
    return(list(path = path))
  }

  paths <- add_series(
    job, series,
    frame_path = function(name) input_path(job, name),
    file_path = function(file) as_path(file, "series, unless it is a data frame,")
  )
  list(path = path, options = as_options(list(series = paths)))
}

holds_frames <- function(value) {
  is_plain_list <- is.list(value) && !is.object(value)
  is.data.frame(value) || (is_plain_list && any(vapply(value, is.data.frame, NA)))
}

# The paths of one table of series, or of a list of them. A data frame's name in the list says what it holds, as a
# file's name would.
add_series <- function(job, series, frame_path, file_path) {
  if (is.data.frame(series)) {
    return(frame_path(add_table(job, series, "series", "the data frame")))
  }
  if (is.object(series) || length(series) == 0) series <- list(series)

  labels <- if (is.null(names(series))) character(length(series)) else names(series)
  vapply(seq_along(series), function(i) {
    if (!is.data.frame(series[[i]])) {
      return(file_path(series[[i]]))
    }
    stem <- if (nzchar(labels[i])) gsub("[^A-Za-z0-9]+", "_", labels[i]) else paste0("series", i)
    frame_path(add_table(job, series[[i]], stem, paste("the data frame", if (nzchar(labels[i])) labels[i] else i)))
  }, "")
}

add_stock <- function(job, series, settings) {
  if (is.null(settings)) settings <- list()
  data <- if (is.list(settings)) settings[["data"]]
  if (!is.list(settings) || is.data.frame(settings) || !(is.null(data) || is.list(data))) {
    fail("settings must be a list of lists, as in list(life_history = list(max_age = 18, linf = 80)).")
  }
  if (!is.null(data[["series"]])) fail("stock is the series already. Remove settings$data$series.")

  for (key in intersect(c("catch_at_age", "lengths", "biology"), names(data))) {
    place <- paste0("settings$data$", key)
    data[[key]] <- if (is.data.frame(data[[key]])) {
      add_table(job, data[[key]], key, place)
    } else {
      existing_file(data[[key]], place)
    }
  }
  paths <- add_series(job, series, frame_path = identity, file_path = function(file) existing_file(file, "stock"))
  settings[["data"]] <- c(list(series = paths), data)
  if (is.null(settings[["name"]])) settings[["name"]] <- "stock"

  input_path(job, add_input(job, "stock", ".toml", lines_as_bytes(toml_pairs(settings, "settings")), "settings"))
}

existing_file <- function(path, place) {
  path <- as_path(path, place)
  if (!file.exists(path)) fail(place, " is '", path, "', and there is no such file.")
  normalizePath(path, winslash = "/")
}

add_table <- function(job, table, stem, called) {
  if (nrow(table) == 0 || ncol(table) == 0) fail(called, " is empty.")
  table <- with_row_names(table)
  columns <- Map(csv_cells, table, paste0("the column ", names(table), " of ", called))
  rows <- do.call(paste, c(unname(columns), sep = ","))
  add_input(job, stem, ".csv", lines_as_bytes(c(paste(csv_quote(names(table)), collapse = ","), rows)), called)
}

# Row names that look like years go in a first column without a name, as write.csv() puts them.
# Plimsoll takes them for the years only if no other column is.
with_row_names <- function(table) {
  labels <- rownames(table)
  are_years <- all(grepl("^[12][0-9]{3}([/-][0-9]{2,4})?$", labels))
  has_years <- any(grepl("^(years?|yr)$", names(table), ignore.case = TRUE))
  if (!are_years || has_years || .row_names_info(table) < 0) {
    return(table)
  }

  named <- data.frame(labels, table, check.names = FALSE)
  names(named)[1] <- ""
  named
}

csv_quote <- function(text) paste0("\"", gsub("\"", "\"\"", as_utf8(text), fixed = TRUE), "\"")

csv_cells <- function(column, place) {
  if (is.list(column) || NCOL(column) != 1) fail(place, " holds several values in a row. Give each its own column.")
  if (is.numeric(column) && any(is.infinite(column))) fail(place, " holds Inf. Correct it, or make it NA.")

  cells <- character(length(column))
  is_known <- !is.na(column)
  cells[is_known] <- if (is.numeric(column)) number_text(column[is_known]) else csv_quote(column[is_known])
  cells
}
