inner <- asNamespace("plimsoll")
quietly <- suppressMessages

# CI must never pass by skipping.
has_command <- function() {
  found <- try(inner$find_command(), silent = TRUE)
  if (inherits(found, "try-error") && tolower(Sys.getenv("CI")) == "true") stop(found)
  !inherits(found, "try-error")
}

# Every test works in a folder whose name would trouble a shell.
new_folder <- function() {
  folder <- inner$for_system(paste0(tempfile(), " l'\u00e9t\u00e9 $HOME (1)"))
  dir.create(folder)
  folder
}

write_file <- function(folder, name, ...) {
  path <- file.path(folder, name)
  writeBin(inner$lines_as_bytes(c(...)), path)
  path
}

hake <- utils::read.csv(system.file("extdata", "hake.csv", package = "plimsoll"))

# The tables in a folder that aren't among its results.
unread <- function(results) {
  files <- sub("[.]csv$", "", list.files(attr(results, "folder"), "[.]csv$"))
  setdiff(chartr("-", "_", files), names(results))
}
