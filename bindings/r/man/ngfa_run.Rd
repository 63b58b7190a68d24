\name{ngfa_run}
\alias{ngfa_run}
\alias{ngfa_simulate}
\alias{ngfa_methods}
\alias{ngfa_paper}
\title{List methods, compare them, and simulate data}
\description{
  \code{ngfa_methods} describes the methods and priors, with each setting that \code{set} takes. \code{ngfa_run} compares
  methods as a config file says, and \code{ngfa_simulate} draws its simulated data sets. \code{ngfa_paper} makes the
  figures and tables of Yang and Koeppl (2018) again.
}
\usage{
ngfa_methods(names = character(), ...)
ngfa_run(config, out, ...)
ngfa_simulate(config, out = NULL, ...)
ngfa_paper(out, ...)
}
\arguments{
  \item{names}{The methods to describe. The default is all.}
  \item{config}{A YAML file.}
  \item{out}{The folder for the results.}
  \item{...}{The command's flags, as in \code{set = list(repeats = 1)} or \code{quick = TRUE}.}
}
\value{
  \code{ngfa_methods} returns lines of text. \code{ngfa_run} returns a list of the \code{folder}, the \code{results} and
  their \code{summary}. \code{ngfa_simulate} returns a list of matrices, named by their paths in the folder, and
  \code{ngfa_paper} its folder.
}
