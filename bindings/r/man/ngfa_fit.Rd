\name{ngfa_fit}
\alias{ngfa_fit}
\alias{ngfa_load}
\alias{predict.ngfa_model}
\title{Group factor analysis through the ngfa command}
\description{
  Fits views, opens the results of an earlier fit, or predicts every view of new samples from those given. The launcher
  is the one that the environment variable \env{NGFA} names, or else the one on the \env{PATH}.
}
\usage{
ngfa_fit(views, out = tempfile("ngfa"), metadata = NULL, ...)
ngfa_load(folder)
\method{predict}{ngfa_model}(object, views = list(), metadata = NULL, ...)
}
\arguments{
  \item{views}{A matrix, dense or sparse, a data frame or a file, with a sample in each row; or a named list of those.}
  \item{out, folder}{The folder of the results.}
  \item{metadata}{A data frame or file of what is known about the samples.}
  \item{object}{A fitted model.}
  \item{...}{The command's flags, as in \code{max_factors = 10}, \code{samples_in = "columns"} or
    \code{set = list(search = FALSE)}.}
}
\value{
  A model is a list of \code{scores}, \code{loadings}, \code{inclusion}, \code{variance_explained}, \code{factors},
  \code{summary} and \code{folder}. A prediction is a list of \code{scores}, and of \code{mean} and \code{sd} by view.
  Conditions have the classes \code{ngfa_warning} and \code{ngfa_error}, and \code{ngfa_input_error} for bad input.
}
