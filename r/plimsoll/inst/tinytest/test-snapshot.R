source("helpers.R", local = TRUE)
bytes <- function(rule) serialize(inner$snapshot(rule, "rules$mine"), NULL, version = 2)
from_source <- function(...) eval(parse(text = c(...), keep.source = TRUE), new.env(parent = globalenv()))

code <- c(
  "share <- 0.9",
  "helper <- function(x, scale = function(y) y) scale(sum(x))",
  "function(data) { total <- helper(data$catch); for (i in 1:3) total <- total * share; total }"
)
rule <- from_source(code)
first <- bytes(rule)

# Comments, compiling and other variables change nothing.
expect_identical(bytes(from_source("# A comment", code)), first)
expect_identical(bytes(from_source("total <- 1; catch <- 2; data <- 3; i <- 4", code)), first)
for (call in 1:5) rule(list(catch = 1:3))
expect_identical(bytes(compiler::cmpfun(rule)), first)

# Its code, its values and its helpers do.
expect_false(identical(bytes(from_source(sub("1:3", "1:4", code))), first))
expect_false(identical(bytes(from_source(sub("0.9", "0.8", code))), first))
expect_false(identical(bytes(from_source(sub("sum", "max", code))), first))

# The copy gives what the original gives, where a name could be missed.
tricky <- c(
  "x <- 2; function(data) { x <- x + 1; x }",
  "f <- function(n) if (n == 0) 1 else n * f(n - 1); function(data) f(4)",
  "twice <- function(x) 2 * x; function(data) sapply(3, 'twice')",
  "k <- 5; function(data) get0('k', ifnotfound = 0)",
  "k <- 5; function(data, scale = k) scale",
  "half <- function(x) x / 2; local({ half <- 8; function(data) half(half) })",
  "make <- function(...) function(data) mean(c(1, NA, 3), ...); make(na.rm = TRUE)",
  "'first<-' <- function(x, value) c(value, x); function(data) { y <- 1; first(y) <- 2; y }",
  "mean.odd <- function(x, ...) 7; function(data) mean(structure(1, class = 'odd'))",
  "p <- 2; model <- lm(dist ~ I(speed^p), cars); function(data) predict(model, list(speed = 9))",
  "k <- 3; parts <- list(a = function() k); box <- list2env(list(b = 4)); function(data) parts$a() * box$b",
  "curve <- approxfun(1:2, 3:4); function(data) curve(1.5)"
)
for (text in tricky) {
  original <- from_source(text)
  expect_identical(unserialize(bytes(original))$rule(NULL), original(NULL), info = text)
}

# A saved object brings the package that has its methods.
saved <- inner$snapshot(from_source("x <- jsonlite::toJSON(1); function(data) print(x)"), "rules$mine")
expect_true("jsonlite" %in% names(saved$versions))

expect_error(bytes(from_source("log <- stderr(); function(data) cat(1, file = log)")), "log, which holds a connection")
expect_error(bytes(from_source("function(data) notInstalledAnywhere::f()")), "isn't installed")
