# R's values as text that the command reads, whatever the locale.

fail <- function(...) {
  message <- paste0(...)
  # R prints only the first 1,000 bytes of a message, unless it is told otherwise.
  before <- options(warning.length = 8170)
  on.exit(options(before))
  stop(errorCondition(message, class = "plimsoll_error"))
}

warn <- function(...) {
  before <- options(warning.length = 8170)
  on.exit(options(before))
  warning(warningCondition(paste0(...), class = "plimsoll_warning"))
}

# In the C locale R can't tell what unmarked bytes mean. They are nearly always UTF-8.
as_utf8 <- function(text) {
  text <- as.character(text)
  is_unmarked_utf8 <- Encoding(text) == "unknown" & validUTF8(text)
  if (any(is_unmarked_utf8)) Encoding(text)[is_unmarked_utf8] <- "UTF-8"
  enc2utf8(text)
}

# The command takes its arguments as UTF-8. Outside Windows, R passes on only unmarked text without translating it.
for_system <- function(text) {
  text <- as_utf8(text)
  if (.Platform$OS.type != "windows" && length(text) > 0) Encoding(text) <- "unknown"
  text
}

# The shortest digits that read back as the same number, with a point and no exponent.
number_text <- function(numbers) {
  one <- function(number) {
    for (digits in 15:17) {
      text <- format(number, digits = digits, scientific = FALSE, decimal.mark = ".", big.mark = "")
      if (as.numeric(text) == number) break
    }
    text
  }
  vapply(as.numeric(numbers), one, "")
}

is_text <- function(value) is.character(value) || is.factor(value)

has_names <- function(values) {
  labels <- names(values)
  !is.null(labels) && !anyNA(labels) && all(nzchar(labels))
}

refuse_gaps <- function(value, place) {
  if (length(value) == 0) fail(place, " is empty. Give it a value, or leave it out.")
  if (anyNA(value)) fail(place, " holds NA. Give it a value, or leave it out.")
  if (is.numeric(value) && !all(is.finite(value))) fail(place, " must be finite.")
}

lines_as_bytes <- function(lines) charToRaw(paste0(as_utf8(lines), "\n", collapse = ""))
