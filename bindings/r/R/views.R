# Turns R's objects into the command's arguments. They go as .rds files, and how their rows are named and joined is for
# ngfa's reader to decide.

# The `views` as a list, and the `metadata` given or else those that Bioconductor objects bring.
inputs_of <- function(views, metadata, assay) {
  if (is_a(views, "MultiAssayExperiment")) {
    inputs <- from_experiments(views, assay)
  } else {
    inputs <- from_list(if (is.null(dim(views))) as.list(views) else with_alternatives(views), assay)
  }
  if (!is.null(metadata)) {
    inputs$metadata <- metadata
  }
  inputs
}

view_arguments <- function(request, views, options) {
  labels <- if (is.null(names(views))) character(length(views)) else names(views)
  if (any(grepl("=", labels, fixed = TRUE))) {
    refuse("A view's name cannot hold '='.")
  }
  suffixes <- file_suffixes(options, labels)
  vapply(seq_along(views), function(i) {
    label <- if (nzchar(labels[i]) || is_file(views[[i]])) labels[i] else paste0("view", i)
    in_columns <- identical(option_for(options, "samples_in", label), "columns")
    file <- written_view(request, views[[i]], sprintf("view '%s'", label), in_columns)
    # The object's own layout comes last, so that it overrules the user's.
    paste0(label, if (nzchar(label)) "=", file[1], suffixes[i], file[-1])
  }, "")
}

is_file <- function(object) is.character(object) && is.null(dim(object)) && length(object) == 1

is_frame <- function(object) is.data.frame(object) || is_a(object, "DataFrame")

is_a <- function(object, class) inherits(object, class) || (isS4(object) && methods::is(object, class))

# Returns the file, and perhaps the options with which it must be read.
written_view <- function(request, view, name, in_columns) {
  if (is_file(view)) {
    path.expand(view)
  } else if (inherits(view, "ngfa_assay")) {
    written_assay(request, view$values, name)
  } else if (is_a(view, "sparseMatrix")) {
    written_sparse(request, if (in_columns) view else Matrix::t(view), name)
  } else if (is_frame(view)) {
    written_frame(request, view, name)
  } else if (length(dim(view)) == 2) {
    saved(plain_matrix(view), file_for(request, name, "rds"))
  } else {
    refuse("A view is a matrix, a data frame or a file, not of class %s.", class(view)[1])
  }
}

written_assay <- function(request, values, name) {
  if (is_a(values, "sparseMatrix")) {
    written_sparse(request, values, name)
  } else {
    c(saved(t(plain_matrix(values)), file_for(request, name, "rds", auto_likelihood = TRUE)), "#samples-in=rows")
  }
}

written_sparse <- function(request, features_by_samples, name) {
  if (any(dim(features_by_samples) == 0)) {
    refuse("The matrix of %s is empty.", name)
  }
  stored <- Reduce(methods::as, c("CsparseMatrix", "generalMatrix", "dMatrix"), features_by_samples)
  unnamed <- vapply(dimnames(stored), is.null, TRUE)
  numbered <- Map(function(word, count) paste0(word, seq_len(count)), c("feature", "sample"), dim(stored))
  dimnames(stored) <- utf8_names(replace(dimnames(stored), unnamed, numbered[unnamed]))
  stored@factors <- list()
  file <- saved(stored, file_for(request, name, "rds", auto_likelihood = TRUE))
  c(file, paste(c("#header=no", "#row-names=no")[unnamed], collapse = ""))
}

written_frame <- function(request, frame, name) {
  frame <- plain_frame(frame, name)
  # Row names that are numbers may be no more than row numbers, but text such as "007" is always a name.
  c(saved(frame, file_for(request, name, "rds")), if (is.character(attr(frame, "row.names"))) "#row-names=yes")
}

written_metadata <- function(request, metadata) {
  if (is_file(metadata)) {
    path.expand(metadata)
  } else if (is_frame(metadata) || is.matrix(metadata)) {
    paste(written_frame(request, metadata, "the metadata"), collapse = "")
  } else {
    refuse("The metadata are a data frame or a file, not of class %s.", class(metadata)[1])
  }
}

written_sample_map <- function(request, map) {
  map <- plain_frame(map, "the sample map")
  if (!is.character(attr(map, "row.names"))) {
    rownames(map) <- NULL
  }
  written_frame(request, map, "the sample map")[1]
}

plain_matrix <- function(values) {
  values <- as.matrix(values)
  attributes(values) <- list(dim = dim(values), dimnames = utf8_names(dimnames(values)))
  values
}

# A frame with no more than ngfa reads. Bioconductor's DataFrame would lose its factors as a matrix.
plain_frame <- function(frame, name) {
  frame <- as.data.frame(frame, optional = TRUE)
  if (any(dim(frame) == 0)) {
    refuse("There are no %s in %s.", if (nrow(frame) == 0) "rows" else "columns", name)
  }
  rows <- .row_names_info(frame, 0L)
  structure(
    lapply(frame, plain_column),
    names = enc2utf8(names(frame)), class = "data.frame", row.names = if (is.character(rows)) enc2utf8(rows) else rows
  )
}

plain_column <- function(column) {
  if (is.factor(column)) {
    structure(as.integer(column), levels = enc2utf8(levels(column)), class = "factor")
  } else if (is.character(column)) {
    enc2utf8(as.vector(column))
  } else {
    column
  }
}

utf8_names <- function(names) {
  if (!is.null(names)) lapply(unname(names), function(side) if (!is.null(side)) enc2utf8(as.character(side)))
}

# Version 2 stores every vector in full, where version 3 may store only a recipe for it.
saved <- function(object, file) {
  saveRDS(object, file, version = 2, compress = FALSE)
  file
}
