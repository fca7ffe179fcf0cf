# R functions as rules. Each is saved with all that it uses, and inst/serve.R runs it in another R process.

# The options that add these procedures. Only their own programs get leave to run.
rule_options <- function(job, rules, is_simulated = TRUE) {
  if (is.null(rules)) {
    return(NULL)
  }
  if (!is.list(rules) || !has_names(rules) || anyDuplicated(names(rules))) {
    fail("rules must be a list that gives each rule a name of its own, as in list(mine = my_function).")
  }

  tables <- Map(function(id, rule) procedure_lines(job, id, rule, is_simulated), names(rules), rules)
  path <- input_path(job, add_input(job, "procedures", ".toml", lines_as_bytes(unlist(tables)), "rules"))
  as_options(list(add_procedures = path, allow_external_from = path))
}

# A rule that was handed over is always run. Naming one point of its sweep, such as mine_interval=5, runs that alone.
with_rules <- function(procedure, rules) {
  if (is.null(procedure)) {
    return(names(rules))
  }
  as_option("procedure", procedure)

  chosen <- as_utf8(procedure)
  points <- grep("=", chosen, fixed = TRUE, value = TRUE)
  is_chosen <- function(id) id %in% chosen || any(startsWith(points, paste0(id, "_")))
  c(chosen, Filter(Negate(is_chosen), as_utf8(names(rules))))
}

program_keys <- c(rule = "program", interim = "interim_program")

procedure_lines <- function(job, id, settings, is_simulated) {
  place <- paste0("rules$", id)
  if (is.function(settings)) settings <- list(rule = settings)
  if (!is.list(settings)) fail(place, " must be a function, or a list such as list(rule = my_function, interval = 3).")
  if (any(names(settings) %in% c(program_keys, "program_folder"))) {
    fail(place, " names a program. Give an R function here, or name the program in a study file.")
  }

  has_years_between <- any(unlist(settings[["interval"]]) != 1)
  if (is_simulated && is.function(settings[["interim"]]) && isFALSE(has_years_between)) {
    fail(place, " is assessed every year, so its interim function would never be used. Add, say, interval = 5.")
  }

  for (role in names(program_keys)) {
    if (is.function(settings[[role]])) {
      settings[[program_keys[[role]]]] <- add_function(job, id, settings[[role]], place)
      settings[[role]] <- "external"
    }
  }
  c(paste0("[procedures.", toml_key(id), "]"), toml_pairs(settings, place))
}

# Returns the command that serves the function.
add_function <- function(job, id, rule, place) {
  if (length(formals(args(rule))) == 0) fail(place, " must take the data as its argument: function(data) ...")

  # Version 2 saves equal values as equal bytes, however R happens to hold them.
  bytes <- serialize(c(snapshot(rule, place), id = as_utf8(id)), NULL, version = 2)
  saved <- add_input(job, "function", ".rds", bytes, place)
  job$rule_of[[saved]] <- id

  server <- system.file("serve.R", package = "plimsoll", mustWork = TRUE)
  script <- add_input(job, "serve", ".R", lines_as_bytes(readLines(server)), "the rule's server")
  paste("Rscript --no-init-file", script, saved)
}

# A function that fails stops the command itself. One whose process dies or hangs can't, and shows only in the log.
# Returns the warnings that the functions gave.
check_rule_log <- function(job) {
  path <- paste0(job$out, "/program-errors.log")
  if (length(job$rule_of) == 0 || !file.exists(path)) {
    return(character())
  }

  log <- iconv(readLines(path, warn = FALSE), "UTF-8", "UTF-8", sub = "?")
  for (saved in names(job$rule_of)) {
    breakdowns <- regmatches(log, regexpr(paste0("\\[Rscript .*", saved, " \\K.*(?=\\]$)"), log, perl = TRUE))
    if (length(breakdowns) > 0) {
      fail(
        "the R process of the rule ", job$rule_of[[saved]], " ", breakdowns[1], ". Some years took the fallback, ",
        "so don't use these results. See ", path, ". A slow rule needs a longer timeout among its settings."
      )
    }
  }

  warnings <- unique(regmatches(log, regexpr("\\[warning\\] \\K.*", log, perl = TRUE)))
  utils::head(warnings, 10)
}
