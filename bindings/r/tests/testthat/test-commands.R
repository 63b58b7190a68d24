test_that("a model has the tables of its findings, and a summary of them", {
  expect_identical(findings$metadata$arm, cohort$sheet$arm)
  expect_gt(findings$outcome$value[findings$outcome$metric == "auc"][1], 0.9)
  expect_true(all(findings$sharing$q < 0.05))
  expect_identical(dimnames(findings$loadings_sd$genes), dimnames(findings$loadings$genes))
  expect_identical(ngfa_table(findings, "noise/genes")$feature, colnames(cohort$views$genes))
  expect_setequal(summary(findings)$associations$column, c("arm", "months"))
  expect_output(print(summary(findings)), "2 factors of 80 samples")
})

test_that("a prediction has the outcome, the retests and the data handed back", {
  genes <- cohort$views$genes
  genes[1, 1] <- NA
  new <- predict(findings, list(genes = genes), cohort$sheet, fill = TRUE, remove = "factor1", quiet = TRUE)
  expect_lt(abs(new$filled$genes[1, 1] - cohort$views$genes[1, 1]), 1.2)
  expect_identical(new$filled$genes[-1, ], genes[-1, ])
  expect_lt(sd(new$corrected$genes[, "g2"]), 0.5)
  expect_gt(mean((new$predicted_outcome[, "arm=high"] > 0.5) == (cohort$sheet$arm == "high")), 0.9)
  expect_true(all(new$retests$holds == "yes") && nrow(new$retests) > 0)
})

test_that("a model works after its folder is gone", {
  model <- fit_once()
  unlink(model$folder, recursive = TRUE)
  model <- unserialize(serialize(model, NULL))
  expect_gt(cor(predict(model, cohort$views, quiet = TRUE)$scores[, 1], model$scores[, 1]), 0.99)
  expect_true(all(abs(ngfa_compare(model, findings, quiet = TRUE)$r) > 0.95))
})

test_that("sets are tested, a model is exported, and views are inspected", {
  tests <- ngfa_enrich(findings, list("007" = paste0("g", c(1, 3, 5, 7, 9)), mixed = paste0("g", 8:13)), quiet = TRUE)
  expect_identical(tests$set[which.min(tests$p)], "007")
  file <- ngfa_export(findings, tempfile(fileext = ".h5mu"), cohort$views, quiet = TRUE)
  expect_match(ngfa_inspect(file, quiet = TRUE), "arm: 2 labels", all = FALSE)
  expect_output(print(ngfa_methods("cvi")), "max-factors")
})

test_that("a config is simulated and run", {
  config <- tempfile(fileext = ".yaml")
  writeLines(c(
    "repeats: 3", "methods: [cvi]", "metrics: [factors]",
    "datasets: {tiny: {simulator: sparse-factors, samples: 30, features: 20, views: {a: ss, b: s.}}}"
  ), config)
  drawn <- ngfa_simulate(config, set = list(repeats = 1), quiet = TRUE)
  expect_identical(dim(drawn[[grep("^[^/]+/a$", names(drawn))]]), c(30L, 20L))
  expect_identical(ngfa_run(config, tempfile(), set = list(repeats = 2), quiet = TRUE)$summary$n, 2L)
})

test_that("the paper's configs come with the package", {
  file.create(occupied <- tempfile())
  expect_error(ngfa_paper(occupied, quick = TRUE, full = TRUE), "--quick or --full", class = "ngfa_input_error")
  expect_error(ngfa_paper(occupied, quick = TRUE, quiet = TRUE), basename(occupied), class = "ngfa_error")
})

test_that("settings go by view, and only a sparse matrix has its likelihood chosen", {
  counts <- round(exp(cohort$views$genes / 2))
  views <- list(dense = counts, sparse = Matrix::Matrix(counts, sparse = TRUE), turned = t(cohort$views$lipids))
  model <- fit_once(views, samples_in = list(turned = "columns"), top_features = c(turned = 7))
  expect_identical(model$summary$settings$likelihood, "gaussian,sparse=counts")
  expect_identical(vapply(model$loadings, nrow, 1L), c(dense = 20L, sparse = 20L, turned = 7L))
  expect_error(fit_once(top_features = list(gens = 5)), "'gens'", class = "ngfa_input_error")
})

test_that("messages name the views, and quiet hides no warning about the joining of samples", {
  views <- list(genes = cohort$views$genes, lipids = unname(cohort$views$lipids))
  expect_warning(fit_once(views), "^View 'lipids' has no sample names", class = "ngfa_warning")
  views$lipids <- Matrix::Matrix(views$lipids, sparse = TRUE)
  expect_warning(fit_once(views), "^View 'lipids' has no sample names", class = "ngfa_warning")
  views$genes[2, 3] <- Inf
  expect_error(fit_once(views), "^View 'genes', row 2, ", class = "ngfa_input_error")
  said <- capture_messages(ngfa_fit(cohort$views, resamples = 0))
  expect_match(said, "Found 2 factors", all = FALSE)
  expect_false(any(grepl(basename(tempdir()), said, fixed = TRUE)))
})

test_that("the first level of a factor is the reference", {
  effects <- fit_once(metadata = cohort$sheet["arm"], covariates = "arm")$effects$genes
  expect_identical(colnames(effects), "arm=high")
  expect_gt(effects["g1", "arm=high"], 1)
})
