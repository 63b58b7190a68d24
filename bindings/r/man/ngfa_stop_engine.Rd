\name{ngfa_stop_engine}
\alias{ngfa_stop_engine}
\title{End the Java process}
\description{
  One Java process does the work of a session. It starts at the first call and ends with R. This function ends it
  sooner, which frees its memory; the next call starts another. The environment variables \env{JAVA_HOME} and
  \env{JAVA_OPTS} choose its Java and its options, and \env{NGFA} names a launcher to run instead of the package's own.
}
\usage{ngfa_stop_engine()}
\value{Nothing.}
