run_on_views <- function(command, model, views, metadata, options) {
  scratch <- tempfile("ngfa")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  views <- lapply(if (is.null(dim(views))) views else list(data = views), as_plain)
  metadata <- as_plain(metadata)
  numbers <- row_numbers(views)
  if (is.data.frame(metadata)) {
    options$metadata <- written_metadata(metadata, numbers, file.path(scratch, "metadata.csv"))
  } else if (!is.null(metadata)) {
    options$metadata <- written(metadata, numbers, file.path(scratch, "metadata"), FALSE)
  }
  given <- view_arguments(views, numbers, scratch, identical(options[["samples_in"]], "columns"))
  run(c(command, flags(options), "--", model, given), isTRUE(options[["quiet"]]))
}

run <- function(words, quiet) {
  launcher <- Sys.which(Sys.getenv("NGFA", "ngfa"))
  if (!nzchar(launcher)) {
    fail("The ngfa command was not found. Put its folder on the PATH, or set NGFA to its launcher.")
  }
  # R's own warning about the exit status says less than the error below.
  lines <- suppressWarnings(system2(launcher, shQuote(words), stdout = TRUE, stderr = TRUE))
  status <- attr(lines, "status")
  Encoding(lines) <- "UTF-8"
  after <- function(prefix) substring(lines[startsWith(lines, prefix)], nchar(prefix) + 1)
  if (!quiet) {
    for (line in lines[!grepl("^(Warning|Error): ", lines)]) message(line)
  }
  for (text in after("Warning: ")) warning(warningCondition(text, class = "ngfa_warning"))
  if (isTRUE(status == 2)) {
    fail(paste(after("Error: "), collapse = " "), bad_input = TRUE)
  } else if (!is.null(status)) {
    # Java's own failures give their cause above the line of the error.
    fail(paste(c(sprintf("ngfa ended with status %d:", status), utils::tail(lines, 5)), collapse = "\n"))
  }
}

fail <- function(message, bad_input = FALSE) {
  stop(errorCondition(message, class = c(if (bad_input) "ngfa_input_error", "ngfa_error")))
}

flags <- function(options) {
  if (!all(nzchar(names(options)))) {
    fail("Every option needs a name, as in max_factors = 10.", bad_input = TRUE)
  }
  unlist(use.names = FALSE, Map(function(key, value) {
    flag <- paste0("--", gsub("_", "-", key, fixed = TRUE))
    if (key %in% c("force", "resume", "quiet", "verbose")) {
      if (isTRUE(value)) flag
    } else if (length(value) > 0) {
      items <- vapply(value, option_text, "", USE.NAMES = FALSE)
      items <- if (is.null(names(value))) items else paste0(names(value), ifelse(nzchar(names(value)), "=", ""), items)
      paste0(flag, "=", if (key == "set") items else paste(items, collapse = ","))
    }
  }, names(options), options))
}

option_text <- function(value) {
  if (is.logical(value)) tolower(value) else format(value, scientific = FALSE, digits = 15, decimal.mark = ".")
}
