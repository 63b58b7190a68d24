ngfa_annotate <- function(model, object, view = NULL) {
  require_model(model)
  several <- is_a(object, "MultiAssayExperiment")
  if (!several && !is_experiment(object)) {
    refuse("Only a SummarizedExperiment or a MultiAssayExperiment can be annotated, not a %s.", class(object)[1])
  }
  samples <- rownames(SummarizedExperiment::colData(object))
  if (anyDuplicated(samples) > 0 || !any(samples %in% rownames(model$scores))) {
    refuse("The object needs unique names for its samples, among them samples of the fit.")
  }
  object <- with_scores(object, rows_named(model$scores, samples))
  if (several) {
    for (name in intersect(names(object), names(model$loadings))) {
      if (is_experiment(object[[name]])) object[[name]] <- with_loadings(object[[name]], model$loadings[[name]])
    }
  } else {
    object <- with_own_loadings(object, model$loadings, view)
  }
  S4Vectors::metadata(object)$ngfa <- model[c("factors", "variance_explained")]
  object
}

with_scores <- function(object, scores) {
  if (is_a(object, "SingleCellExperiment")) {
    SingleCellExperiment::reducedDim(object, "ngfa") <- scores
  } else {
    for (factor in colnames(scores)) SummarizedExperiment::colData(object)[[factor]] <- unname(scores[, factor])
  }
  object
}

# By default an experiment gets the loadings of the view that has most of its features.
with_own_loadings <- function(experiment, loadings, view) {
  if (is.null(view)) {
    shared <- vapply(loadings, function(table) sum(rownames(table) %in% rownames(experiment)), 1)
    view <- names(loadings)[shared == max(shared)]
    if (length(view) > 1 || max(shared) == 0) {
      refuse("The object's features do not tell which view it is. Choose one with view =.")
    }
  }
  require_among(view, names(loadings), "view")
  if (is_a(experiment, "SingleCellExperiment")) {
    for (name in intersect(SingleCellExperiment::altExpNames(experiment), names(loadings))) {
      alternative <- SingleCellExperiment::altExp(experiment, name)
      SingleCellExperiment::altExp(experiment, name) <- with_loadings(alternative, loadings[[name]])
    }
  }
  with_loadings(experiment, loadings[[view]])
}

with_loadings <- function(experiment, loadings) {
  SummarizedExperiment::rowData(experiment)[["ngfa_loadings"]] <- rows_named(loadings, rownames(experiment))
  experiment
}

# A name that the table lacks gets NA, and rows that share a name are matched in their order.
rows_named <- function(table, names) {
  rows <- table[match(make.unique(names), make.unique(rownames(table))), , drop = FALSE]
  rownames(rows) <- names
  rows
}
