\name{ngfa_enrich}
\alias{ngfa_enrich}
\alias{ngfa_compare}
\alias{ngfa_export}
\alias{ngfa_annotate}
\title{Work with a fitted model}
\description{
  \code{ngfa_enrich} tests which sets of features each factor loads on. \code{ngfa_compare} pairs the factors of two
  fits. \code{ngfa_export} writes a file that scanpy, muon, MOFA2 or mofax opens. \code{ngfa_annotate} writes the results
  into a Bioconductor object.
}
\usage{
ngfa_enrich(model, sets, out = NULL, ...)
ngfa_compare(first, second, out = NULL, ...)
ngfa_export(model, out, views = list(), metadata = NULL, ..., assay = NULL)
ngfa_annotate(model, object, view = NULL)
}
\arguments{
  \item{model, first, second}{Fitted models.}
  \item{sets}{A file, such as a GMT file, or a list with the members of each set under its name.}
  \item{out}{A folder to keep the table and its report in; for \code{ngfa_export}, the file to write.}
  \item{views, metadata, assay}{As for \code{\link{ngfa_fit}}, to add the data. The metadata default to the fit's.}
  \item{object}{A \code{SummarizedExperiment}, \code{SingleCellExperiment} or \code{MultiAssayExperiment}.}
  \item{view}{The view whose loadings a lone experiment gets. By default it is the one that has most of its features.}
  \item{...}{The command's flags, as in \code{min_size = 10}, \code{by = "scores"} or \code{format = "mofa"}.}
}
\value{
  \code{ngfa_enrich} and \code{ngfa_compare} return data frames, and \code{ngfa_export} the file's name.

  \code{ngfa_annotate} returns the object. The scores are in \code{reducedDim(object, "ngfa")} for single cells, and
  otherwise in \code{colData}. The loadings are in \code{rowData(object)$ngfa_loadings}, and the tables of factors and of
  variance in \code{metadata(object)$ngfa}.
}
