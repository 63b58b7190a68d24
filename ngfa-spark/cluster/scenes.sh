# Sourced last by 'check' and 'hosts': the data and the runs that they have in common.
# shellcheck shell=bash

small=(--executor-memory 600m --driver-memory 600m)

# Puts one view in HDFS and one in S3, as parts. Sets 'fit' to the command for them.
store_data() {
  local lines
  mkdir -p "$scratch/lab" "$scratch/gaps"
  simulate "$scratch/lab/complete.csv" 1100 100 3 0 1
  simulate "$scratch/lab/gaps.csv" 1000 40 3 0.1 2
  for lines in 2,600 601,1001; do
    sed -n "1p;${lines}p" "$scratch/lab/gaps.csv" >"$scratch/gaps/part-${lines%,*}.csv"
  done
  echo finished >"$scratch/gaps/_SUCCESS"
  awk -F, 'NR == 1 { print "sample,batch" } NR > 1 { print $1 ",b" NR % 3 }' "$scratch/lab/complete.csv" \
    >"$scratch/lab/samples.csv"
  cp "$here/stored-study.yaml" "$application" "$scratch/lab"
  hadoop_fs -put "$scratch/lab" "$hdfs/"
  hadoop_fs -put -d "$scratch/gaps" "$scratch/lab/complete.csv" "$s3/"
  fit=(fit "$hdfs/lab/complete.csv" "gaps=$s3/gaps/*" --max-factors 5)
  local_fit=(fit "$scratch/lab/complete.csv" "$scratch/lab/gaps.csv" --max-factors 5)
  embedded "${local_fit[@]}" "${bare[@]}" --out "$scratch/bare"
}

# The driver runs on a worker, so it has nothing but addresses.
fit_in_cluster_mode() {
  application=$hdfs/lab/ngfa-spark.jar submit deployed "${small[@]}" --deploy-mode cluster --total-executor-cores 1 \
    --class org.ngfa.spark.SparkMain --conf spark.standalone.submit.waitAppCompletion=true \
    -- "${fit[@]}" --metadata "$hdfs/lab/samples.csv" --out "$s3/deployed" -v
  wait $! || fail 'the fit in cluster deploy mode'
  find "$scratch" -path '*/driver-*/stderr' -exec cat {} + >"$scratch/deployed-driver.log"
  [ "$(grep -c 'An executor made a refit' "$scratch/deployed-driver.log")" = 10 ] || fail 'the refits on the executor'
  hadoop_fs -get "$s3/deployed" "$scratch"
  embedded "${local_fit[@]}" --metadata "$scratch/lab/samples.csv" --out "$scratch/whole"
  # A standalone worker starts a driver without the vector kernels.
  same_fit 1e-8 whole deployed
  grep -q batch "$scratch/deployed/report.html" || fail 'the report lacks the metadata'
  say 'In cluster deploy mode, from HDFS and S3 to S3, the whole analysis equals the embedded one to 1e-8.'
}

study_on_stores() {
  build_plugin
  submit study "${small[@]}" -- run "$hdfs/lab/stored-study.yaml" --data "$s3/" --plugins "$scratch/plugin.jar" \
    --out "$hdfs/study"
  wait $! || fail 'the study on Spark'
  hadoop_fs -get "$hdfs/study" "$scratch"
  embedded run "$scratch/lab/stored-study.yaml" --plugins "$scratch/plugin.jar" --out "$scratch/study-embedded"
  agree 0 "$scratch/study-embedded/results.csv" "$scratch/study/results.csv"
  say 'A study with a plug-in, its config and results in HDFS and its data in S3, gives the very metrics of the embedded one.'
}

# submit_fit LOG OUT NGFA_OPTION...: the data stay on the executors.
submit_fit() { submit "$1" "${small[@]}" "${spread[@]}" -- "${fit[@]}" -v --checkpoint-seconds 0 --out "$2" "${@:3}"; }
