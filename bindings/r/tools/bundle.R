# Puts the Java program into inst/program, from the release or source tree in which the package lies. Run it in the
# package's folder. A package that was built as an archive has the program already.
home <- normalizePath(file.path("..", ".."))
target <- file.path("inst", "program")

build_jars <- function() {
  maven <- Sys.which("mvn")
  if (!nzchar(maven)) {
    stop(
      "Installing ngfa from its sources needs Maven (mvn) and a JDK of version 17 or newer. Install them, as with ",
      "'conda install -c conda-forge maven openjdk', or install ngfa from a built package or a release archive.",
      call. = FALSE
    )
  }
  previous <- setwd(home)
  on.exit(setwd(previous))
  if (system2(maven, c("-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "ngfa-cli", "-am", "package")) != 0) {
    stop("Building ngfa failed; Maven's messages are above.", call. = FALSE)
  }
  file.path(home, "ngfa-cli", "target")
}

copy_program <- function(jars, for_windows) {
  force(jars)
  unlink(target, recursive = TRUE)
  dir.create(target, recursive = TRUE)
  files <- c(
    file.path(jars, c("ngfa.jar", "lib")), file.path(home, c("ngfa", "configs", "docs/licences.md")),
    file.path(for_windows, "ngfa.cmd")
  )
  if (!all(file.copy(files, target, recursive = TRUE))) {
    stop("Cannot copy the program from ", home, " into the package.", call. = FALSE)
  }
}

if (file.exists(file.path(home, "ngfa.jar"))) {
  copy_program(home, home)
} else if (file.exists(file.path(home, "ngfa-cli", "pom.xml"))) {
  copy_program(build_jars(), file.path(home, "ngfa-cli", "src", "release"))
} else if (!file.exists(file.path(target, "ngfa.jar"))) {
  stop(
    "This copy of the package lacks ngfa's program. Give remotes::install_git() build = FALSE, or run ",
    "'Rscript tools/bundle.R' in bindings/r before 'R CMD build'.",
    call. = FALSE
  )
}
