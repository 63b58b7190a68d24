# One command. It hands the user's objects to the engine in temporary files, which are removed when `work` returns.
with_request <- function(work) {
  request <- new.env(parent = emptyenv())
  request$scratch <- tempfile("ngfa")
  dir.create(request$scratch)
  on.exit(unlink(request$scratch, recursive = TRUE))
  request$scratch <- normalizePath(request$scratch, "/")
  request$objects <- list()
  work(request)
}

# A new file for an object, which messages will call by this name.
file_for <- function(request, name, ending, auto_likelihood = FALSE) {
  file <- file.path(request$scratch, sprintf("object%d.%s", length(request$objects), ending))
  request$objects <- c(request$objects, list(list(file = file, name = name, auto = auto_likelihood)))
  file
}

# The folder for results that are read before the request ends.
results_folder <- function(request, out) {
  if (is.null(out)) file.path(request$scratch, "results") else path.expand(out)
}

# Shows the kinds of reply in `shown` as messages, unless the option quiet is set. Returns the lines of the result.
run <- function(request, command, arguments, options, shown = c("notice", "result")) {
  force(arguments)
  words <- c(command, flags(with_files(request, options)), "--", arguments)
  send(request, words, if (!isTRUE(options[["quiet"]])) shown, isTRUE(options[["verbose"]]))
}

send <- function(request, words, shown = NULL, verbose = FALSE) {
  force(words)
  said <- new.env(parent = emptyenv())
  listen <- function(kind, text) {
    said[[kind]] <- c(said[[kind]], text)
    if (kind %in% shown) message(text)
  }
  status <- ask_engine(verbose = verbose, listener = listen, request = list(
    arguments = as.list(enc2utf8(unname(words))), scratch = request$scratch, objects = request$objects,
    hidden = as.list(request$hidden)
  ))
  for (text in said$warning) warn(text)
  if (status != done) {
    fail(paste(said$error, collapse = " "), bad_input = status == bad_input)
  }
  structure(as.character(said$result), warnings = as.character(said$warning))
}
