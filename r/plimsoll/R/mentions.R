# Finds what a piece of R code takes from outside itself.

# Returns the names that it reads as `variables`, those that it calls as `functions`, and the `packages` before a ::.
# Where it can't tell, it includes a name. `bound` are those that are sure to be local.
mentions <- function(code, bound = character()) {
  if (is.symbol(code)) {
    name <- sub("^[.][.][0-9]+$", "...", as.character(code))
    return(list(variables = setdiff(name, c(bound, ""))))
  }
  if (is.character(code)) {
    # As in sapply(x, "helper").
    return(list(functions = code[!is.na(code) & nzchar(code) & nchar(code, "bytes") < 200]))
  }
  if (is.call(code)) mentions_in_call(code, bound) else list()
}

mentions_in_call <- function(call, bound) {
  parts <- as.list(call)[-1]
  if (!is.symbol(call[[1]])) {
    return(mentions_in_all(as.list(call), bound))
  }

  name <- as.character(call[[1]])
  inner <- switch(name,
    "::" = ,
    ":::" = list(packages = as.character(parts[[1]])),
    "$" = ,
    "@" = mentions_in_all(parts[1], bound),
    "function" = mentions_in_all(c(as.list(parts[[1]]), parts[2]), c(bound, names(parts[[1]]))),
    "for" = joined(mentions(parts[[2]], bound), mentions(parts[[3]], c(bound, as.character(parts[[1]])))),
    "{" = mentions_in_steps(parts, bound),
    "=" = ,
    "<-" = joined(mentions_in_target(parts[[1]], bound), mentions(parts[[2]], bound)),
    "<<-" = joined(mentions(parts[[1]]), mentions_in_target(parts[[1]], bound), mentions(parts[[2]], bound)),
    "get" = ,
    "get0" = ,
    "exists" = joined(list(variables = unlist(Filter(is.character, parts))), mentions_in_all(parts, bound)),
    mentions_in_all(parts, bound)
  )
  joined(list(functions = name), inner)
}

mentions_in_all <- function(parts, bound) do.call(joined, unname(lapply(parts, mentions, bound)))

# A name is local from the step after the one that assigns to it.
mentions_in_steps <- function(steps, bound) {
  found <- list()
  for (step in steps) {
    found <- joined(found, mentions(step, bound))
    is_assignment <- is.call(step) && (identical(step[[1]], quote(`<-`)) || identical(step[[1]], quote(`=`)))
    if (is_assignment && is.symbol(step[[2]])) bound <- c(bound, as.character(step[[2]]))
  }
  found
}

# `weight(x) <- 1` reads x, and calls `weight<-`.
mentions_in_target <- function(target, bound) {
  if (!is.call(target)) {
    return(list())
  }
  setter <- if (is.symbol(target[[1]])) paste0(as.character(target[[1]]), "<-")
  joined(list(functions = setter), mentions(target, bound), mentions_in_target(target[[2]], bound))
}

joined <- function(...) {
  all_of <- function(kind) unique(as.character(unlist(lapply(list(...), `[[`, kind))))
  list(variables = all_of("variables"), functions = all_of("functions"), packages = all_of("packages"))
}
