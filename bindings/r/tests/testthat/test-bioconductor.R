skip_if_not_installed("SingleCellExperiment")
skip_if_not_installed("MultiAssayExperiment")

genes <- t(cohort$views$genes)
lipids <- t(cohort$views$lipids)
truth <- cohort$truth[, 1]
follows_truth <- function(scores) abs(cor(scores[, "factor1"], truth)) > 0.95

test_that("a SummarizedExperiment brings its assay and its colData, and takes the results", {
  experiment <- SummarizedExperiment::SummarizedExperiment(list(raw = 0 * genes, kept = genes), colData = cohort$sheet)
  model <- fit_once(experiment, assay = "kept", survival = c("months", "died"), top_features = 18)
  expect_identical(model$metadata$arm, cohort$sheet$arm)
  expect_true("cox" %in% model$associations$test)
  annotated <- ngfa_annotate(model, experiment)
  expect_true(follows_truth(SummarizedExperiment::colData(annotated)))
  loadings <- SummarizedExperiment::rowData(annotated)$ngfa_loadings
  expect_identical(loadings[rownames(model$loadings$data), ], model$loadings$data)
  expect_identical(sum(is.na(loadings[, 1])), 2L)
  expect_true(follows_truth(predict(model, experiment, assay = "kept", quiet = TRUE)$scores))
  expect_error(fit_once(experiment, assay = "counts"), "Choose among: raw, kept", class = "ngfa_input_error")
})

test_that("a SingleCellExperiment has sparse counts, and its alternative experiments are views", {
  cells <- SingleCellExperiment::SingleCellExperiment(
    list(counts = Matrix::Matrix(round(exp(genes / 2)), sparse = TRUE)), colData = cohort$sheet["arm"],
    altExps = list(lipids = SummarizedExperiment::SummarizedExperiment(lipids)), mainExpName = "rna"
  )
  model <- fit_once(cells)
  expect_identical(model$summary$settings$likelihood, "gaussian,rna=counts")
  annotated <- ngfa_annotate(model, cells)
  expect_identical(SingleCellExperiment::reducedDim(annotated, "ngfa"), model$scores)
  alternative <- SingleCellExperiment::altExp(annotated)
  expect_identical(SummarizedExperiment::rowData(alternative)$ngfa_loadings, model$loadings$lipids)
})

test_that("a MultiAssayExperiment is joined by its sample map", {
  colnames(lipids) <- paste0("tube", 1:80)
  map <- data.frame(
    assay = factor(rep(c("genes", "lipids"), each = 80)), primary = colnames(genes),
    colname = c(colnames(genes), colnames(lipids))
  )
  experiments <- list(genes = SummarizedExperiment::SummarizedExperiment(genes), lipids = lipids[, 80:1])
  study <- MultiAssayExperiment::MultiAssayExperiment(experiments, cohort$sheet["arm"], map)
  expect_warning(model <- fit_once(study), "joined by name")
  expect_true(all(model$variance_explained[, "factor1"] > 0.5))
  expect_identical(model$metadata$arm, cohort$sheet$arm)
  annotated <- ngfa_annotate(model, study)
  expect_true(follows_truth(SummarizedExperiment::colData(annotated)))
  expect_identical(SummarizedExperiment::rowData(annotated[["genes"]])$ngfa_loadings, model$loadings$genes)
  map$primary[82] <- "p1"
  twice <- MultiAssayExperiment::MultiAssayExperiment(experiments, cohort$sheet["arm"], map)
  expect_error(fit_once(twice), "'lipids' has several columns for 'p1'", class = "ngfa_input_error")
})

test_that("the colData of several experiments are merged", {
  first <- SummarizedExperiment::SummarizedExperiment(genes[, 1:60], colData = cohort$sheet[1:60, "arm", drop = FALSE])
  second <- SummarizedExperiment::SummarizedExperiment(lipids, colData = cohort$sheet["arm"])
  expect_warning(model <- fit_once(list(genes = first, lipids = second)), "60 of 80 samples")
  expect_identical(model$metadata$arm, cohort$sheet$arm)
})
