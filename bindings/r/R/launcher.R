serve_argument <- "--serve-package-1"

# All that an engine takes from its parent when it starts. Once any of it changes, another engine is needed.
current_start <- function(verbose) {
  variables <- unclass(Sys.getenv())
  list(
    words = c(launcher(), serve_argument, if (verbose) "--verbose"),
    folder = getwd(),
    variables = variables[grepl("JAVA|^NGFA|^LOG4J|^PATH$", names(variables))]
  )
}

# The one that the variable NGFA names, or else the package's own, or else the one on the PATH.
launcher <- function() {
  named <- Sys.getenv("NGFA")
  program <- system.file("program", package = "ngfa")
  if (!nzchar(named) && nzchar(program)) {
    # Not every installer keeps a file's permission to be run.
    on_windows <- .Platform$OS.type == "windows"
    return(if (on_windows) file.path(program, "ngfa.cmd") else c("/bin/sh", file.path(program, "ngfa")))
  }
  found <- unname(Sys.which(if (nzchar(named)) path.expand(named) else "ngfa"))
  if (!nzchar(found) && nzchar(named)) {
    fail(sprintf("The launcher '%s', which the variable NGFA names, was not found. Mend or unset NGFA.", named))
  } else if (!nzchar(found)) {
    fail("The ngfa command was not found. Put its folder on the PATH, or set NGFA to its launcher.")
  }
  found
}

fail_to_start <- function(output) {
  text <- paste(sub("^Error: ", "", utils::tail(output, 10)), collapse = "\n")
  if (grepl(serve_argument, text, fixed = TRUE)) {
    fail("The variable NGFA or the PATH names a launcher of another release. Unset NGFA, or update it.")
  }
  advice <- paste(
    "\nTo get Java, run 'conda install -c conda-forge openjdk', 'apt install default-jre-headless' or",
    "'brew install --cask temurin', or download it from https://adoptium.net."
  )
  fail(paste0("ngfa did not start: ", text, if (grepl("Java 17|locate a Java Runtime", text)) advice))
}
