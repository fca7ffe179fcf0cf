# Times WHAM, without random effects, on the real data of a stock that 'plimsoll import' made from BAM.
#
#   Rscript benchmarks/peers/time_wham.R STOCK_FOLDER ASSESSMENT_FOLDER
#
# The second folder is that of 'plimsoll assess', which gives the blocks of selectivity and the ages that are estimated.
# It prints the CPU seconds of a cold fit, and of one that starts at its own optimum, which no warm refit can beat.
# WHAM needs a catch in every year, so a fleet that had none is given a trace. It has no plus group by fleet.

folders <- commandArgs(trailingOnly = TRUE)

#' @param folder 1 for the stock's, or 2 for the assessment's.
#' @param name The file's.
#' @return Its table.
table_in <- function(folder, name) read.csv(file.path(folders[folder], name), check.names = FALSE)

biology <- table_in(1, "biology.csv")
catches <- table_in(1, "fleet-catches.csv")
series <- table_in(1, "series.csv")
selectivity <- table_in(1, "selectivity.csv")
blocks <- table_in(2, "selectivity-blocks.csv")
residuals <- table_in(2, "residuals.csv")
estimates <- table_in(2, "series.csv")
samples <- table_in(1, "age-samples.csv")

years <- estimates$year
ages <- biology$age
catches$data <- paste(catches$kind, "of", catches$fleet)
selectivity$data <- paste(selectivity$kind, "of", selectivity$fleet)
samples$data <- ifelse(samples$fleet == "", samples$survey, paste(samples$kind, "of", samples$fleet))
fleets <- unique(catches$data)
indices <- intersect(names(series), residuals$data)
blocks <- blocks[blocks$data %in% c(fleets, indices), ]
blocks$block <- paste(blocks$data, blocks$first_year)
by_block <- split(blocks, factor(blocks$block, unique(blocks$block)))

#' @param names Those of fleets or indices.
#' @param value Gives one's values in every year.
#' @return A matrix with a row for each year.
by_year <- function(names, value) vapply(names, value, numeric(length(years)))

#' @param name That of a fleet or an index.
#' @return The position of its block in each year.
block_of <- function(name) {
  own <- unique(blocks[blocks$data == name, c("block", "first_year")])
  match(own$block[pmax(1, findInterval(years, own$first_year))], names(by_block))
}

#' @param name That of a fleet or an index.
#' @return Its sample's size in each year, or 0.
size_of <- function(name) {
  own <- samples[samples$data == name, ]
  replace(numeric(length(years)), match(own$year, years), own$sample_size)
}

#' @param names Those of fleets or indices.
#' @return Their observed shares, by series, year and age.
shares_of <- function(names) {
  shares <- array(0, c(length(names), length(years), length(ages)))
  own <- residuals[residuals$data %in% names & !is.na(residuals$age), ]
  shares[cbind(match(own$data, names), match(own$year, years), match(own$age, ages))] <- own$observed
  shares
}

#' @param name That of a fleet.
#' @return Its catch in each year.
catch_of <- function(name) {
  own <- catches[catches$data == name, ]
  caught <- own$catch[match(years, own$year)]
  ifelse(is.na(caught) | caught == 0, 1e-3 * mean(own$catch), caught)
}

#' @param name That of a fleet.
#' @return The weight of a fish at each age, which is 1 for a catch in numbers.
weight_of <- function(name) {
  is_counted <- catches$units[match(name, catches$data)] == "numbers"
  if (is_counted) rep(1, length(ages)) else tail(selectivity$weight[selectivity$data == name], length(ages))
}

weights <- rbind(biology$spawning_output, biology$weight, t(vapply(fleets, weight_of, numeric(length(ages)))))
values <- by_year(indices, function(name) series[[name]][match(years, series$year)])
sds <- by_year(indices, function(name) series[[paste0(name, "_sd")]][match(years, series$year)])

