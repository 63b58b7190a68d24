false_discovery_rate <- 0.05

print.ngfa_model <- function(x, ...) {
  is_temporary <- startsWith(x$folder, normalizePath(tempdir())) || !dir.exists(x$folder)
  place <- if (is_temporary) "" else paste(", in", x$folder)
  cat(sprintf("ngfa model of %d samples%s\nVariance explained:\n", nrow(x$scores), place))
  print(round(x$variance_explained, 3))
  invisible(x)
}

summary.ngfa_model <- function(object, ...) {
  links <- object$associations
  found <- links[which(links$q < false_discovery_rate), ]
  structure(class = "ngfa_summary", list(
    samples = nrow(object$scores),
    views = object$summary$views[c("name", "features", "variance_explained")],
    factors = factor_rows(object),
    associations = if (NROW(found) > 0) found[order(found$q), c("factor", "column", "test", "effect", "q")],
    outcome = object$outcome,
    warnings = as.character(object$summary$warnings)
  ))
}

factor_rows <- function(model) {
  shares <- as.data.frame(t(model$variance_explained[, colnames(model$scores), drop = FALSE]))
  if (has_stability(model)) cbind(shares, model$factors[c("stability", "reproducible")]) else shares
}

has_stability <- function(model) !all(is.na(model$factors$stability))

print.ngfa_summary <- function(x, ...) {
  cat(sprintf("ngfa model with %d factors of %d samples\n", nrow(x$factors), x$samples))
  titles <- c(
    views = "Views", factors = "Variance explained by each factor", associations = "Associations with q < 0.05",
    outcome = "The outcome in samples left out"
  )
  for (part in Filter(function(part) NROW(x[[part]]) > 0, names(titles))) {
    cat("\n", titles[[part]], ":\n", sep = "")
    table <- x[[part]]
    rounded <- vapply(table, is.numeric, TRUE) & names(table) != "q"
    table[rounded] <- lapply(table[rounded], round, 3)
    print(table, digits = 3, row.names = part == "factors")
  }
  if (length(x$warnings) > 0) {
    writeLines(c("", "Notes and warnings:", strwrap(paste("-", x$warnings), exdent = 2)))
  }
  invisible(x)
}
