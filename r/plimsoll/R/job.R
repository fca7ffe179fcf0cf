# One use of the command, with the files that R writes for it.
#
# Those files go in inputs/ in the output folder, because results refer to them long after the session has ended.
# Each is named after its contents. So none is ever replaced, and the same input always has the same name.

new_job <- function(out) {
  job <- new.env()
  job$command <- find_command()
  job$out <- as_path(out, "out")
  job$inputs <- list()
  job$rule_of <- list()
  job
}

# Notes a file to be written, and returns its name. `called` is how messages speak of it.
add_input <- function(job, stem, extension, bytes, called) {
  scratch <- tempfile()
  on.exit(unlink(scratch))
  writeBin(bytes, scratch)
  name <- paste0(stem, "-", substr(tools::md5sum(scratch), 1, 12), extension)
  job$inputs[[name]] <- list(bytes = bytes, called = called)
  name
}

input_path <- function(job, name) paste(job$out, "inputs", name, sep = "/")

# Returns what it made, the outermost last.
write_inputs <- function(job) {
  if (length(job$inputs) == 0) {
    return(character())
  }

  paths <- input_path(job, names(job$inputs))
  for (i in which(file.exists(paths))) {
    if (!identical(readBin(paths[i], "raw", file.size(paths[i])), job$inputs[[i]]$bytes)) {
      fail(paths[i], " has been edited since R wrote it, and won't be replaced. Choose a new folder for out.")
    }
  }

  folder <- dirname(paths[1])
  new_folders <- Filter(Negate(file.exists), c(folder, job$out))
  if (!dir.exists(folder) && !dir.create(folder, recursive = TRUE, showWarnings = FALSE)) {
    fail("the folder ", folder, " can't be made. Choose another folder for out.")
  }
  is_new <- !file.exists(paths)
  for (i in which(is_new)) writeBin(job$inputs[[i]]$bytes, paths[i])
  c(paths[is_new], new_folders)
}

remove_inputs <- function(made) {
  for (path in made) {
    if (length(list.files(path, all.files = TRUE, no.. = TRUE)) == 0) unlink(path, recursive = TRUE, expand = FALSE)
  }
}

# The user wrote a data frame or a list, and has never seen the file that a message names.
name_inputs <- function(job, text) {
  for (name in names(job$inputs)) {
    path <- gsub("([^[:alnum:]])", "\\\\\\1", as_utf8(job$out), perl = TRUE)
    path <- paste0(path, "[/\\\\]+inputs[/\\\\]", name)

    # The file's first row is the header.
    rows <- gregexpr(paste0(path, ", row \\K[0-9]+"), text, perl = TRUE)
    regmatches(text, rows) <- lapply(regmatches(text, rows), function(row) as.character(as.integer(row) - 1L))
    text <- gsub(paste0(path, "(, row 0|, line [0-9]+)?"), job$inputs[[name]]$called, text, perl = TRUE)
  }
  text
}

run_job <- function(job, verb, subject, options) {
  arguments <- c(verb, subject, as_options(list(out = job$out)), options)
  made <- write_inputs(job)
  outcome <- run_process(job$command, arguments)
  reword <- function(text) in_r_terms(name_inputs(job, text))

  bad_input <- 2
  if (outcome$status == bad_input) remove_inputs(made)
  if (outcome$status != 0) {
    # The warnings may be the reason, as when a column wasn't read or a procedure gives no advice.
    errors <- outcome$errors
    if (length(errors) == 0) errors <- paste0("plimsoll ", verb, " failed, with the status ", outcome$status, ".")
    fail(paste(c(reword(errors), sprintf("Warning: %s", reword(outcome$warnings))), collapse = "\n"))
  }

  raised <- c(outcome$warnings, check_rule_log(job))
  for (text in reword(raised)) warn(text)
  if (isTRUE(job$is_shard)) {
    return(invisible())
  }

  results <- read_results(job$out)
  attr(results, "warnings") <- reword(union(attr(results, "warnings"), raised))
  results
}
