source("helpers.R", local = TRUE)
as_options <- inner$as_options

# Vectors repeat an option, TRUE is a flag, and no value can be taken for an option.
expect_identical(
  as_options(list(stock = c("a b", "--force"), allow_external = TRUE, force = FALSE, seed = NULL)),
  c("--stock=a b", "--stock=--force", "--allow-external")
)

# Numbers are whole and plain, whatever R's options.
before <- options(OutDec = ",", scipen = -10, digits = 3)
words <- inner$number_text(c(1e5, 0.1, 1e-7, 1 / 3, 0.1 + 0.2))
options(before)
expect_identical(words, c("100000", "0.1", "0.0000001", "0.3333333333333333", "0.30000000000000004"))

# Nothing is dropped.
expect_error(as_options(list(seed = NA)), "seed holds NA")
expect_error(as_options(list(procedure = character())), "procedure is empty")
expect_error(as_options(list(procedure = TRUE)), "must be text or a number")
expect_error(as_options(list(force = "yes")), "TRUE or FALSE")
expect_error(run_study("a", "b", replicate = 5), "no argument 'replicate'. The nearest is 'replicates'")
expect_error(run_study("a", "b", 5), "has no name")

# Tuning's ranges and limits.
expect_identical(
  inner$range_options(NULL, list(b = c(-1, 10), scalar = c(0.5, 1))),
  c("--setting=b", "--setting=scalar", "--between=-1", "--between=10", "--between=0.5", "--between=1")
)
expect_identical(inner$range_options("b", c(0, 1)), inner$range_options(NULL, list(b = c(0, 1))))
expect_error(inner$range_options(NULL, c(0, 1)), "must name each setting")
expect_error(inner$range_options("a", list(b = c(0, 1))), "differ")
expect_identical(
  inner$limit_options("at_most", c(aavy = 0.1, cost = 2)),
  c("--at-most=aavy", "--at-most=0.1", "--at-most=cost", "--at-most=2")
)
expect_error(inner$limit_options("at_most", 0.1), "one number for each metric")

# Paths.
expect_identical(inner$as_path("-odd", "out"), "./-odd")
expect_identical(inner$as_path("~/results", "out"), inner$for_system(path.expand("~/results")))

# Text stays text in the settings that are written.
expect_identical(
  inner$toml_pairs(list("a.b" = "\"\n[x]\\", m = c(min = 1, max = 2), on = TRUE, b = 1:2), "settings"),
  c("\"a.b\" = \"\\u0022\\u000A[x]\\u005C\"", "m = { min = 1, max = 2 }", "on = true", "b = [1, 2]")
)
expect_error(inner$toml_pairs(list(life = list(linf = NA)), "settings"), "settings$life$linf holds NA", fixed = TRUE)
expect_error(inner$toml_pairs(list(a = 1, a = 2), "settings"), "names a twice")

# A message of several lines stays whole, and progress isn't taken for part of it.
lines <- c("warning: one", "two", "50% done, in 1 s", "b = 1: aavy 0.1 (standard error 0)", "error: x", "  ^")
said <- quietly(Reduce(inner$take_line, lines, list(latest = "progress")))
expect_identical(said$warnings, "one\ntwo")
expect_identical(said$errors, "x\n  ^")

# A command that can't be found comes with the way to install it.
stated <- Sys.getenv("PLIMSOLL")
Sys.setenv(PLIMSOLL = file.path(tempdir(), "nowhere"))
expect_error(run_study("a", "b"), "no such program.*dotnet tool install")
Sys.setenv(PLIMSOLL = stated)
