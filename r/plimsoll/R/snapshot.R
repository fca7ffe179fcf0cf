# Copies a function with all that it uses, and nothing else, for another R process to run.
#
# The copy's bytes decide whether saved replicates can be kept. So they must change with its code and values,
# and not with its comments, with whether R has compiled it yet, or with whatever else is in the workspace.

snapshot <- function(rule, place) {
  taken <- new.env()
  taken$place <- place
  taken$originals <- list(globalenv())
  taken$copies <- list(new.env(hash = FALSE, parent = emptyenv()))

  rule <- copy_value(rule, taken, "the function")
  copy_methods(taken)

  attached <- rev(intersect(.packages(), taken$attached))
  loaded <- unique(c(attached, taken$loaded, packages_with_methods(taken$classes)))
  versions <- vapply(sort(loaded, method = "radix"), package_version_of, "", place)
  list(rule = rule, globals = taken$copies[[1]], attached = attached, versions = versions)
}

package_version_of <- function(package, place) {
  if (!nzchar(system.file(package = package))) fail(place, " uses the package ", package, ", which isn't installed.")
  as.character(utils::packageVersion(package))
}

copy_value <- function(value, taken, name) {
  if (typeof(value) %in% c("externalptr", "weakref") || inherits(value, "connection")) {
    fail(
      taken$place, " uses ", name, ", which holds a connection or compiled code that another R process can't use. ",
      "Make it inside the function, or in a package."
    )
  }
  if (isS4(value)) {
    home <- attr(class(value), "package")
    if (identical(home, ".GlobalEnv")) {
      fail(taken$place, " uses ", name, ", whose S4 class another R process won't know. Define it in a package.")
    }
    taken$loaded <- c(taken$loaded, home)
    return(value)
  }

  taken$classes <- union(taken$classes, oldClass(value))
  copy_contents(value, taken, name)
}

copy_contents <- function(value, taken, name) {
  if (is.environment(value)) {
    return(copy_whole_environment(value, taken, name))
  }
  if (inherits(value, "formula") && is.environment(environment(value))) {
    copy_mentioned(mentions(unclass(value)), environment(value), taken)
    environment(value) <- copy_of(environment(value), taken)
    return(value)
  }
  if (is.call(value)) {
    # It may be given to eval().
    copy_mentioned(mentions(value), globalenv(), taken)
    return(without_source(value))
  }

  copy <- switch(typeof(value),
    closure = copy_function(value, taken),
    list = ,
    expression = as.vector(lapply(unclass(value), copy_value, taken, name), typeof(value)),
    return(value)
  )

  # A data.table's pointer to itself is made again when it is needed.
  kept <- attributes(value)[setdiff(names(attributes(value)), c(source_attributes, ".internal.selfref"))]
  attributes(copy) <- lapply(kept, copy_value, taken, name)
  copy
}

copy_function <- function(original, taken) {
  code <- without_source(call("function", formals(original), body(original)))
  copy_mentioned(mentions(code), environment(original), taken)
  as.function(c(as.list(code[[2]]), list(code[[3]])), envir = copy_of(environment(original), taken))
}

source_attributes <- c("srcref", "srcfile", "wholeSrcref")

without_source <- function(code) {
  for (name in source_attributes) attr(code, name) <- NULL
  if (is.call(code) && identical(code[[1]], quote(`function`))) code <- code[1:3]
  for (i in seq_along(code)) {
    if (typeof(code[[i]]) %in% c("language", "pairlist")) code[[i]] <- without_source(code[[i]])
  }
  code
}

# The other process has these already, and R saves them by name.
is_shared <- function(env) {
  is_base <- identical(env, emptyenv()) || identical(env, baseenv())
  is_base || isNamespace(env) || startsWith(environmentName(env), "package:")
}

position_of <- function(env, taken) Position(function(original) identical(original, env), taken$originals)

