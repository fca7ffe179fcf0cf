# Finding the command, running it, and passing on what it says.

how_to_install <- paste0(
  "To install it, with the .NET 10 SDK, run these in a copy of Plimsoll's source:\n",
  "  dotnet pack --output artifacts/packages\n",
  "  dotnet tool install --global Plimsoll.Cli --source artifacts/packages\n",
  "If you have it already, say where it is: Sys.setenv(PLIMSOLL = \"path/to/plimsoll\")"
)

find_command <- function() {
  stated <- Sys.getenv("PLIMSOLL")
  if (nzchar(stated) && utils::file_test("-f", stated)) {
    if (file.access(stated, mode = 1) != 0) fail("PLIMSOLL is '", stated, "', which isn't a program that can be run.")
    return(normalizePath(stated))
  }

  found <- unname(Sys.which(if (nzchar(stated)) stated else "plimsoll"))
  if (nzchar(found)) {
    return(found)
  }
  if (nzchar(stated)) fail("PLIMSOLL is '", stated, "', and there is no such program. ", how_to_install)
  fail("the plimsoll command isn't on the path. ", how_to_install)
}

# A rule that starts Rscript gets this very R, with this session's packages.
command_variables <- function() {
  joined <- function(folders) paste(folders, collapse = .Platform$path.sep)
  variables <- Sys.getenv()
  variables <- variables[!toupper(names(variables)) %in% c("PATH", "R_LIBS", "")]
  c(variables, PATH = joined(c(R.home("bin"), Sys.getenv("PATH"))), R_LIBS = joined(.libPaths()))
}

# Shows the command's progress and output as messages. Returns its exit status, its errors and its warnings.
run_process <- function(command, arguments) {
  process <- processx::process$new(
    command, for_system(arguments),
    stdout = "|", stderr = "|", env = command_variables(), encoding = "UTF-8", windows_hide_window = TRUE
  )
  on.exit(end_process(process))

  said <- list(errors = character(), warnings = character(), latest = "progress")
  while (process$is_incomplete_output() || process$is_incomplete_error()) {
    process$poll_io(200)
    for (line in process$read_error_lines()) said <- take_line(said, line)
    for (line in process$read_output_lines()) message(line)
  }

  process$wait()
  list(status = process$get_exit_status(), errors = said$errors, warnings = said$warnings)
}

# An interrupt lets the command save its finished batches and end its rules' programs.
end_process <- function(process) {
  if (process$is_alive()) {
    process$interrupt()
    process$wait(3000)
  }
  if (process$is_alive()) process$kill_tree()
}

progress_pattern <- "^[0-9]+% done, |: [0-9]+ replicates to simulate| = .*: .* \\(standard error "

# Only the first line of a warning is marked, so any other line that isn't progress carries on the latest message.
take_line <- function(said, line) {
  if (startsWith(line, "error: ")) {
    said$latest <- "errors"
    said$errors <- c(said$errors, sub("^error: ", "", line))
  } else if (startsWith(line, "warning: ")) {
    said$latest <- "warnings"
    said$warnings <- c(said$warnings, sub("^warning: ", "", line))
  } else if (said$latest == "progress" || grepl(progress_pattern, line)) {
    said$latest <- "progress"
    message(line)
  } else {
    last <- length(said[[said$latest]])
    said[[said$latest]][last] <- paste(said[[said$latest]][last], line, sep = "\n")
  }
  said
}

# "add --allow-external" becomes "add allow_external = TRUE".
in_r_terms <- function(text) {
  text <- gsub("(^|[ \n])--(force|allow-external|maximise|minimise)\\b(?!-)", "\\1--\\2 = TRUE", text, perl = TRUE)
  found <- gregexpr("(?<![^ \n])--[a-z]+(-[a-z]+)*(?=[ .,:;]|$)", text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found), function(flags) chartr("-", "_", substring(flags, 3)))
  text
}
