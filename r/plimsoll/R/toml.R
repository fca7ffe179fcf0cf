# Writes R's lists as the settings of a stock file or a procedure. Users' own files are never read here.

toml_string <- function(text) {
  codes <- utf8ToInt(as_utf8(text))
  characters <- intToUtf8(codes, multiple = TRUE)
  needs_escape <- codes < 32 | codes %in% c(utf8ToInt("\"\\"), 127)
  characters[needs_escape] <- sprintf("\\u%04X", codes[needs_escape])
  paste0("\"", paste(characters, collapse = ""), "\"")
}

toml_key <- function(key) if (grepl("\\A[A-Za-z0-9_-]+\\z", key, perl = TRUE)) key else toml_string(key)

# One "key = value" for each element.
toml_pairs <- function(values, place) {
  if (length(values) > 0 && !has_names(values)) fail("each element of ", place, " needs a name.")
  if (anyDuplicated(names(values))) fail(place, " names ", names(values)[anyDuplicated(names(values))], " twice.")
  pair <- function(key, value) paste(toml_key(key), "=", toml_value(value, paste0(place, "$", key)))
  as.character(Map(pair, names(values), values))
}

# Whatever has names is a table, so c(min = 0.1, max = 0.3) is a range. A matrix is a list of its rows.
toml_value <- function(value, place) {
  if (!is.null(value) && !is.list(value) && !is.numeric(value) && !is.logical(value) && !is_text(value)) {
    fail(place, " must be text, a number, TRUE or FALSE, or a list of those.")
  }
  if (!is.list(value)) refuse_gaps(value, place)
  if (is.matrix(value)) value <- lapply(seq_len(nrow(value)), function(row) unname(value[row, ]))

  if (!is.null(names(value))) {
    paste("{", toString(toml_pairs(as.list(value), place)), "}")
  } else if (is.list(value) || length(value) > 1) {
    paste0("[", toString(vapply(as.list(value), toml_value, "", place)), "]")
  } else if (is.logical(value)) {
    tolower(value)
  } else if (is.numeric(value)) {
    number_text(value)
  } else {
    toml_string(value)
  }
}