#' @param value That of every cell.
#' @param columns Their number.
#' @return A matrix with a row for each year.
each_year <- function(value, columns) matrix(value, length(years), columns)

# The search starts from a moderately fished stock with twice our mean recruitment.
recruits <- 2 * mean(estimates$recruits)
numbers <- recruits * exp(-cumsum(c(0, head(biology$natural_mortality, -1) + 0.1)))

#' @param name That of a fleet or an index.
#' @return The numbers at age that it sees of that stock.
seen_by <- function(name) numbers * by_block[[tail(block_of(name), 1)]]$start

first_f <- by_year(fleets, function(name) catch_of(name) / sum(seen_by(name) * weight_of(name)))
first_q <- colMeans(values, na.rm = TRUE) / vapply(indices, function(name) sum(seen_by(name)), 0)

input <- suppressMessages(wham::prepare_wham_input(
  recruit_model = 2,
  basic_info = list(
    ages = seq_along(ages), years = as.integer(years), n_fleets = length(fleets),
    waa = aperm(array(weights, c(dim(weights), length(years))), c(1, 3, 2)), waa_pointer_ssb = 1, waa_pointer_M = 2,
    maturity = array(1, c(1, length(years), length(ages))), fracyr_SSB = each_year(0.2, 1)
  ),
  catch_info = list(
    n_fleets = length(fleets), agg_catch = by_year(fleets, catch_of), agg_catch_cv = each_year(0.05, length(fleets)),
    catch_paa = shares_of(fleets), catch_Neff = by_year(fleets, size_of),
    use_catch_paa = 1 * (by_year(fleets, size_of) > 0), waa_pointer_fleets = 2 + seq_along(fleets),
    selblock_pointer_fleets = by_year(fleets, block_of)
  ),
  index_info = list(
    n_indices = length(indices), agg_indices = replace(values, is.na(values), 1), use_indices = 1 * !is.na(values),
    agg_index_cv = replace(sds, is.na(sds), 0.2), fracyr_indices = each_year(0.5, length(indices)),
    units_indices = rep(2, length(indices)), units_index_paa = rep(2, length(indices)),
    index_paa = shares_of(indices), index_Neff = by_year(indices, size_of),
    use_index_paa = 1 * (by_year(indices, size_of) > 0), waa_pointer_indices = rep(2, length(indices)),
    selblock_pointer_indices = by_year(indices, block_of)
  ),
  selectivity = list(
    n_selblocks = length(by_block), model = rep("age-specific", length(by_block)),
    initial_pars = unname(lapply(by_block, function(block) pmin(pmax(block$start, 1e-4), 0.9999))),
    fix_pars = unname(lapply(by_block, function(block) which(!block$estimated)))
  ),
  M = list(initial_means = array(biology$natural_mortality, c(1, 1, length(ages)))),
  F = list(F = first_f, F_config = 2),
  NAA_re = list(N1_model = "equilibrium", N1_pars = array(c(recruits, 0.1), c(1, 1, length(ages)))),
  catchability = list(initial_q = first_q)
))
input$par$log_NAA[, , , 1] <- log(recruits)

#' @param input WHAM's.
#' @return The fit, with its CPU seconds.
timed_fit <- function(input) {
  took <- system.time(fit <- wham::fit_wham(
    input,
    n.newton = 0, do.sdrep = FALSE, do.retro = FALSE, do.osa = FALSE, do.brps = FALSE, MakeADFun.silent = TRUE,
    fit.tmb.control = list(opt.control = list(iter.max = 10000, eval.max = 10000))
  ))
  if (max(abs(fit$gr(fit$opt$par))) > 0.1) stop("WHAM did not converge: ", fit$opt$message)
  list(fit = fit, seconds = took[["user.self"]] + took[["sys.self"]])
}

cold <- timed_fit(input)
input$par <- cold$fit$parList
warm <- timed_fit(input)
cat(cold$seconds, warm$seconds, tail(cold$fit$rep$SSB[, 1], 1) / tail(estimates$ssb, 1), "\n")
