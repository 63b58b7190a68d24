# Sourced after standalone.sh: compares results, which are named by their folders in $scratch.
# shellcheck shell=bash

# agree TOLERANCE TABLE TABLE: the same texts, and numbers that differ by no more than this, relative above 1.
agree() {
  [ -s "$2" ] && [ "$(wc -l <"$2")" = "$(wc -l <"$3")" ] || fail "$2 and $3 differ in length"
  LC_ALL=C awk -F, -v tolerance="$1" -v other="$3" '{
    getline line <other
    if (split(line, cells, ",") != NF) exit 1
    for (i = 1; i <= NF; i++) {
      if ($i "" == cells[i] "") continue
      if ($i !~ /^-?[0-9]/ || cells[i] !~ /^-?[0-9]/) exit 1
      size = $i < -1 ? -$i : $i > 1 ? $i : 1
      if ($i - cells[i] > tolerance * size || cells[i] - $i > tolerance * size) exit 1
    }
  }' "$2" || fail "$2 and $3 differ by more than $1"
}

# same_fit TOLERANCE FOLDER FOLDER: all tables of the first.
same_fit() {
  local table
  [ -s "$scratch/$2/scores.csv" ] || fail "$2 holds no fit"
  while read -r table; do
    agree "$1" "$scratch/$2/$table" "$scratch/$3/$table"
  done < <(cd "$scratch/$2" && find . -name '*.csv')
}

# same_kernels FOLDER FOLDER: nobody passes Java an option for the vector kernels, since Spark does.
same_kernels() {
  [ "$(grep '"kernel"' "$scratch/$1/summary.json")" = "$(grep '"kernel"' "$scratch/$2/summary.json")" ] \
    || fail "$1 and $2 ran different kernels"
}

# The flags under which one machine fits as a cluster does when the data stay on its executors.
bare=(--resamples 0 --screen false --set sort=false)

# Small pieces and shards, so that a small fit takes every path of a large one.
spread=(--conf spark.ngfa.driverEntries=0 --conf spark.ngfa.pieceBytes=500000 --conf spark.ngfa.shardCells=1
  --conf spark.ngfa.directBytes=20000)
