# Reads the tables that the commands write. Names are read as text, so that 007 and NA stay as they are.

users_names <- c("column", "dataset", "direction", "from", "leading", "method", "set", "view")

read_cells <- function(file, header) {
  utils::read.csv(
    file, header = header, colClasses = "character", na.strings = character(), encoding = "UTF-8", check.names = FALSE
  )
}

read_matrix <- function(file) {
  text <- as.matrix(read_cells(file, header = FALSE))
  values <- text[-1, -1, drop = FALSE]
  values[values == "NA"] <- NA
  matrix(as.numeric(values), nrow(values), ncol(values), dimnames = list(unguard(text[-1, 1]), unguard(text[1, -1])))
}

# A table with a test or a measure in each row, or NULL if there is no such file.
read_records <- function(file) {
  if (file.exists(file)) {
    table <- read_cells(file, header = TRUE)
    is_names <- names(table) %in% users_names | seq_along(table) == 1
    table[is_names] <- lapply(table[is_names], unguard)
    table[!is_names] <- lapply(table[!is_names], utils::type.convert, as.is = TRUE)
    stats::setNames(table, unguard(names(table)))
  }
}

# The same, with the first column as the rows' names.
read_named_records <- function(file) {
  table <- read_records(file)
  if (!is.null(table)) data.frame(table[-1], row.names = table[[1]], check.names = FALSE)
}

# The matrices of those views that have one in the folder.
by_view <- function(folder, summary) {
  files <- stats::setNames(file.path(folder, summary$views$file), summary$views$name)
  if (dir.exists(folder)) lapply(files[file.exists(files)], read_matrix)
}

# The metadata as ngfa joined them with the samples. Labels are in the order of the given frame's factors.
read_metadata <- function(file, samples, given) {
  if (file.exists(file)) {
    columns <- jsonlite::fromJSON(file, simplifyVector = FALSE)
    columns <- Map(function(cells, name) {
      values <- unlist(replace(cells, vapply(cells, is.null, TRUE), NA))
      order <- if (is_frame(given)) levels(given[[name]])
      if (is.character(values)) factor(values, union(intersect(order, values), sort(values))) else as.numeric(values)
    }, columns, names(columns))
    data.frame(columns, row.names = samples, check.names = FALSE)
  }
}

# Takes away the apostrophe that keeps a spreadsheet from running a name as a formula.
unguard <- function(names) {
  sub("^'(?='* *[=+@\t\r-])(?!'*[+-]\\d+(\\.\\d+)?([eE][+-]?\\d+)?$)", "", unname(names), perl = TRUE)
}
