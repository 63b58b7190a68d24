switches <- c("allow_external", "collect", "fill", "force", "full", "quick", "resume", "verbose")

# The command takes these for one view only behind the name of its file.
of_one_file <- c(
  "top_features", "samples_in", "layout", "header", "row_names", "skip", "separator", "decimal", "encoding", "missing",
  "sheet", "drop", "keep", "name_column", "long_columns", "match_names"
)

is_by_file <- function(key, value) key %in% of_one_file && !is.null(names(value))

flags <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("Every option needs a name, as in max_factors = 10.")
  }
  unlist(use.names = FALSE, Map(function(key, value) {
    flag <- paste0("--", gsub("_", "-", key, fixed = TRUE))
    if (key %in% switches) {
      if (isTRUE(value)) flag
    } else if (length(value) > 0 && key != "quiet" && !is_by_file(key, value)) {
      items <- vapply(value, option_text, "", USE.NAMES = FALSE)
      items <- if (is.null(names(value))) items else paste0(names(value), ifelse(nzchar(names(value)), "=", ""), items)
      paste0(flag, "=", if (key %in% c("set", "plugins")) items else paste(items, collapse = ","))
    }
  }, names(options), options))
}

option_text <- function(value) {
  texts <- if (is.numeric(value)) {
    vapply(value, format, "", scientific = FALSE, digits = 15, decimal.mark = ".")
  } else if (is.logical(value)) {
    tolower(value)
  } else {
    as.character(value)
  }
  paste(texts, collapse = ",")
}

# The value of an option for one view, whether it was given for all or by view.
option_for <- function(options, key, view) {
  if (is_by_file(key, options[[key]])) as.list(options[[key]])[[view]] else options[[key]]
}

# For each view, its settings from the named lists, as in "#top-features=500".
file_suffixes <- function(options, views) {
  suffixes <- character(length(views))
  for (key in Filter(function(key) is_by_file(key, options[[key]]), names(options))) {
    for (view in names(options[[key]])) {
      require_among(view, views[nzchar(views)], sprintf("view for %s with the name", key))
      text <- option_text(options[[key]][[view]])
      if (grepl("#", text, fixed = TRUE)) {
        refuse("%s cannot hold '#' for the view '%s' alone. Give it for all views.", key, view)
      }
      own <- views == view
      suffixes[own] <- paste0(suffixes[own], "#", gsub("_", "-", key, fixed = TRUE), "=", text)
    }
  }
  suffixes
}

# The options, with a file in the place of each table and each list of sets.
with_files <- function(request, options) {
  if (!is.null(options[["metadata"]])) {
    options[["metadata"]] <- written_metadata(request, options[["metadata"]])
  }
  if (is_frame(options[["sample_map"]])) {
    options[["sample_map"]] <- written_sample_map(request, options[["sample_map"]])
  }
  for (key in intersect(c("sets", "informed_by"), names(options))) {
    given <- options[[key]]
    options[[key]] <- if (is.list(given)) written_sets(request, given, key) else if (!is.null(given)) path.expand(given)
  }
  options
}

written_sets <- function(request, sets, key) {
  if (is.data.frame(sets) || is.null(names(sets))) {
    refuse("%s must be a file, or a list with the members of each set under its name.", key)
  }
  fields <- Map(function(name, members) c(name, "", as.character(members)), names(sets), sets)
  broken <- vapply(fields, function(set) any(grepl("[\t\r\n]", set)), TRUE)
  if (any(broken)) {
    refuse("Set '%s' of %s has a tab or a line break in a name.", names(sets)[broken][1], key)
  }
  file <- file_for(request, sprintf("the argument '%s'", key), "gmt")
  writeLines(enc2utf8(vapply(fields, paste, "", collapse = "\t")), file, useBytes = TRUE)
  file
}
