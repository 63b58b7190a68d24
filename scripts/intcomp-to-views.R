#!/usr/bin/env Rscript
# Turns the files of the intcomp package into the hyman and pollack folders of configs/cancer-genes.yaml.
# Usage: Rscript scripts/intcomp-to-views.R FOLDER_WITH_THE_R_FILES DATA_FOLDER
# Hyman's gene symbols are mapped with Bioconductor's org.Hs.eg.db.

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) != 2) stop("Give the folder with intcomp's files, and the folder to write to.", call. = FALSE)

read_objects <- function(name) {
  file <- list.files(arguments[1], paste0("^", name, "$"), recursive = TRUE, full.names = TRUE)
  if (length(file) == 0) stop("There is no ", name, " under ", arguments[1], ".", call. = FALSE)
  objects <- new.env()
  load(file[1], objects)
  objects
}

write_table <- function(table, folder, name) write.csv(table, file.path(folder, name), row.names = FALSE, quote = FALSE)

ranking_auc <- function(ranking, genes, cancer) {
  known <- intersect(as.character(ranking), genes) %in% cancer
  mean(rev(cumsum(rev(!known)))[known]) / sum(!known)
}

# Keeps the first row of each gene that the benchmark ranks. The views come as gene x sample.
write_set <- function(name, genes, samples, expression, copy_number) {
  benchmark <- read_objects(paste0("res.", name, ".RData"))[[paste0("res.", name)]]
  keep <- genes %in% benchmark$ordered.genes$edira & !duplicated(genes)
  folder <- file.path(arguments[2], name)
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  views <- list("expression.csv" = expression, "copy-number.csv" = copy_number)
  for (file in names(views)) {
    values <- t(as.matrix(views[[file]])[keep, ])
    colnames(values) <- genes[keep]
    write_table(data.frame(sample = samples, values, check.names = FALSE), folder, file)
  }
  cancer <- intersect(benchmark$cancerGenes, genes[keep])
  writeLines(cancer, file.path(folder, "cancer-genes.txt"))
  write_table(data.frame(
    method = names(benchmark$auc),
    published_auc = round(benchmark$auc, 4),
    auc_on_these_genes = round(sapply(benchmark$ordered.genes, ranking_auc, genes[keep], cancer), 4)
  ), folder, "published-auc.csv")
  message(name, ": ", length(samples), " samples, ", sum(keep), " genes, ", length(cancer), " known cancer genes")
}

pollack <- read_objects("pollack.rda")
measured <- pollack$CopyNoGeneDataset4719
clones <- subset(pollack$clone2geneid, Chimeric.ClusterIDs == "")
expressed <- grep("mRNA", names(measured), value = TRUE)
tumours <- sub("..mRNA.", "", expressed, fixed = TRUE)
write_set("pollack", as.character(clones$GeneID)[match(measured$CLID, clones$CloneID)],
          gsub(".", "", tumours, fixed = TRUE), measured[expressed], measured[tumours])

if (!requireNamespace("org.Hs.eg.db", quietly = TRUE)) {
  stop("The Hyman data need the package org.Hs.eg.db (on Debian: r-bioc-org.hs.eg.db).", call. = FALSE)
}
hyman <- read_objects("hyman.rda")
ranked <- read_objects("res.hyman.RData")$res.hyman$ordered.genes$edira
symbols <- subset(AnnotationDbi::toTable(org.Hs.eg.db::org.Hs.egSYMBOL), gene_id %in% ranked)
aliases <- subset(AnnotationDbi::toTable(org.Hs.eg.db::org.Hs.egALIAS2EG), gene_id %in% ranked)
aliases <- subset(aliases, !alias_symbol %in% alias_symbol[duplicated(alias_symbol)])
# A gene's current symbol comes first, then an alias that only one gene has.
genes <- c(symbols$gene_id, aliases$gene_id)[match(hyman$genenames, c(symbols$symbol, aliases$alias_symbol))]
write_set("hyman", genes, sprintf("S%02d", seq_len(ncol(hyman$cdna))), hyman$cdna, hyman$cgh)
