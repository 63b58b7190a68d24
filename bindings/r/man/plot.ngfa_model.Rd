\name{plot.ngfa_model}
\alias{plot.ngfa_model}
\title{Draw a model's results}
\description{Draws one of six plots from the tables of a fit.}
\usage{\method{plot}{ngfa_model}(x, y = "variance_explained", ...)}
\arguments{
  \item{x}{A fitted model.}
  \item{y}{The name of the plot.}
  \item{...}{The plot's own arguments.}
}
\details{
  \describe{
    \item{\code{"variance_explained"}}{The share of each view that each factor explains, beside its stability.
      \code{factors} defaults to the first 20.}
    \item{\code{"associations"}}{How each of the \code{factors} goes with each column of the metadata. For more than two
      groups the effect has no sign.}
    \item{\code{"scores"}}{A point for each sample. \code{across}, \code{up} and \code{colour} each name a factor or a
      column of the metadata. With labels on an axis, each label gets a box plot.}
    \item{\code{"loadings"}}{The \code{top} loadings of a \code{factor} in a \code{view}, which defaults to the one of
      which the factor explains most.}
    \item{\code{"hazard_ratios"}}{The hazard ratio of each of the \code{factors}. \code{time} chooses among several times
      of survival.}
    \item{\code{"survival"}}{Kaplan-Meier curves of the halves with the lower and the higher scores on a \code{factor},
      which defaults to the one with the clearest effect on the \code{time}.}
  }
  A model from \code{\link{ngfa_load}} keeps no metadata, so give \code{"scores"} and \code{"survival"} the
  \code{metadata}.
}
\value{A \code{ggplot} object, to which layers, scales and themes can be added.}
