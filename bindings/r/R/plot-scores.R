most_labels <- 40

plot_scores <- function(model, across = "factor1", up = NULL, colour = color, metadata = NULL, color = NULL) {
  up <- c(up, setdiff(colnames(model$scores), across), across)[1]
  table <- by_sample(model, metadata, c(across, up, colour))
  table <- table[!is.na(table[[across]]) & !is.na(table[[up]]), , drop = FALSE]
  labelled <- c(is.factor(table[[across]]), is.factor(table[[up]]))
  spread <- ggplot2::position_jitter(0.2 * labelled[1], 0.2 * labelled[2], seed = 1)
  style <- list(position = spread, size = max(0.4, min(1.8, sqrt(1000 / nrow(table)))), stroke = 0.1, alpha = 0.85)
  style <- c(style, if (is.null(colour)) list(colour = blue) else list(mapping = aes(colour = .data[[colour]])))
  slanted <- sum(nchar(levels(table[[across]]))) > 30
  ggplot2::ggplot(table, aes(.data[[across]], .data[[up]])) +
    do.call(ggplot2::geom_point, style) +
    list(
      if (sum(labelled) == 1) ggplot2::geom_boxplot(fill = NA, outlier.shape = NA, width = 0.6),
      if (!is.null(colour)) colour_scale(table[[colour]]),
      if (slanted) ggplot2::guides(x = ggplot2::guide_axis(angle = 35))
    ) +
    ggplot2::labs(x = across, y = up, colour = colour) +
    ggplot2::theme_classic()
}

# The scores beside the metadata, among which the wanted columns must be.
by_sample <- function(model, metadata, wanted) {
  table <- as.data.frame(model$scores)
  needs_metadata <- !all(grepl("^factor[0-9]+$", wanted))
  known <- if (is.null(metadata)) model$metadata
  if (is.null(known) && needs_metadata) {
    known <- joined_tables(model, metadata)$metadata
  }
  if (!is.null(known)) {
    table <- cbind(table, known[setdiff(names(known), names(table))])
  }
  for (name in wanted) {
    require_among(name, names(table), "factor or column")
    if (nlevels(table[[name]]) > most_labels) {
      refuse("Column '%s' has more than %d labels, which are too many to draw.", name, most_labels)
    }
  }
  table
}

colour_scale <- function(values) {
  legend <- ggplot2::guide_legend(override.aes = list(size = 2.5))
  if (!is.factor(values)) {
    ggplot2::scale_colour_viridis_c(na.value = grey)
  } else if (nlevels(values) <= length(palette)) {
    ggplot2::scale_colour_manual(values = palette, na.value = grey, guide = legend)
  } else {
    ggplot2::scale_colour_viridis_d(option = "turbo", na.value = grey, guide = legend)
  }
}
