# pkgbuild runs this before it copies the package away from the sources around it.
source("tools/bundle.R")
