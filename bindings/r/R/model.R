ngfa_fit <- function(views, out = tempfile("ngfa"), metadata = NULL, ..., assay = NULL) {
  inputs <- inputs_of(views, metadata, assay)
  is_temporary <- missing(out)
  with_request(function(request) {
    options <- list(out = path.expand(out), metadata = inputs$metadata, ...)
    options[["covariates"]] <- against_first_levels(options[["covariates"]], inputs$metadata)
    request$hidden <- if (is_temporary) out
    run(request, "fit", view_arguments(request, inputs$views, options), options)
    model <- ngfa_load(out)
    joined <- file.path(request$scratch, "metadata.json")
    model$metadata <- read_metadata(joined, rownames(model$scores), inputs$metadata)
    model
  })
}

# The covariates, each factor with its first level in use as the reference.
against_first_levels <- function(covariates, given) {
  unlist(lapply(trimws(unlist(strsplit(as.character(covariates), ",", fixed = TRUE))), function(name) {
    column <- if (is_frame(given)) given[[name]]
    first <- if (is.factor(column)) utils::head(levels(droplevels(column)), 1)
    if (any(grepl(",", first, fixed = TRUE))) {
      warn(sprintf("Level '%s' of '%s' has a comma, so the reference is the level that sorts first.", first, name))
      return(name)
    }
    paste(c(name, first), collapse = ":against=")
  }))
}

ngfa_load <- function(folder) {
  within <- function(name) file.path(folder, name)
  if (!all(file.exists(within(c("summary.json", "model.ngfa"))))) {
    refuse("'%s' does not hold the results of a fit.", folder)
  }
  summary <- jsonlite::fromJSON(within("summary.json"))
  structure(class = "ngfa_model", stored = bytes_of(within("model.ngfa")), list(
    folder = normalizePath(folder),
    summary = summary,
    scores = read_matrix(within("scores.csv")),
    loadings = by_view(within("loadings"), summary),
    inclusion = by_view(within("inclusion"), summary),
    variance_explained = read_matrix(within("variance-explained.csv")),
    factors = read_named_records(within("factors.csv")),
    loadings_sd = by_view(within("loadings-sd"), summary),
    effects = by_view(within("effects"), summary),
    effects_sd = by_view(within("effects-sd"), summary),
    held_out = read_named_records(within("held-out.csv")),
    sharing = read_records(within("sharing.csv")),
    associations = read_records(within("associations.csv")),
    outcome = read_records(within("outcome.csv")),
    enrichment = read_records(within("enrichment.csv"))
  ))
}

bytes_of <- function(file) readBin(file, "raw", file.size(file))

ngfa_table <- function(model, name) {
  require_model(model)
  require_among(name, sub("\\.csv$", "", list.files(model$folder, "\\.csv$", recursive = TRUE)), "table")
  read_records(file.path(model$folder, paste0(name, ".csv")))
}

require_model <- function(model) {
  if (!inherits(model, "ngfa_model")) {
    refuse("A model comes from ngfa_fit() or ngfa_load(), but this is of class %s.", class(model)[1])
  }
}

# A model carries its own file, so that it works after saveRDS() when its folder is gone. One of release 1.1.0 does not.
model_argument <- function(request, model) {
  require_model(model)
  if (is.null(attr(model, "stored"))) {
    return(model$folder)
  }
  file <- file_for(request, "the model", "ngfa")
  writeBin(attr(model, "stored"), file)
  file
}

predict.ngfa_model <- function(object, views = list(), metadata = NULL, ..., assay = NULL, out = NULL) {
  inputs <- inputs_of(views, metadata, assay)
  with_request(function(request) {
    folder <- results_folder(request, out)
    options <- list(out = folder, metadata = inputs$metadata, ...)
    run(request, "predict", c(model_argument(request, object), view_arguments(request, inputs$views, options)), options)
    read_prediction(folder, object$summary)
  })
}

read_prediction <- function(folder, summary) {
  within <- function(name) file.path(folder, name)
  Filter(Negate(is.null), list(
    scores = read_matrix(within("scores.csv")),
    mean = by_view(within("predicted"), summary),
    sd = by_view(within("predicted-sd"), summary),
    filled = by_view(within("filled"), summary),
    corrected = by_view(within("corrected"), summary),
    predicted_outcome = if (file.exists(within("predicted-outcome.csv"))) read_matrix(within("predicted-outcome.csv")),
    associations = read_records(within("associations.csv")),
    retests = read_records(within("retests.csv")),
    outcome = read_records(within("outcome.csv"))
  ))
}
