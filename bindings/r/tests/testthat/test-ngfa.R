set.seed(1)
samples <- c("007", "NA", "=1+1", "M\u00fcller, \"A\"", paste0("s", 1:56))
truth <- rnorm(60)

view <- function(prefix) {
  values <- outer(truth, rnorm(12)) + rnorm(60 * 12, sd = 0.3)
  dimnames(values) <- list(samples, c("-80C", paste0(prefix, 1:11)))
  values
}

quick_fit <- function(...) ngfa_fit(..., resamples = 0, threads = 1, quiet = TRUE)

test_that("matrices and data frames are fitted, loaded and predicted", {
  genes <- view("g")
  genes[6, 4] <- NA
  lipids <- view("l")
  views <- list("-genes" = genes, "a/b" = as.data.frame(lipids[60:1, ]))
  metadata <- data.frame(sample = samples, dose = truth)
  model <- ngfa_load(quick_fit(views, metadata = metadata, set = list(search = FALSE))$folder)
  expect_identical(rownames(model$scores), samples)
  expect_gt(abs(cor(model$scores[, "factor1"], truth)), 0.9)
  expect_identical(rownames(model$loadings[["a/b"]]), colnames(lipids))
  expect_false(model$summary$settings$search)
  expect_identical(model$factors["factor1", "kind"], "main")
  expect_match(readLines(file.path(model$folder, "report.html"), warn = FALSE), "dose", all = FALSE)
  expect_output(print(model), "60 samples")

  prediction <- predict(model, list("-genes" = genes[1:10, ]), quiet = TRUE)
  expect_true(all(abs(prediction$mean[["a/b"]] - lipids[1:10, ]) < 4 * prediction$sd[["a/b"]]))
})

test_that("sparse and dense matrices may have their samples in columns", {
  views <- list(rna = Matrix::Matrix(t(view("g")), sparse = TRUE), protein = t(view("p")))
  model <- quick_fit(views, samples_in = "columns")
  expect_identical(rownames(model$scores), samples)
  expect_true(all(model$variance_explained[c("rna", "protein"), "factor1"] > 0.5))
})

test_that("warnings and errors are raised as conditions", {
  expect_warning(model <- quick_fit(unname(view("g")), max_iterations = 1), "max-iterations", class = "ngfa_warning")
  expect_identical(rownames(model$scores)[1], "sample1")
  expect_error(quick_fit(view("g"), max_factor = 3), "no option '--max-factor'", class = "ngfa_input_error")
  expect_error(quick_fit(list(1:3)), "not of class integer", class = "ngfa_input_error")
  expect_error(ngfa_load("nowhere"), "does not hold the results", class = "ngfa_input_error")
  launcher <- Sys.getenv("NGFA", "ngfa")
  on.exit(Sys.setenv(NGFA = launcher))
  Sys.setenv(NGFA = "nowhere")
  expect_error(ngfa_fit("genes.csv"), "was not found", class = "ngfa_error")
})
