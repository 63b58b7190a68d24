# Views and metadata of 80 patients with two factors, of which the first sets the arm and shortens life.
cohort <- local({
  set.seed(2)
  patients <- paste0("p", 1:80)
  truth <- matrix(rnorm(160), 80, dimnames = list(patients, NULL))
  drawn <- function(prefix) {
    values <- cbind(outer(truth[, 1], rep(c(2, -2), 5)), outer(truth[, 2], rep(c(1, -1), 5))) + rnorm(1600, sd = 0.3)
    colnames(values) <- paste0(prefix, 1:20)
    values
  }
  sheet <- data.frame(
    arm = factor(ifelse(truth[, 1] > 0, "high", "low"), c("low", "high")), months = rexp(80, exp(truth[, 1])),
    died = rep(c(TRUE, TRUE, TRUE, FALSE), 20), row.names = patients
  )
  list(views = list(genes = drawn("g"), lipids = drawn("l")), sheet = sheet, truth = truth)
})

fit_once <- function(views = cohort$views, ...) ngfa_fit(views, ..., resamples = 0, quiet = TRUE)

findings <- ngfa_fit(
  cohort$views, metadata = cohort$sheet[80:1, ], survival = c("months", "died"), outcome = "arm", quiet = TRUE
)

with_variables <- function(variables, code) {
  previous <- Sys.getenv(names(variables), NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names(previous))
    if (any(!is.na(previous))) do.call(Sys.setenv, as.list(previous[!is.na(previous)]))
  })
  do.call(Sys.setenv, as.list(variables))
  code
}
