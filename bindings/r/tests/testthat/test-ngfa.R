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

is_shared <- function(model) all(model$variance_explained[, "factor1"] > 0.5)

test_that("a sorted or filtered data frame is joined by its row numbers, or by a column of names", {
  genes <- data.frame(view("g"), row.names = NULL)
  lipids <- data.frame(view("l"), row.names = NULL)
  sheet <- data.frame(arm = c("a", "b"))[rep(1:2, 30), , drop = FALSE]
  rownames(sheet) <- NULL
  for (rows in list(order(truth), which(truth > -1))) {
    model <- quick_fit(list(genes = genes, lipids = lipids[rows, ]), metadata = sheet, covariates = "arm")
    expect_identical(rownames(model$scores), as.character(1:60))
    expect_true(is_shared(model))
  }
  for (ids in list(paste0("p", 1:60), 1001:1060)) {
    turned <- data.frame(sample_id = ids, lipids)[60:1, ]
    rownames(turned) <- NULL
    for (other in list(turned, turned[order(turned$l1), ])) {
      model <- quick_fit(list(genes = data.frame(sample_id = ids, genes), lipids = other))
      expect_identical(rownames(model$scores), as.character(ids))
      expect_true(is_shared(model))
    }
  }
  expect_identical(rownames(quick_fit(list(genes = view("g"), lipids = lipids))$scores), samples)
  rownames(genes) <- 1060:1001
  expect_identical(rownames(quick_fit(list(genes = genes, lipids = lipids))$scores), as.character(1060:1001))
})

test_that("a factor holds labels in a fit and a prediction, also in a DataFrame", {
  batch <- rep(1:3, 20)
  genes <- data.frame(view("g") + 5 * (batch == 2), plate = factor(batch))
  sheet <- data.frame(batch = factor(batch), age = 1:60 %% 7, row.names = samples)
  # Stands in for Bioconductor's class, which is no data frame but has dimensions and can become one.
  registerS3method("as.data.frame", "DataFrame", function(x, ...) x$frame)
  registerS3method("dim", "DataFrame", function(x) dim(x$frame))
  by_column <- data.frame(sheet, sample = samples, row.names = NULL)
  for (metadata in list(by_column, structure(list(frame = sheet), class = c("DFrame", "DataFrame")))) {
    model <- quick_fit(list(genes = genes), metadata = metadata, covariates = c("batch", "age"))
    effects <- read_matrix(file.path(model$folder, "effects", "genes.csv"))
    expect_identical(colnames(effects), c("batch=2", "batch=3", "age"))
    expect_false("plate" %in% rownames(effects))
    predicted <- rowMeans(predict(model, metadata = metadata, quiet = TRUE)$mean$genes)
    expect_lt(abs(mean(predicted[batch == 2]) - mean(predicted[batch == 3]) - 5), 0.3)
  }
})

test_that("NA in a sparse matrix is missing, and Inf is refused", {
  genes <- view("g")
  genes[6, 4] <- NA
  model <- expect_no_warning(quick_fit(list(genes = Matrix::Matrix(genes, sparse = TRUE))))
  expect_equal(model$scores, quick_fit(list(genes = genes))$scores, tolerance = 1e-4)
  genes[6, 4] <- Inf
  expect_error(quick_fit(list(genes = Matrix::Matrix(genes, sparse = TRUE))), "'Inf'", class = "ngfa_input_error")
})

test_that("warnings and errors are raised as conditions", {
  expect_warning(model <- quick_fit(unname(view("g")), max_iterations = 1), "max-iterations", class = "ngfa_warning")
  expect_identical(rownames(model$scores)[1], "sample1")
  expect_error(quick_fit(view("g"), max_factor = 3), "no option '--max-factor'", class = "ngfa_input_error")
  expect_error(quick_fit(list(1:3)), "not of class integer", class = "ngfa_input_error")
  expect_error(ngfa_load("nowhere"), "does not hold the results", class = "ngfa_input_error")
  with_variables(c(NGFA = "nowhere"), expect_error(ngfa_fit("genes.csv"), "was not found", class = "ngfa_error"))
})
