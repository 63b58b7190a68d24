\name{ngfa_fit}
\alias{ngfa_fit}
\alias{ngfa_load}
\alias{ngfa_inspect}
\alias{ngfa_table}
\alias{predict.ngfa_model}
\alias{print.ngfa_model}
\alias{summary.ngfa_model}
\title{Find the factors of several views, and predict from them}
\description{
  \code{ngfa_fit} finds the sparse factors that several tables of the same samples share. \code{ngfa_inspect} reads and
  checks the tables without fitting. \code{ngfa_load} opens the results of an earlier fit, and \code{ngfa_table} reads
  any of its tables. \code{predict} scores new samples, and predicts every view and any outcome from the views given.
}
\usage{
ngfa_fit(views, out = tempfile("ngfa"), metadata = NULL, ..., assay = NULL)
ngfa_inspect(views, metadata = NULL, ..., assay = NULL)
ngfa_load(folder)
ngfa_table(model, name)
\method{predict}{ngfa_model}(object, views = list(), metadata = NULL, ...,
  assay = NULL, out = NULL)
\method{summary}{ngfa_model}(object, ...)
\method{print}{ngfa_model}(x, ...)
}
\arguments{
  \item{views}{A matrix, dense or sparse, a data frame or a file, with a sample in each row; a
    \code{SummarizedExperiment} or \code{SingleCellExperiment}; a named list of those; or a \code{MultiAssayExperiment}.}
  \item{out, folder}{The folder of the results.}
  \item{metadata}{A data frame or file of what is known about the samples. The default is the objects' \code{colData}.}
  \item{assay}{The name of the assay to take from each experiment that has it, or such names by view. The default is the
    first.}
  \item{model, object, x}{A fitted model.}
  \item{name}{A table's file without its ending, such as \code{"trace"} or \code{"noise/rna"}.}
  \item{...}{The command's flags, as in \code{max_factors = 10}, \code{covariates = c("age", "sex")},
    \code{likelihood = list(rna = "counts")} or \code{set = list(search = FALSE)}; for \code{predict},
    \code{fill = TRUE} or \code{remove = "batch"}. \code{quiet = TRUE} hides the messages, but no warning.}
}
\value{
  A model is a list of \code{scores}, \code{variance_explained}, \code{factors}, \code{held_out}, \code{sharing},
  \code{associations}, \code{outcome}, \code{enrichment}, \code{metadata}, \code{summary} and \code{folder}, and by view
  of \code{loadings}, \code{loadings_sd}, \code{inclusion}, \code{effects} and \code{effects_sd}. A table that the fit
  did not write is \code{NULL}. A model can be kept with \code{saveRDS}.

  A prediction is a list of \code{scores}, and of \code{mean} and \code{sd} by view. Where they apply, it also has
  \code{filled}, \code{corrected}, \code{predicted_outcome}, \code{associations}, \code{retests} and \code{outcome}.

  \code{ngfa_inspect} returns lines of text, and \code{ngfa_table} a data frame. Conditions have the classes
  \code{ngfa_warning} and \code{ngfa_error}, and \code{ngfa_input_error} for bad input.
}
\seealso{\code{\link{plot.ngfa_model}}, \code{\link{ngfa_enrich}}}
\examples{
truth <- stats::setNames(rnorm(50), paste0("s", 1:50))
view <- function(width) outer(truth, rnorm(width)) + rnorm(50 * width, sd = 0.3)
views <- list(genes = view(20), lipids = view(10))
model <- ngfa_fit(views, resamples = 0, quiet = TRUE)
summary(model)
head(predict(model, views["genes"], quiet = TRUE)$mean$lipids)
plot(model, "loadings")
}
