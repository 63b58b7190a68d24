# Takes views and metadata out of Bioconductor's objects, which have their samples in columns.

is_experiment <- function(object) is_a(object, "SummarizedExperiment")

# A lone object as a list of views. The alternative experiments of single cells, such as proteins, are further views.
with_alternatives <- function(object) {
  if (!is_a(object, "SingleCellExperiment")) {
    return(list(data = object))
  }
  main <- c(SingleCellExperiment::mainExpName(object), "data")[1]
  c(stats::setNames(list(object), main), as.list(SingleCellExperiment::altExps(object)))
}

from_list <- function(views, assay) {
  assays <- chosen_assays(views, assay)
  metadata <- merged(lapply(Filter(is_experiment, views), function(view) SummarizedExperiment::colData(view)))
  for (i in which(vapply(views, is_experiment, TRUE))) {
    views[[i]] <- as_assay(SummarizedExperiment::assay(views[[i]], assays[[i]]))
  }
  list(views = views, metadata = metadata)
}

# The columns of each experiment are renamed after the rows of colData that the sample map gives them.
from_experiments <- function(object, assay) {
  experiments <- as.list(MultiAssayExperiment::experiments(object))
  views <- Map(function(experiment, name, chosen) {
    values <- if (is_experiment(experiment)) {
      SummarizedExperiment::assay(experiment, chosen)
    } else {
      if (is.matrix(experiment) || is_a(experiment, "Matrix")) experiment else SummarizedExperiment::assay(experiment)
    }
    colnames(values) <- primary_names(object, name, colnames(values))
    as_assay(values)
  }, experiments, names(experiments), chosen_assays(experiments, assay))
  list(views = views, metadata = merged(list(SummarizedExperiment::colData(object))))
}

primary_names <- function(object, experiment, columns) {
  map <- as.data.frame(MultiAssayExperiment::sampleMap(object))
  map <- map[map$assay == experiment, ]
  primary <- map$primary[match(columns, map$colname)]
  if (anyDuplicated(primary) > 0) {
    refuse(
      "Experiment '%s' has several columns for '%s'. Keep one, or use MultiAssayExperiment::mergeReplicates().",
      experiment, primary[anyDuplicated(primary)]
    )
  }
  primary
}

as_assay <- function(values) structure(list(values = values), class = "ngfa_assay")

# For each view, the assay to take: the one named, for all that have it or by view, or else the first.
chosen_assays <- function(views, assay) {
  offered <- lapply(views, function(view) if (is_experiment(view)) SummarizedExperiment::assayNames(view))
  chosen <- stats::setNames(rep(list(1L), length(views)), names(views))
  if (!is.null(assay) && is.null(names(assay))) {
    require_among(assay, unique(unlist(offered)), "assay")
    chosen[vapply(offered, function(names) assay %in% names, TRUE)] <- assay
  }
  for (view in names(assay)) {
    require_among(view, names(views), "view")
    require_among(assay[[view]], offered[[view]], sprintf("assay in view '%s' with the name", view))
    chosen[[view]] <- assay[[view]]
  }
  chosen
}

# One data frame from several colData, in which the first to know a value gives it. NULL if they have no columns.
merged <- function(tables) {
  tables <- Filter(function(table) !is.null(rownames(table)), tables)
  samples <- unique(unlist(lapply(tables, rownames), use.names = FALSE))
  columns <- list()
  for (table in tables) {
    rows <- match(samples, rownames(table))
    for (name in names(table)) {
      if (is.atomic(table[[name]]) && is.null(dim(table[[name]]))) {
        columns[[name]] <- filled_from(columns[[name]], unname(table[[name]])[rows])
      }
    }
  }
  if (length(columns) > 0) data.frame(columns, row.names = samples, check.names = FALSE)
}

filled_from <- function(column, further) {
  if (is.null(column)) {
    return(further)
  }
  holes <- is.na(column) & !is.na(further)
  values <- if (is.factor(further)) as.character(further[holes]) else further[holes]
  if (is.factor(column)) {
    levels(column) <- union(levels(column), values)
  }
  replace(column, holes, values)
}
