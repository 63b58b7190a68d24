# The one Java process that serves R, over its standard streams. Its fields are the `process`, the `start`
# that it had, and the `owner` that started it.
engine <- new.env(parent = emptyenv())

done <- 0
bad_input <- 2

# Runs a command, passes on the kind and text of each reply, and returns the exit status.
ask_engine <- function(request, listener, verbose) {
  leave_to_parent()
  start <- current_start(verbose)
  status <- NA
  # An interrupt leaves a command running, and a failure such as a full heap may leave anything behind.
  on.exit(if (!status %in% c(done, bad_input)) ngfa_stop_engine())
  if (!identical(engine$start, start) || !engine$process$is_alive()) {
    ngfa_stop_engine()
    start_engine(start)
  }
  send_line(jsonlite::toJSON(request, auto_unbox = TRUE))
  end <- read_until("status", listener)
  if (is.null(end$text)) {
    engine$process$wait()
    cause <- sprintf("ngfa ended with status %d. The next call starts it anew.", engine$process$get_exit_status())
    fail(paste(c(cause, utils::tail(end$last, 5)), collapse = "\n"))
  }
  status <- as.integer(end$text)
  status
}

start_engine <- function(start) {
  engine$process <- processx::process$new(
    start$words[1], start$words[-1],
    stdin = "|", stdout = "|", stderr = "2>&1", encoding = "UTF-8", windows_hide_window = TRUE
  )
  engine$owner <- Sys.getpid()
  ready <- read_until("ready", function(kind, text) NULL)
  if (is.null(ready$text)) {
    fail_to_start(ready$last)
  }
  engine$start <- start
}

# If the engine has ended, writing fails and reading then says why.
send_line <- function(line) {
  rest <- charToRaw(enc2utf8(paste0(line, "\n")))
  while (length(rest) > 0) {
    rest <- tryCatch(engine$process$write_input(rest), error = function(failure) raw())
  }
}

# Returns the `text` of the next reply of this kind, or else the `last` lines before the engine ended.
read_until <- function(wanted, listener) {
  last <- character()
  while (engine$process$is_incomplete_output()) {
    engine$process$poll_io(1000)
    for (line in engine$process$read_output_lines()) {
      reply <- regmatches(line, regexec("\036([a-z]+) (.*)", line))[[1]]
      reply <- if (length(reply) == 0) c("notice", line) else reply[-1]
      if (reply[1] == wanted) {
        return(list(text = reply[2]))
      }
      last <- c(utils::tail(last, 9), reply[2])
      listener(reply[1], reply[2])
    }
  }
  list(last = last)
}

# In a fork, forgets the parent's engine. It stays referenced, since the garbage collector would end it.
leave_to_parent <- function() {
  if (!is.null(engine$process) && engine$owner != Sys.getpid()) {
    engine$inherited <- c(engine$inherited, engine$process)
    engine$process <- engine$start <- NULL
  }
}

# The engine ends when its input does. An interrupted fit takes up to five seconds to save a last checkpoint.
ngfa_stop_engine <- function() {
  leave_to_parent()
  process <- engine$process
  engine$process <- engine$start <- NULL
  if (!is.null(process)) {
    on.exit(process$kill())
    close(process$get_input_connection())
    process$wait(10000)
  }
  invisible()
}

.onUnload <- function(libpath) ngfa_stop_engine()
