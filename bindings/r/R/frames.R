# Bioconductor's DataFrame, as from colData(), would lose its factors as a matrix.
as_plain <- function(table) {
  if (inherits(table, "DataFrame")) as.data.frame(table, optional = TRUE) else table
}

# What the row numbers of the views' data frames mean. If no frame was sorted or filtered, they are "untouched", and
# say no more than the rows' order. Else they are the "key", or the "fallback" if each frame may have a column of names.
row_numbers <- function(views) {
  numbered <- Filter(is_numbered, views)
  if (all(vapply(numbered, function(frame) is_untouched(frame) || has_own_numbers(frame, numbered), TRUE))) {
    "untouched"
  } else if (all(vapply(numbered, may_have_names, TRUE))) {
    "fallback"
  } else {
    "key"
  }
}

is_numbered <- function(frame) is.data.frame(frame) && is.integer(attr(frame, "row.names"))

is_untouched <- function(frame) .row_names_info(frame) <= 0

# Whether the numbers name the rows of an untouched frame in their own way, sharing none with it.
has_own_numbers <- function(frame, others) {
  all(attr(frame, "row.names") > nrow(frame)) && nrow(frame) %in% vapply(Filter(is_untouched, others), nrow, 1L)
}

is_whole <- function(values) is.numeric(values) && isTRUE(all(values == round(values)))

may_have_names <- function(frame) {
  heading <- "^((?i:(.*[ _.-])?id|(sample|patient|subject|donor)([ _.-]?(id|no|number))?)|.*[a-z]I[dD])$"
  ids <- frame[grepl(heading, names(frame), perl = TRUE)]
  !all(vapply(frame, is.numeric, TRUE)) || any(vapply(ids, is_whole, TRUE))
}

# The command leaves factors out of a view, since they come as text.
written_frame <- function(frame, numbers, file) {
  columns <- as.list(frame)
  if (any(vapply(columns, is.numeric, TRUE))) {
    labels <- vapply(columns, function(column) is.factor(column) && anyDuplicated(column) > 0, TRUE)
    columns[labels] <- lapply(columns[labels], function(column) ifelse(is.na(column), NA, paste("level", column)))
  }
  named <- !is_numbered(frame) || numbers == "key"
  rows <- if (named || numbers == "fallback" || !is_untouched(frame)) rownames(frame)
  written_table(columns, names(frame), rows, named || !may_have_names(frame), file)
}

# Factors are declared in a row of types, as QIIME does.
written_metadata <- function(frame, numbers, file) {
  untouched <- is_numbered(frame) && is_untouched(frame)
  rows <- if (!untouched || (numbers != "untouched" && !starts_with_names(frame))) rownames(frame)
  types <- c(if (!is.null(rows)) "", ifelse(vapply(frame, is.factor, TRUE), "categorical", ""))
  declared <- if (any(nzchar(types))) paste(c(types, "#q2:types"), collapse = ",")
  certain <- !is_numbered(frame) || (numbers == "key" && !untouched)
  written_table(as.list(frame), names(frame), rows, certain, file, declared)
}

starts_with_names <- function(frame) {
  ncol(frame) > 0 && anyDuplicated(frame[[1]]) == 0 && (!is.numeric(frame[[1]]) || is_whole(frame[[1]]))
}
