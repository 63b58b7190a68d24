ngfa_inspect <- function(views, metadata = NULL, ..., assay = NULL) {
  inputs <- inputs_of(views, metadata, assay)
  with_request(function(request) {
    options <- list(metadata = inputs$metadata, ...)
    as_text(run(request, "inspect", view_arguments(request, inputs$views, options), options, shown = "notice"))
  })
}

ngfa_compare <- function(first, second, out = NULL, ...) {
  with_request(function(request) {
    folder <- results_folder(request, out)
    models <- c(model_argument(request, first), model_argument(request, second))
    run(request, "compare", models, list(out = folder, ...))
    read_named_records(file.path(folder, "matches.csv"))
  })
}

ngfa_enrich <- function(model, sets, out = NULL, ...) {
  with_request(function(request) {
    folder <- results_folder(request, out)
    run(request, "enrich", model_argument(request, model), list(out = folder, sets = sets, ...))
    read_records(file.path(folder, "enrichment.csv"))
  })
}

ngfa_export <- function(model, out, views = list(), metadata = NULL, ..., assay = NULL) {
  require_model(model)
  inputs <- inputs_of(views, if (is.null(metadata)) model$metadata else metadata, assay)
  with_request(function(request) {
    options <- list(out = path.expand(out), metadata = inputs$metadata, ...)
    run(request, "export", c(model_argument(request, model), view_arguments(request, inputs$views, options)), options)
  })
  invisible(out)
}

ngfa_methods <- function(names = character(), ...) {
  with_request(function(request) as_text(run(request, "methods", names, list(...), shown = "notice")))
}

ngfa_run <- function(config, out, ...) {
  out <- path.expand(out)
  with_request(function(request) run(request, "run", path.expand(config), list(out = out, ...)))
  list(
    folder = normalizePath(out),
    results = read_records(file.path(out, "results.csv")),
    summary = read_records(file.path(out, "summary.csv"))
  )
}

ngfa_paper <- function(out, ...) {
  with_request(function(request) run(request, "paper", character(), list(out = path.expand(out), ...)))
  invisible(out)
}

ngfa_simulate <- function(config, out = NULL, ...) {
  with_request(function(request) {
    folder <- results_folder(request, out)
    run(request, "simulate", path.expand(config), list(out = folder, ...))
    files <- grep("\\.csv$", readLines(file.path(folder, ".ngfa-files"), encoding = "UTF-8"), value = TRUE)
    stats::setNames(lapply(file.path(folder, files), read_matrix), sub("\\.csv$", "", files))
  })
}

as_text <- function(lines) structure(lines, class = "ngfa_text")

print.ngfa_text <- function(x, ...) {
  writeLines(x)
  invisible(x)
}
