view_arguments <- function(views, numbers, folder, samples_in_columns) {
  labels <- if (is.null(names(views))) character(length(views)) else names(views)
  if (any(grepl("=", labels, fixed = TRUE))) {
    fail("A view's name cannot hold '='.", bad_input = TRUE)
  }
  vapply(seq_along(views), function(i) {
    file <- written(views[[i]], numbers, file.path(folder, paste0("view", i)), samples_in_columns)
    if (nzchar(labels[i])) paste0(labels[i], "=", file) else file
  }, "")
}

# Returns the argument by which the command reads the view.
written <- function(view, numbers, stem, samples_in_columns) {
  if (is.character(view) && is.null(dim(view)) && length(view) == 1) {
    path.expand(view)
  } else if (inherits(view, "sparseMatrix")) {
    written_sparse(if (samples_in_columns) view else Matrix::t(view), stem)
  } else if (is.data.frame(view)) {
    written_frame(view, numbers, paste0(stem, ".csv"))
  } else if (length(dim(view)) == 2) {
    view <- as.matrix(view)
    certain <- is.numeric(view) || !is.null(rownames(view))
    written_table(asplit(view, 2), colnames(view), rownames(view), certain, paste0(stem, ".csv"))
  } else {
    fail(sprintf("A view is a matrix, a data frame or a file, not of class %s.", class(view)[1]), bad_input = TRUE)
  }
}

written_sparse <- function(features_by_samples, folder) {
  if (is.null(rownames(features_by_samples)) || is.null(colnames(features_by_samples))) {
    fail("A sparse matrix needs names for its rows and columns.", bad_input = TRUE)
  }
  dir.create(folder)
  # writeMM would write NA as 1e308.
  entries <- Matrix::mat2triplet(methods::as(methods::as(features_by_samples, "generalMatrix"), "dMatrix"))
  write_utf8(c(
    "%%MatrixMarket matrix coordinate real general",
    paste(nrow(features_by_samples), ncol(features_by_samples), length(entries$x)),
    sprintf("%d %d %.17g", entries$i, entries$j, entries$x)
  ), file.path(folder, "matrix.mtx"))
  write_utf8(rownames(features_by_samples), file.path(folder, "features.tsv"))
  write_utf8(colnames(features_by_samples), file.path(folder, "barcodes.tsv"))
  folder
}

# Unless it is certain that `rows`, which may be NULL, are all the names that there are, the command looks for others.
written_table <- function(columns, headings, rows, certain, file, types = NULL) {
  fields <- unname(lapply(c(if (!is.null(rows)) list(rows), columns), as_fields))
  header <- if (!is.null(headings)) paste(c(if (!is.null(rows)) "", as_fields(headings)), collapse = ",")
  write_utf8(c(header, types, do.call(paste, c(fields, sep = ","))), file)
  sprintf(
    "%s#separator=comma#decimal=point#header=%s#row-names=%s", file, if (is.null(header)) "no" else "yes",
    if (!certain) "auto" else if (is.null(rows)) "no" else "yes"
  )
}

# write.csv would round to 15 digits.
as_fields <- function(values) {
  if (is.numeric(values)) {
    sprintf("%.17g", as.double(values))
  } else {
    ifelse(is.na(values), "NA", paste0("\"", gsub("\"", "\"\"", enc2utf8(as.character(values)), fixed = TRUE), "\""))
  }
}

write_utf8 <- function(lines, file) {
  writeLines(enc2utf8(lines), file, useBytes = TRUE)
}
