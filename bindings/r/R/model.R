ngfa_fit <- function(views, out = tempfile("ngfa"), metadata = NULL, ...) {
  run_on_views("fit", NULL, views, metadata, list(out = path.expand(out), ...))
  ngfa_load(out)
}

ngfa_load <- function(folder) {
  if (!all(file.exists(file.path(folder, c("summary.json", "model.ngfa"))))) {
    fail(sprintf("'%s' does not hold the results of a fit.", folder), bad_input = TRUE)
  }
  summary <- jsonlite::fromJSON(file.path(folder, "summary.json"))
  factors <- file.path(folder, "factors.csv")
  structure(class = "ngfa_model", list(
    folder = normalizePath(folder),
    summary = summary,
    scores = read_matrix(file.path(folder, "scores.csv")),
    loadings = by_view(file.path(folder, "loadings"), summary),
    inclusion = by_view(file.path(folder, "inclusion"), summary),
    variance_explained = read_matrix(file.path(folder, "variance-explained.csv")),
    factors = if (file.exists(factors)) utils::read.csv(factors, row.names = 1, encoding = "UTF-8")
  ))
}

predict.ngfa_model <- function(object, views = list(), metadata = NULL, ...) {
  out <- tempfile("ngfa")
  on.exit(unlink(out, recursive = TRUE))
  run_on_views("predict", object$folder, views, metadata, list(out = out, ...))
  list(
    scores = read_matrix(file.path(out, "scores.csv")),
    mean = by_view(file.path(out, "predicted"), object$summary),
    sd = by_view(file.path(out, "predicted-sd"), object$summary)
  )
}

print.ngfa_model <- function(x, ...) {
  cat(sprintf("ngfa model of %d samples, in %s\nVariance explained:\n", nrow(x$scores), x$folder))
  print(round(x$variance_explained, 3))
  invisible(x)
}

by_view <- function(folder, summary) {
  if (dir.exists(folder)) {
    stats::setNames(lapply(file.path(folder, summary$views$file), read_matrix), summary$views$name)
  }
}

# Names are read as text, so that 007 and NA stay as they are.
read_matrix <- function(file) {
  text <- as.matrix(utils::read.csv(
    file, header = FALSE, colClasses = "character", na.strings = character(), encoding = "UTF-8"
  ))
  values <- text[-1, -1, drop = FALSE]
  values[values == "NA"] <- NA
  matrix(as.numeric(values), nrow(values), ncol(values), dimnames = list(unguard(text[-1, 1]), unguard(text[1, -1])))
}

# Takes away the apostrophe that keeps a spreadsheet from running a name as a formula.
unguard <- function(names) {
  sub("^'(?='* *[=+@\t\r-])(?!'*[+-]\\d+(\\.\\d+)?([eE][+-]?\\d+)?$)", "", unname(names), perl = TRUE)
}
