# The colours of Okabe and Ito, which most colour-blind readers can tell apart.
palette <- c("#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#F0E442", "#000000")
blue <- palette[1]
red <- palette[2]
grey <- "#999999"

# An interval of 95% reaches so many standard deviations to either side.
reach <- 1.96

plot.ngfa_model <- function(x, y = "variance_explained", ...) {
  plots <- list(
    variance_explained = plot_variance, associations = plot_associations, scores = plot_scores,
    loadings = plot_loadings, hazard_ratios = plot_hazard_ratios, survival = plot_survival
  )
  require_among(y, names(plots), "plot")
  if (ncol(x$scores) == 0) {
    refuse("The model has no factors, so there is nothing to draw.")
  }
  plots[[y]](x, ...)
}

chosen_factors <- function(model, factors) {
  for (factor in factors) require_among(factor, colnames(model$scores), "factor")
  if (is.null(factors)) utils::head(colnames(model$scores), 20) else unique(factors)
}

# The tests against censored times, or all others.
tests_of <- function(model, survival) {
  tests <- model$associations[(model$associations$test == "cox") == survival, ]
  if (NROW(tests) == 0) {
    needed <- if (survival) "survival = c(TIME, EVENT)" else "metadata that have a column to test"
    refuse("The model has no such tests. Fit it with %s.", needed)
  }
  tests
}

# The `metadata` by sample, and the Kaplan-Meier `curves`, both from ngfa itself.
joined_tables <- function(model, metadata) {
  given <- if (is.null(metadata)) model$metadata else metadata
  if (is.null(given)) {
    refuse("The model keeps no metadata. Give them as metadata =.")
  }
  with_request(function(request) {
    send(request, c("plot-tables", model_argument(request, model), written_metadata(request, given)))
    list(
      metadata = read_metadata(file.path(request$scratch, "metadata.json"), rownames(model$scores), given),
      curves = read_records(file.path(request$scratch, "curves.csv"))
    )
  })
}

plot_loadings <- function(model, factor = "factor1", view = NULL, top = 15) {
  require_among(factor, colnames(model$scores), "factor")
  view <- if (is.null(view)) rownames(model$variance_explained)[which.max(model$variance_explained[, factor])] else view
  require_among(view, names(model$loadings), "view")
  if (top < 1) {
    refuse("top must be at least 1, not %s.", top)
  }
  values <- model$loadings[[view]][, factor]
  rows <- utils::head(order(-abs(values)), top)
  rows <- rows[order(values[rows])]
  shown <- data.frame(feature = rownames(model$loadings[[view]])[rows], loading = unname(values[rows]))
  shown$place <- base::factor(seq_along(rows))
  shown$sd <- unname(model[["loadings_sd"]][[view]][rows, factor])
  interval <- aes(xmin = .data$loading - reach * .data$sd, xmax = .data$loading + reach * .data$sd)
  ggplot2::ggplot(shown, aes(.data$loading, .data$place)) +
    ggplot2::geom_col(aes(fill = .data$loading > 0), width = 0.7, orientation = "y", show.legend = FALSE) +
    list(if (!is.null(shown$sd)) ggplot2::geom_linerange(interval, linewidth = 0.3)) +
    ggplot2::geom_vline(xintercept = 0, colour = grey) +
    ggplot2::scale_y_discrete(labels = shown$feature) +
    ggplot2::scale_fill_manual(values = c("TRUE" = red, "FALSE" = blue)) +
    ggplot2::labs(
      x = if (is.null(shown$sd)) "Loading" else "Loading, with its 95% interval", y = NULL,
      title = paste(factor, "in", view)
    ) +
    ggplot2::theme_classic()
}
