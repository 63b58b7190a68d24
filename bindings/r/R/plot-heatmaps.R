plot_variance <- function(model, factors = NULL) {
  factors <- chosen_factors(model, factors)
  shares <- 100 * model$variance_explained[, factors, drop = FALSE]
  cells <- data.frame(factor = factors[col(shares)], column = rownames(shares)[row(shares)], value = c(shares))
  cells$label <- ifelse(cells$value >= 0.05, sprintf("%.1f%%", cells$value), "")
  largest <- max(cells$value, 1, na.rm = TRUE)
  heading <- utils::tail(make.unique(c(rownames(shares), "stability")), 1)
  plot <- heatmap(cells, factors, c(rownames(shares), if (has_stability(model)) heading), largest) +
    ggplot2::scale_fill_gradient("Variance\nexplained (%)", low = "#F7FBFF", high = "#08306B", limits = c(0, largest))
  if (!has_stability(model)) {
    return(plot)
  }
  trust <- model$factors[factors, ]
  holds <- trust$reproducible %in% "yes"
  labels <- ifelse(is.na(trust$stability), "", paste0(sprintf("%.2f", trust$stability), ifelse(holds, "*", "")))
  plot +
    ggplot2::annotate("text", heading, factors, label = labels, colour = ifelse(holds, "black", grey), size = 3.3) +
    ggplot2::labs(caption = "* reproducible in refits")
}

plot_associations <- function(model, factors = NULL) {
  factors <- chosen_factors(model, factors)
  tests <- tests_of(model, survival = FALSE)
  tests <- tests[tests$factor %in% factors, ]
  tests$value <- tests$effect
  tests$label <- ifelse(tests$q < false_discovery_rate & !is.na(tests$q), sprintf("%.2f", tests$effect), "")
  heatmap(tests, factors, unique(tests$column), 1) +
    ggplot2::scale_fill_gradient2("Rank\ncorrelation", low = "#053061", high = "#B2182B", limits = c(-1, 1)) +
    ggplot2::labs(caption = "Numbers mark q < 0.05")
}

# The cells have a `factor`, a `column`, a `value` and a `label`.
heatmap <- function(cells, factors, columns, largest) {
  cells$ink <- ifelse(abs(cells$value) > 0.6 * largest & !is.na(cells$value), "white", "black")
  ggplot2::ggplot(cells, aes(.data$column, .data$factor)) +
    ggplot2::geom_tile(aes(fill = .data$value)) +
    ggplot2::geom_text(aes(label = .data$label, colour = .data$ink), size = 3) +
    ggplot2::scale_colour_identity() +
    ggplot2::scale_x_discrete(limits = columns, guide = ggplot2::guide_axis(angle = 35)) +
    ggplot2::scale_y_discrete(limits = rev(factors)) +
    ggplot2::labs(x = NULL, y = NULL) +
    ggplot2::theme_classic() +
    ggplot2::theme(axis.line = ggplot2::element_blank(), axis.ticks = ggplot2::element_blank())
}
