source("helpers.R", local = TRUE)
repository <- Sys.getenv("PLIMSOLL_SOURCE")
if (!nzchar(repository) || !has_command()) exit_file("PLIMSOLL_SOURCE doesn't name Plimsoll's source")

# The results of the first release can still be read.
released <- function(name) read_results(file.path(repository, "tests/Plimsoll.Cli.Tests/Fixtures/format-1", name))
for (name in c("results", "assessment", "advice")) expect_identical(unread(released(name)), character(), info = name)
expect_identical(names(released("import")), c("agreement", "agreement_series"))
expect_identical(dim(inner$slick_parts(released("results"), NULL)$charts$Quilt$Value)[1], 1L)

# A folder's name may start with a hyphen.
before <- setwd(new_folder())
imported <- quietly(import_stock(file.path(repository, "examples/import/example.rdat"), "-stock"))
expect_true(file.exists("-stock/study.toml"))
expect_true("msy" %in% imported$agreement$quantity)
setwd(before)