# An environment's stand-in, which starts empty.
copy_of <- function(env, taken) {
  if (isNamespace(env)) taken$loaded <- c(taken$loaded, unname(getNamespaceName(env)))
  if (is_shared(env) || identical(env, globalenv())) {
    return(env)
  }

  if (is.na(position_of(env, taken))) {
    copy <- new.env(hash = FALSE, parent = copy_of(parent.env(env), taken))
    taken$originals <- c(taken$originals, list(env))
    taken$copies <- c(taken$copies, list(copy))
  }
  taken$copies[[position_of(env, taken)]]
}

copy_whole_environment <- function(env, taken, name) {
  if (identical(env, globalenv())) {
    fail(taken$place, " uses ", name, ", which is the whole workspace. Name what it needs.")
  }
  copy <- copy_of(env, taken)
  if (!is_shared(env)) {
    attributes(copy) <- attributes(env)
    for (each in sort(names(env), method = "radix")) copy_variable(each, env, copy, taken, lock = FALSE)
  }
  copy
}

copy_mentioned <- function(found, env, taken) {
  taken$loaded <- c(taken$loaded, found$packages)
  for (name in found$variables) copy_visible(name, env, "any", taken)
  for (name in found$functions) copy_visible(name, env, "function", taken)
}

# Looks a name up as R would. One that is nowhere may be a column's; if it isn't, the rule will fail and say so.
copy_visible <- function(name, env, mode, taken) {
  is_global <- FALSE
  while (!identical(env, emptyenv()) && !isNamespace(env)) {
    is_global <- is_global || identical(env, globalenv())
    if (!has_variable(name, env, mode)) {
      env <- parent.env(env)
    } else if (is_shared(env)) {
      taken$attached <- union(taken$attached, sub("^package:", "", environmentName(env)))
      break
    } else {
      copy_variable(name, env, if (is_global) taken$copies[[1]] else copy_of(env, taken), taken, lock = TRUE)
      break
    }
  }
}

# Finding a function may evaluate an argument that was never given.
has_variable <- function(name, env, mode) {
  tryCatch(exists(name, env, mode = mode, inherits = FALSE), error = function(error) TRUE)
}

# Replicates take turns in one process. So a variable is locked, and a rule that assigns to it with <<- fails.
copy_variable <- function(name, env, copy, taken, lock) {
  if (exists(name, copy, inherits = FALSE)) {
    return(invisible())
  }

  # A function may mention itself.
  assign(name, NULL, copy)
  value <- tryCatch(
    if (name == "...") eval(quote(list(...)), env) else get(name, env),
    error = function(error) fail(taken$place, " uses ", name, ", which has no value: ", conditionMessage(error))
  )
  value <- copy_value(value, taken, name)
  if (name == "...") assign_dots(value, copy) else assign(name, value, copy)
  if (lock) lockBinding(name, copy)
}

assign_dots <- function(values, env) {
  frame_with <- function(...) {
    list(...)
    environment()
  }
  env[["..."]] <- do.call(frame_with, values, quote = TRUE)[["..."]]
}

# No code names an S3 method, and without it R would quietly use another.
copy_methods <- function(taken) {
  repeat {
    homes <- taken$originals
    before <- sum(lengths(taken$copies))
    for (home in homes) {
      for (name in sort(grep("[^.][.].", names(home), value = TRUE), method = "radix")) {
        if (is_method(name, home)) copy_visible(name, home, "function", taken)
      }
    }
    if (sum(lengths(taken$copies)) == before) break
  }
}

is_method <- function(name, env) {
  is_of_group <- grepl("^(Ops|Math|Summary)[.]", name)
  is_of_generic <- function() is.function(env[[name]]) && suppressWarnings(utils::isS3method(name, envir = env))
  is_of_group || tryCatch(is_of_generic(), error = function(error) FALSE)
}

# A saved model of class "gam" needs mgcv's methods, though the code says only predict().
packages_with_methods <- function(classes) {
  classes_of <- function(package) getNamespaceInfo(package, "S3methods")[, 2]
  standard <- intersect(c("stats", "utils", "graphics", "grDevices", "methods"), loadedNamespaces())
  own <- setdiff(classes, c("data.frame", "factor", "Date", "POSIXct", unlist(lapply(standard, classes_of))))
  Filter(function(package) any(own %in% classes_of(package)), setdiff(loadedNamespaces(), c("base", standard)))
}
