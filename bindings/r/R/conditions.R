fail <- function(message, bad_input = FALSE) {
  stop(errorCondition(message, class = c(if (bad_input) "ngfa_input_error", "ngfa_error")))
}

refuse <- function(format, ...) fail(sprintf(format, ...), bad_input = TRUE)

warn <- function(message) warning(warningCondition(message, class = "ngfa_warning"))

require_among <- function(name, known, kind) {
  if (length(name) != 1 || !name %in% known) {
    choices <- if (length(known) == 0) "none" else toString(utils::head(known, 40))
    refuse("There is no %s '%s'. Choose among: %s.", kind, toString(name), choices)
  }
}
