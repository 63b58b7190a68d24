# The analysis of docs/tutorial.md, with a check of each finding. Run it in ngfa's folder.
library(ngfa)
pdf(NULL)

read <- function(name) read.csv(sprintf("examples/data/%s.csv", name), row.names = 1)
views <- sapply(c("genes", "proteins", "metabolites"), read, simplify = FALSE)
model <- ngfa_fit(views, metadata = read.csv("examples/metadata.csv"))
found <- subset(summary(model)$associations, q < 0.001)
factor_of <- function(column) found$factor[found$column == column][1]
stopifnot(ncol(model$scores) == 5, setequal(found$column, c("subtype", "age", "batch")))
print(plot(model, "scores", across = factor_of("subtype"), up = factor_of("age"), colour = "subtype"))

outcomes <- read.csv("examples/outcomes.csv")
new <- lapply(views, tail, 40)
first <- ngfa_fit(lapply(views, head, 80), metadata = outcomes, survival = c("months", "died"), outcome = "subtype")
print(plot(first, "survival"))

predicted <- predict(first, new[c("genes", "metabolites")])
covered <- mean(abs(as.matrix(new$proteins) - predicted$mean$proteins) < 1.645 * predicted$sd$proteins, na.rm = TRUE)
stopifnot(abs(covered - 0.9) < 0.05)

second <- predict(first, new, metadata = outcomes)
stopifnot(nrow(second$retests) > 0, second$retests$holds == "yes")
stopifnot(second$outcome$value[second$outcome$metric == "auc"][1] > 0.75)

cells <- ngfa_fit("examples/cells.h5mu", resamples = 0)
stopifnot(ncol(cells$scores) == 4)
print(plot(cells, "scores", colour = "cell_type"))
