test_that("one engine serves all calls, and another follows a crash", {
  ngfa_methods("cvi")
  first <- engine$process
  fit_once()
  expect_identical(engine$process$get_pid(), first$get_pid())
  crash <- function(condition) {
    first$kill(close_connections = FALSE)
    invokeRestart("muffleMessage")
  }
  long_fit <- function() ngfa_fit(cohort$views, likelihood = "auto", method = "gibbs", max_iterations = 1e7)
  expect_error(withCallingHandlers(long_fit(), message = crash), "ended with status", class = "ngfa_error")
  expect_identical(ncol(fit_once()$scores), 2L)
})

test_that("an interrupt stops the fit", {
  skip_on_os("windows")
  ngfa_methods("cvi")
  first <- engine$process
  interrupt <- function(condition) {
    tools::pskill(Sys.getpid(), tools::SIGINT)
    invokeRestart("muffleMessage")
  }
  long_fit <- function() ngfa_fit(cohort$views, likelihood = "auto", restarts = 1000)
  ending <- tryCatch(withCallingHandlers(long_fit(), message = interrupt), interrupt = function(signal) "interrupted")
  expect_identical(ending, "interrupted")
  expect_false(first$is_alive())
  expect_identical(ncol(fit_once()$scores), 2L)
})

test_that("a fork starts an engine of its own, and leaves its parent's alone", {
  skip_on_os("windows")
  scores <- fit_once()$scores
  own <- engine$process$get_pid()
  forked <- parallel::mccollect(parallel::mcparallel({
    result <- list(scores = fit_once()$scores, engine = engine$process$get_pid())
    gc()
    result
  }))[[1]]
  expect_equal(forked$scores, scores)
  expect_false(forked$engine == own)
  fit_once()
  expect_identical(engine$process$get_pid(), own)
})

test_that("without Java, the error says how to get it", {
  with_variables(c(JAVA_HOME = tempdir()), expect_error(fit_once(), "Java 17.*To get Java", class = "ngfa_error"))
})
