drawn <- function(plot, layer) ggplot2::layer_data(plot + ggplot2::labs(title = "Changed"), layer)

test_that("the heat maps show the tables", {
  shares <- findings$variance_explained[, c("factor1", "factor2")]
  expect_identical(drawn(plot(findings), 2)$label, sprintf("%.1f%%", 100 * c(shares)))
  expect_identical(drawn(plot(findings), 3)$label, sprintf("%.2f*", findings$factors$stability))
  arm <- findings$associations[findings$associations$column == "arm", ]
  expect_identical(drawn(plot(findings, "associations"), 2)$label, c(sprintf("%.2f", arm$effect[1]), ""))
})

test_that("scores are drawn by the metadata, also for a loaded model", {
  points <- drawn(plot(findings, "scores", colour = "arm"), 1)
  expect_equal(points$x, unname(findings$scores[, "factor1"]))
  expect_identical(points$colour == points$colour[1], cohort$sheet$arm == cohort$sheet$arm[1])
  loaded <- ngfa_load(findings$folder)
  boxes <- drawn(plot(loaded, "scores", across = "arm", metadata = cohort$sheet[80:1, ]), 2)
  expect_equal(boxes$middle, as.vector(tapply(findings$scores[, "factor1"], cohort$sheet$arm, median)))
  expect_error(plot(loaded, "scores", colour = "arm"), "keeps no metadata", class = "ngfa_input_error")
  expect_error(plot(findings, "scores", colour = "arms"), "Choose among", class = "ngfa_input_error")
})

test_that("the top loadings are the largest", {
  values <- findings$loadings$lipids[, "factor2"]
  bars <- drawn(plot(findings, "loadings", factor = "factor2", view = "lipids", top = 4), 1)
  expect_equal(bars$x, sort(unname(values[order(-abs(values))[1:4]])))
})

test_that("curves and hazard ratios agree with the package survival", {
  skip_if_not_installed("survival")
  score <- findings$scores[, "factor1"]
  times <- survival::Surv(cohort$sheet$months, cohort$sheet$died)
  steps <- drawn(plot(findings, "survival"), 1)
  expect_equal(steps$y[steps$group == 2], c(1, survival::survfit(times[score > median(score)] ~ 1)$surv))
  expect_identical(drawn(plot(findings, "survival"), 3)$label[1], 40)
  ratio <- exp(unname(coef(survival::coxph(times ~ score))))
  expect_equal(10^drawn(plot(findings, "hazard_ratios"), 2)$x[1], ratio, tolerance = 1e-5)
})
