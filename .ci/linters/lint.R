# Lints the files that are named, and fails on any finding. The package must be installed, for lintr to know its names.
options(warn = 2)
invisible(loadNamespace("plimsoll"))

# What the package's tests may use without defining it.
library(tinytest)
sys.source("r/plimsoll/inst/tinytest/helpers.R", envir = attach(NULL, name = "helpers"))

# In a function, since lintr would take a global variable for a name that the linted files may use.
lint_files <- function(files) {
  linters <- lintr::linters_with_defaults(line_length_linter = lintr::line_length_linter(120))
  findings <- lapply(files, lintr::lint, linters = linters, parse_settings = FALSE)
  for (finding in unlist(findings, recursive = FALSE)) print(finding)
  sum(lengths(findings))
}

quit(status = as.integer(lint_files(commandArgs(trailingOnly = TRUE)) > 0))
