# Writes R's small files beside it. All hold the table of Tables.CLEAN.
m <- matrix(c(1.5, 4, 7.125, -2, NA, 8, 0.25, 6, 9), 3, dimnames = list(c("S1", "S2", "S3"), c("a", "b", "c")))
saveRDS(m, "matrix.rds")
saveRDS(unname(m), "bare.rds", compress = FALSE, version = 2)
saveRDS(as.data.frame(m), "frame.rds", compress = "xz")
tidy <- data.frame(sample = factor(rownames(m)), day = as.Date("2020-01-01") + 0:2, m, row.names = NULL)
tidy$b <- as.integer(tidy$b)
saveRDS(tidy, "tidy.rds", compress = FALSE)
sheet <- data.frame(id = as.character(7:9), rank = 1:3, ill = c(TRUE, NA, FALSE), site = c("Z\u00fcrich", NA, "Bern"))
blocks <- list(rna = m, protein = 2 * m)
save(blocks, sheet, file = "study.RData")
saveRDS(mean, "function.rds")

# Frames with R's own row numbers, and categoricals.
counted <- data.frame(m, row.names = NULL)
saveRDS(counted, "counted.rds")
saveRDS(counted[c(3, 1, 2), ], "sorted.rds")
kinds <- data.frame(m, batch = factor(c(2, 1, NA)), region = factor(c("NA", "EU", "EU")), dose = c(2, 1, 3))
saveRDS(kinds, "kinds.rds")
saveRDS(data.frame(x = factor(0:2), y = factor(2:0), row.names = rownames(m)), "genotypes.rds")

# A workspace in which the matrix comes last, behind all that is no table.
helper <- compiler::cmpfun(function(x, ...) {
  for (i in seq_along(x)) x[[i]] <- vapply(x, function(y) stats::sd(y) + 1i, 0i)
  x
})
shelf <- list2env(list(inner = m, space = asNamespace("stats")))
model <- lm(a ~ c, counted)
formal <- methods::setClass("Formal", methods::representation(values = "matrix"))(values = m)
odds <- list(sum, `if`, as.raw(1:3), expression(a + b), y ~ x, function(z) z)
save(helper, shelf, model, formal, odds, m, file = "workspace.RData", compress = "xz")
saveRDS(model, "model.rds")
