halves <- c("Low score", "High score")

# A larger standard error means that the regression found no finite estimate.
largest_error <- 10

# The tests against one time, with the hazard ratios and their intervals.
cox_tests <- function(model, time) {
  tests <- tests_of(model, survival = TRUE)
  time <- if (is.null(time)) tests$column[1] else time
  require_among(time, unique(tests$column), "time of survival")
  tests <- tests[tests$column == time, ]
  effect <- ifelse(tests$se < largest_error, tests$effect, NA)
  cbind(tests, ratio = exp(effect), lower = exp(effect - reach * tests$se), upper = exp(effect + reach * tests$se))
}

plot_hazard_ratios <- function(model, factors = NULL, time = NULL) {
  factors <- chosen_factors(model, factors)
  tests <- cox_tests(model, time)
  tests <- tests[tests$factor %in% factors, ]
  ggplot2::ggplot(tests, aes(.data$ratio, .data$factor, colour = .data$q < false_discovery_rate)) +
    ggplot2::geom_vline(xintercept = 1, linewidth = 0.3) +
    ggplot2::geom_pointrange(aes(xmin = .data$lower, xmax = .data$upper), size = 0.3, na.rm = TRUE) +
    ggplot2::scale_x_log10() +
    ggplot2::scale_y_discrete(limits = rev(factors)) +
    ggplot2::scale_colour_manual(values = c("TRUE" = blue, "FALSE" = grey), guide = "none") +
    ggplot2::labs(
      x = "Hazard ratio for one unit of score, with its 95% interval", y = NULL,
      title = paste(tests$column[1], "(blue: q < 0.05)")
    ) +
    ggplot2::theme_classic()
}

plot_survival <- function(model, factor = NULL, time = NULL, metadata = NULL) {
  tests <- cox_tests(model, time)
  factor <- if (is.null(factor)) tests$factor[order(tests$p)[1]] else factor
  require_among(factor, tests$factor, "factor")
  test <- tests[tests$factor == factor, ]
  curves <- curves_of(joined_tables(model, metadata)$curves, test)
  ticks <- Filter(function(tick) tick <= max(curves$time), pretty(c(0, max(curves$time))))
  ggplot2::ggplot(curves, aes(.data$time, .data$share, colour = .data$group)) +
    ggplot2::geom_step() +
    ggplot2::geom_point(data = curves[curves$censored > 0, ], shape = 3, size = 1, show.legend = FALSE) +
    ggplot2::geom_text(aes(label = .data$count), at_risk(curves, ticks), size = 3, show.legend = FALSE) +
    ggplot2::annotate("text", 0, -0.05, label = "At risk", size = 3, hjust = 0.25) +
    ggplot2::scale_x_continuous(breaks = ticks) +
    ggplot2::scale_y_continuous(breaks = 0:4 / 4) +
    ggplot2::scale_colour_manual(values = c(blue, red)) +
    ggplot2::labs(x = test$column, y = "Share without the event", colour = NULL, subtitle = sprintf(
      "%s: hazard ratio %.2f (%.2f to %.2f) per unit, q = %.2g", factor, test$ratio, test$lower, test$upper, test$q
    )) +
    ggplot2::theme_classic()
}

# The two curves of one test, each from the time 0.
curves_of <- function(all, test) {
  curves <- all[all$factor == test$factor & all$column == test$column, ]
  if (nrow(curves) == 0) {
    refuse("The metadata have no usable times and events for '%s'.", test$column)
  }
  starts <- curves[!duplicated(curves$group), ]
  starts[c("time", "share", "censored")] <- list(0, 1, 0)
  curves <- rbind(starts, curves)
  curves$group <- factor(curves$group, c("Low", "High"), halves)
  curves
}

# The numbers at risk, placed in two lines below the curves.
at_risk <- function(curves, ticks) {
  places <- expand.grid(time = ticks, group = factor(halves, halves))
  places$share <- -0.05 - 0.06 * as.integer(places$group)
  places$count <- mapply(function(time, group) {
    c(curves$at_risk[curves$group == group & curves$time >= time], 0)[1]
  }, places$time, as.character(places$group))
  places
}
