# A study's results, in the shapes that Slick's constructors take. Nothing here needs Slick.

slick_parts <- function(results, trajectories) {
  about <- attr(results, "about")
  cases <- case_table(about$cases)
  procedures <- about$cases[[1]]$procedures
  axes <- list(case = cases$key, procedure = field(procedures, "id"))

  # Slick pools the replicates of its operating models, so each must have as many.
  replicates <- seq_len(min(cases$replicates))
  years <- seq_len(min(cases$years))
  notes <- c(
    if (any(cases$replicates > length(replicates))) {
      paste("Distributions use the first", length(replicates), "replicates, which every operating model has.")
    },
    if (any(cases$years > length(years))) {
      paste("Time series end in projected year", length(years), "for every operating model, and metrics don't.")
    },
    if (NROW(results$weights) > 0) {
      "Slick gives every operating model that is chosen the same weight, robustness tests too. It ignores the study's."
    }
  )

  metrics <- metric_table(about, results$summary)
  means <- mean_array(results$summary, axes, metrics$code)
  by_replicate <- c(list(replicate = replicates), axes)
  charts <- list(
    Boxplot = chart(metrics, stacked(results$metrics, by_replicate, metrics$code)),
    Quilt = chart(metrics, means),
    Tradeoff = chart(metrics, means),
    Spider = spider_chart(metrics, means)
  )
  if (!is.null(trajectories)) {
    charts <- c(charts, yearly_charts(trajectories, cases, c(by_replicate, list(year = years))))
  }

  warnings <- sprintf("Warning: %s", attr(results, "warnings"))
  list(
    title = about$name,
    introduction = paste(c(about$description, notes, warnings), collapse = "\n\n"),
    notes = notes,
    procedures = procedure_texts(procedures),
    models = model_design(cases),
    charts = Filter(Negate(is.null), charts)
  )
}

# One field of each of the record's entries. Results of an earlier release lack some.
field <- function(entries, name, otherwise = NA) {
  values <- unlist(lapply(entries, function(entry) if (is.null(entry[[name]])) NA else entry[[name]]))
  ifelse(is.na(values), otherwise, values)
}

# No name has a line break in it.
case_key <- function(stock, scenario) paste(stock, scenario, sep = "\n")

case_table <- function(cases) {
  stock <- field(cases, "stock")
  scenario <- field(cases, "scenario")
  first_year <- field(cases, "first_projected_year")
  has_calendar <- first_year - field(cases, "historical_years") >= 1000
  data.frame(
    key = case_key(stock, scenario), stock, scenario,
    stock_label = field(cases, "stock_label", stock), scenario_label = field(cases, "label", scenario),
    units = field(cases, "units"), ssb_units = field(cases, "ssb_units"),
    replicates = field(cases, "replicates"), years = field(cases, "years"),
    first_calendar_year = ifelse(has_calendar, first_year, NA)
  )
}

procedure_texts <- function(procedures) {
  ids <- field(procedures, "id")
  labels <- field(procedures, "label", ids)

  # The points of a sweep share their label.
  is_shared <- labels %in% labels[duplicated(labels)]
  list(Code = ids, Label = ifelse(is_shared, ids, labels), Description = labels)
}

model_design <- function(cases) {
  factors <- rbind(
    data.frame(Factor = "Stock", Level = cases$stock, Description = cases$stock_label),
    data.frame(Factor = "Scenario", Level = cases$scenario, Description = cases$scenario_label)
  )
  factors <- factors[!duplicated(factors[c("Factor", "Level")]), ]
  rownames(factors) <- NULL
  titles <- make.unique(paste0(cases$stock, ", ", cases$scenario))
  list(Factors = factors, Design = data.frame(Stock = cases$stock, Scenario = cases$scenario, row.names = titles))
}

# The metrics that have any value, with the study's headline first.
metric_table <- function(about, summary) {
  entries <- about$metrics
  better <- ifelse(field(entries, "higher_is_better"), "Higher", "Lower")
  better[!field(entries, "has_direction", TRUE)] <- NA
  metrics <- data.frame(
    code = field(entries, "name"),
    label = field(entries, "label"),
    description = paste0(field(entries, "summary"), ifelse(is.na(better), "", paste0(" ", better, " is better."))),
    better,
    is_probability = startsWith(field(entries, "name"), "p_") & is.na(field(entries, "definition")),
    headline = match(field(entries, "name"), unlist(about$headline))
  )
  metrics <- metrics[metrics$code %in% summary$metric[!is.na(summary$mean)], ]
  metrics[order(metrics$headline), ]
}

