view_arguments <- function(views, folder, samples_in_columns) {
  if (!is.null(dim(views))) {
    views <- list(data = views)
  }
  labels <- if (is.null(names(views))) character(length(views)) else names(views)
  if (any(grepl("=", labels, fixed = TRUE))) {
    fail("A view's name cannot hold '='.", bad_input = TRUE)
  }
  vapply(seq_along(views), function(i) {
    file <- written(views[[i]], file.path(folder, paste0("view", i)), samples_in_columns)
    if (nzchar(labels[i])) paste0(labels[i], "=", file) else file
  }, "")
}

# Returns the argument by which the command reads the view.
written <- function(view, stem, samples_in_columns) {
  if (is.character(view) && is.null(dim(view)) && length(view) == 1) {
    path.expand(view)
  } else if (inherits(view, "sparseMatrix")) {
    written_sparse(if (samples_in_columns) view else Matrix::t(view), stem)
  } else if (length(dim(view)) == 2) {
    written_table(if (is.data.frame(view)) view else as.matrix(view), paste0(stem, ".csv"))
  } else {
    fail(sprintf("A view is a matrix, a data frame or a file, not of class %s.", class(view)[1]), bad_input = TRUE)
  }
}

written_sparse <- function(features_by_samples, folder) {
  if (is.null(rownames(features_by_samples)) || is.null(colnames(features_by_samples))) {
    fail("A sparse matrix needs names for its rows and columns.", bad_input = TRUE)
  }
  dir.create(folder)
  Matrix::writeMM(features_by_samples, file.path(folder, "matrix.mtx"))
  write_utf8(rownames(features_by_samples), file.path(folder, "features.tsv"))
  write_utf8(colnames(features_by_samples), file.path(folder, "barcodes.tsv"))
  folder
}

# A data frame whose rows are merely counted has its names in a column of text, or has none.
written_table <- function(table, file) {
  columns <- if (is.data.frame(table)) as.list(table) else asplit(table, 2)
  rows <- if (!is.data.frame(table) || .row_names_info(table) > 0) rownames(table)
  fields <- unname(lapply(c(if (!is.null(rows)) list(rows), columns), as_fields))
  header <- if (!is.null(colnames(table))) paste(c(if (!is.null(rows)) "", as_fields(colnames(table))), collapse = ",")
  write_utf8(c(header, do.call(paste, c(fields, sep = ","))), file)
  sprintf(
    "%s#separator=comma#decimal=point#header=%s#row-names=%s", file, if (is.null(header)) "no" else "yes",
    if (!is.null(rows)) "yes" else if (all(vapply(columns, is.numeric, TRUE))) "no" else "auto"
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
