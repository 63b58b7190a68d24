# Sourced by the scripts beside it: a standalone Spark master and two workers of one core each, on 127.0.0.1.
# Whatever is started here is stopped when the script ends, by its process id.
# shellcheck shell=bash

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
scratch=$(mktemp -d)
workers=() master=''

export SPARK_HOME=$scratch/spark SPARK_CONF_DIR=$scratch/spark/conf SPARK_SCALA_VERSION=2.13
export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1 SPARK_LOCAL_DIRS=$scratch/local
unset HADOOP_CONF_DIR YARN_CONF_DIR

say() { echo "[${SECONDS}s] $*"; }

fail() {
  echo "FAILED: $*" >&2
  tail -n 15 "$scratch"/*.log >&2 || true
  exit 1
}

# Only this script's own children and theirs, so that a process id that has been given out again is left alone.
stop_all() {
  local pid pids=()
  for pid in $(jobs -pr); do
    mapfile -t -O "${#pids[@]}" pids < <(echo "$pid"; pgrep -P "$pid" || true)
  done
  [ "${#pids[@]}" = 0 ] || kill -KILL "${pids[@]}" 2>/dev/null || true
  wait 2>/dev/null
  rm -rf "$scratch"
}
trap stop_all EXIT
trap 'exit 130' INT
trap 'fail "stopped from outside, or out of time"' TERM

# await SECONDS WHAT COMMAND...: waits until the command succeeds.
await() {
  local end=$((SECONDS + $1)) what=$2
  shift 2
  until "$@"; do
    [ "$SECONDS" -lt "$end" ] || fail "timed out waiting for $what"
    sleep 0.1
  done
}

# start LOG CLASS ARGUMENT...: does what Spark's bin/spark-class does, in the background. Its process id is $!.
start() {
  local log=$scratch/$1.log command
  shift
  mapfile -d '' -t command < <("$java" -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main "$@")
  # An empty word and a line break come before the command.
  command=("${command[1]#$'\n'}" "${command[@]:2}")
  "${command[@]}" >"$log" 2>&1 &
}

# submit LOG SPARK_OPTION... -- NGFA_ARGUMENT...: spark-submit, in the background.
submit() {
  local log=$1 options=()
  shift
  while [ "$1" != -- ]; do options+=("$1") && shift; done
  shift
  start "$log" org.apache.spark.deploy.SparkSubmit --master "$master" \
    --driver-java-options --add-modules=jdk.incubator.vector \
    --conf spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector \
    "${options[@]}" "$scratch/ngfa-spark.jar" "$@"
}

embedded() {
  "$java" --add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=50 -jar "$root/ngfa-cli/target/ngfa.jar" "$@" \
    >"$scratch/embedded.log" 2>&1 || fail "ngfa $*"
}

simulate() { "$java" "$here/Simulate.java" "$@"; }

install_spark() {
  local version jars
  [ -f "$root/ngfa-spark/target/ngfa-spark.jar" ] || fail "build first: mvn -Dquick -DskipTests package"
  cp "$root/ngfa-spark/target/ngfa-spark.jar" "$scratch"
  version=$(sed -n 's:.*<spark.version>\(.*\)</spark.version>.*:\1:p' "$here/../pom.xml")
  jars=$root/ngfa-spark/target/spark-$version
  if [ ! -d "$jars" ]; then
    mvn -B -q -f "$here/pom.xml" -Dspark.version="$version" -DoutputDirectory="$jars.draft" \
      org.apache.maven.plugins:maven-dependency-plugin:3.9.0:copy-dependencies
    mv "$jars.draft" "$jars"
  fi
  mkdir -p "$SPARK_CONF_DIR" "$SPARK_LOCAL_DIRS"
  ln -s "$jars" "$SPARK_HOME/jars"
  # The secret keeps other users of this machine from running their code on the workers.
  cat >"$SPARK_CONF_DIR/spark-defaults.conf" <<END
spark.authenticate true
spark.authenticate.secret $(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')
spark.master.rest.enabled false
spark.ui.enabled false
spark.ui.killEnabled false
spark.driver.host 127.0.0.1
spark.driver.bindAddress 127.0.0.1
spark.cores.max 2
spark.scheduler.minRegisteredResourcesRatio 1
END
}

# start_cluster MEMORY: the memory is that of each worker.
start_cluster() {
  local worker
  install_spark
  export SPARK_DAEMON_MEMORY=256m SPARK_DAEMON_JAVA_OPTS='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
  start master org.apache.spark.deploy.master.Master --host 127.0.0.1 --port 0 --webui-port 0
  await 120 'the master' grep -qs 'elected leader' "$scratch/master.log"
  master=spark://127.0.0.1:$(sed -n "s/.*'sparkMaster' on port \([0-9]*\).*/\1/p" "$scratch/master.log")
  for worker in 1 2; do
    start "worker$worker" org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --port 0 --webui-port 0 \
      --cores 1 --memory "$1" --work-dir "$scratch/worker$worker" "$master"
    workers+=($!)
  done
  for worker in 1 2; do
    await 120 "worker $worker" grep -qs 'Successfully registered' "$scratch/worker$worker.log"
  done
  say "A master and two workers run at $master."
}
