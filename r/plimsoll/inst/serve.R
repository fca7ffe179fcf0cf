# Serves an R function, as the plimsoll package saved it, to the plimsoll command: Rscript serve.R function.rds
# Each request and each answer is a line of JSON. Whatever goes wrong is answered with "stop", which ends the command.
local(envir = new.env(parent = baseenv()), {
  saved <- NULL
  warned <- character()

  restore <- function(path) {
    saved <- readRDS(path)
    for (package in names(saved$versions)) loadNamespace(package)
    for (package in saved$attached) suppressPackageStartupMessages(library(package, character.only = TRUE))

    # Replicates take turns in this process, so nothing may be kept in the workspace.
    set.seed(1)
    list2env(as.list(saved$globals, all.names = TRUE), globalenv())
    lockEnvironment(globalenv(), bindings = TRUE)
    unlockBinding(".Random.seed", globalenv())
    saved
  }

  # Whole numbers would come as integers, whose products overflow.
  read_request <- function(line) {
    data <- rapply(jsonlite::fromJSON(line), function(x) x + 0, c("integer", "matrix"), how = "replace")
    if (!is.null(data$memory)) data["memory"] <- list(unserialize(jsonlite::base64_dec(data$memory)))
    data
  }

  is_amount <- function(value) is.numeric(value) && length(value) == 1 && is.finite(value) && value >= 0

  as_answer <- function(result) {
    if (!is.list(result)) result <- list(tac = result)
    kind <- setdiff(names(result), "memory")
    is_advice <- length(kind) == 1 && kind %in% c("tac", "effort_multiplier") && is_amount(result[[kind]])
    is_refusal <- identical(kind, "error") && is.character(result$error) && length(result$error) == 1
    if (!is_advice && !is_refusal) {
      shown <- if (identical(names(result), "tac")) result$tac else result
      stop(
        "it returned ", deparse(shown, nlines = 1), ". Return one number of 0 or more; ",
        "or list(error = \"why\"), for a year that should take the fallback."
      )
    }

    answer <- list()
    answer[[kind]] <- if (is_advice) as.numeric(result[[kind]]) else paste(result$error)
    if ("memory" %in% names(result)) answer$memory <- jsonlite::base64_enc(serialize(result$memory, NULL))
    answer
  }

  log_warning <- function(warning) {
    text <- gsub("\n", " ", conditionMessage(warning), fixed = TRUE)
    if (!text %in% warned) message("[warning] the R function '", saved$id, "' warned: ", text)
    warned <<- union(warned, text)
    tryInvokeRestart("muffleWarning")
  }

  reason_to_stop <- function(error, data) {
    if (is.null(saved)) {
      return(paste("its R function couldn't be loaded:", conditionMessage(error)))
    }
    tried_to_keep <- grepl("locked binding|cannot add binding", conditionMessage(error))
    paste0(
      "the R function '", saved$id, "' failed for ", data$stock, " in the year ", data$year, ": ",
      conditionMessage(error),
      if (tried_to_keep) ". To keep a value, return list(tac = limit, memory = value), and read data$memory."
    )
  }

  answer_to <- function(data) {
    if (is.null(saved)) saved <<- restore(commandArgs(trailingOnly = TRUE))
    set.seed(data$seed)
    as_answer(withCallingHandlers(saved$rule(data), warning = log_warning))
  }

  requests <- file("stdin", "r")
  while (length(line <- readLines(requests, n = 1, encoding = "UTF-8")) > 0) {
    data <- read_request(line)

    # Whatever the rule prints goes to the error log, where it can't be taken for an answer.
    sink(stderr())
    answer <- tryCatch(answer_to(data), error = function(error) list(stop = reason_to_stop(error, data)))
    while (sink.number() > 0) sink()

    writeLines(jsonlite::toJSON(answer, auto_unbox = TRUE, digits = I(17)), useBytes = TRUE)
    flush(stdout())
  }
})
