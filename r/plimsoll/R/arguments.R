# R's arguments as the command's.

flag_names <- c("force", "fold", "allow_external", "maximise", "minimise", "residuals", "end_with_catch")

# Each value is joined to its option by "=", so that none can be taken for another option.
as_options <- function(values) {
  values <- Filter(Negate(is.null), values)
  unlist(Map(as_option, names(values), values), use.names = FALSE)
}

as_option <- function(name, value) {
  option <- paste0("--", gsub("_", "-", name, fixed = TRUE))
  if (name %in% flag_names) {
    if (!isTRUE(value) && !isFALSE(value)) fail(name, " must be TRUE or FALSE.")
    return(if (value) option)
  }

  if (is.atomic(value)) refuse_gaps(value, name)
  if (!is.numeric(value) && !is_text(value)) fail(name, " must be text or a number.")
  words <- if (is.numeric(value)) number_text(value) else as_utf8(value)
  if (!all(nzchar(words))) fail(name, " is empty. Give it a value, or leave it out.")
  paste0(option, "=", words)
}

# Every option has an argument of its own, so whatever reaches the dots is a mistake.
refuse_extras <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }

  known <- setdiff(names(formals(sys.function(sys.parent()))), "...")
  extras <- substitute(list(...))[-1]
  name <- c(names(extras), "")[1]
  if (!nzchar(name)) {
    fail("an argument after the first two has no name. Name it as one of: ", toString(known[-(1:2)]), ".")
  }
  fail("there is no argument '", name, "'. The nearest is '", known[which.min(utils::adist(name, known))], "'.")
}

# Earlier results stand for their folder, or for the named file in it.
as_path <- function(path, place, file = NULL) {
  if (inherits(path, "plimsoll_results")) {
    return(for_system(paste(c(attr(path, "folder"), file), collapse = "/")))
  }
  if (!is.character(path) || length(path) != 1 || is.na(path) || !nzchar(path)) {
    fail(place, " must be one name or path, in quotes.")
  }

  path <- for_system(path.expand(for_system(path)))
  if (startsWith(path, "-")) paste0("./", path) else path
}

optional_path <- function(path, place, file = NULL) if (!is.null(path)) as_path(path, place, file)

# list(b = c(0, 10)), or setting = "b" with between = c(0, 10).
range_options <- function(setting, between) {
  ranges <- if (is.list(between)) between else list(between)
  is_range <- function(range) is.numeric(range) && length(range) == 2
  if (length(ranges) == 0 || !all(vapply(ranges, is_range, NA))) {
    fail("between must give a low and a high value for each setting, as in list(b = c(0, 10)).")
  }

  if (is.null(setting) && !has_names(ranges)) {
    fail("between must name each setting, as in list(b = c(0, 10)).")
  }
  if (!is.null(setting) && !is.null(names(ranges)) && !identical(names(ranges), as.character(setting))) {
    fail("setting and the names of between differ. Leave setting out.")
  }
  as_options(list(setting = if (is.null(setting)) names(ranges) else setting, between = unlist(ranges)))
}

# c(p_above_ssbmsy = 0.5), or a list of that shape.
limit_options <- function(name, limits) {
  if (is.null(limits)) {
    return(NULL)
  }
  if (!has_names(limits) || !all(vapply(limits, is.numeric, NA)) || any(lengths(limits) != 1)) {
    fail(name, " must give one number for each metric, as in c(p_above_ssbmsy = 0.5).")
  }
  c(rbind(as_option(name, names(limits)), as_option(name, unlist(limits))))
}