chart <- function(metrics, values, ...) {
  headline <- which(!is.na(metrics$headline))
  presets <- if (length(headline) > 0) list(Headline = headline, All = seq_len(nrow(metrics))) else list()
  texts <- list(Code = metrics$code, Label = metrics$label, Description = metrics$description)
  c(texts, list(Value = values, Preset = presets, ...))
}

# An array of some of a table's columns. It has a dimension for each axis, and then one for the columns.
stacked <- function(table, axes, columns) {
  table$case <- case_key(table$stock, table$scenario)
  cells <- do.call(cbind, Map(match, table[names(axes)], axes))
  is_kept <- !is.na(rowSums(cells))
  values <- array(NA_real_, unname(c(lengths(axes), length(columns))))
  for (i in seq_along(columns)) values[cbind(cells[is_kept, , drop = FALSE], i)] <- table[[columns[i]]][is_kept]
  values
}

mean_array <- function(summary, axes, metrics) {
  axes$metric <- metrics
  array(stacked(summary, axes, "mean"), unname(lengths(axes)))
}

# A spider's arms must run from 0 to 1, with the best outermost. Only the probabilities can, without rescaling.
spider_chart <- function(metrics, means) {
  is_arm <- metrics$is_probability & !is.na(metrics$better) & !apply(is.na(means), 3, any)
  if (sum(is_arm) < 3) {
    return(NULL)
  }

  arms <- metrics[is_arm, ]
  values <- means[, , is_arm, drop = FALSE]
  is_risk <- arms$better == "Lower"
  values[, , is_risk] <- 1 - values[, , is_risk]
  arms$code[is_risk] <- paste("1 -", arms$code[is_risk])
  arms$label[is_risk] <- paste("1 -", arms$label[is_risk])
  arms$description[is_risk] <- paste0("One minus ", metrics$label[is_arm][is_risk], ", so that higher is better.")
  arms$headline <- NA
  chart(arms, values)
}

yearly_quantities <- function(cases) {
  ratios <- data.frame(
    column = c("ssb_ssbmsy", "f_fmsy", "catch_msy"),
    code = c("SSB/SSB_MSY", "F/F_MSY", "Catch/MSY"),
    description = c("Spawning biomass over SSB_MSY.", "Fishing mortality over F_MSY.", "Catch over MSY."),
    target = 1
  )
  ratios$label <- ratios$code

  # Slick averages over operating models, which makes no sense of different stocks' weights.
  if (length(unique(cases$stock)) > 1) {
    return(ratios)
  }
  amounts <- data.frame(
    column = c("ssb", "catch"), code = c("SSB", "Catch"), description = c("Spawning biomass.", "Catch."), target = NA
  )
  units <- c(cases$ssb_units[1], cases$units[1])
  amounts$label <- paste0(amounts$code, ifelse(is.na(units), "", paste0(" (", units, ")")))
  rbind(ratios, amounts)
}

yearly_charts <- function(trajectories, cases, axes) {
  quantities <- yearly_quantities(cases)

  # Slick needs a last historical year. No replicate's history is saved, so that year is blank.
  axes$year <- c(0, axes$year)
  values <- aperm(stacked(trajectories, axes, quantities$column), c(1, 2, 3, 5, 4))

  first_year <- unique(cases$first_calendar_year)
  has_calendar <- length(first_year) == 1 && !is.na(first_year)
  time <- axes$year + if (has_calendar) first_year - 1 else 0
  time_label <- if (has_calendar) "Year" else "Projected year"

  series <- chart(quantities, values, Time = time, TimeNow = time[1], TimeLab = time_label, Target = quantities$target)
  status <- values[, , , 1:2, -1, drop = FALSE]
  kobe <- chart(quantities[1:2, ], status, Time = time[-1], TimeLab = time_label, Target = c(1, 1))
  list(Timeseries = series, Kobe = kobe)
}
