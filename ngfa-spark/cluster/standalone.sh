# Sourced by the scripts beside it: a standalone Spark master and two workers of one core each, on 127.0.0.1 unless
# namespaces.sh is sourced too. Whatever is started here is stopped when the script ends, by its process id.
# shellcheck shell=bash

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
quick=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)
scratch=$(mktemp -d -p /tmp)
software=$scratch/software
patience=${NGFA_CHECK_PATIENCE:-300}
workers=() master='' enter=()

export SPARK_HOME=$software/spark SPARK_CONF_DIR=$software/spark/conf SPARK_SCALA_VERSION=2.13
export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1 SPARK_LOCAL_DIRS=$scratch/local
unset HADOOP_CONF_DIR YARN_CONF_DIR
mkdir -p "$software"

say() { echo "[${SECONDS}s] $*"; }

fail() {
  echo "FAILED: $*" >&2
  tail -n 15 "$scratch"/*.log >&2 || true
  exit 1
}

# The hosts are master, worker1, worker2, driver and store. These three say where they are.
address_of() { echo 127.0.0.1; }
# on HOST: sets 'enter' to the words that run a command there.
on() { enter=(env); }
remove_hosts() { :; }

# Only this script's own children and theirs, so that a process id that has been given out again is left alone.
stop_all() {
  local pid pids=()
  for pid in $(jobs -pr); do
    kill -STOP "$pid" 2>/dev/null || true
    mapfile -t -O "${#pids[@]}" pids < <(echo "$pid"; pgrep -P "$pid" || true)
  done
  [ "${#pids[@]}" = 0 ] || kill -KILL "${pids[@]}" 2>/dev/null || true
  wait 2>/dev/null
  remove_hosts
  rm -rf "$scratch"
}
trap 'stop_all 2>/dev/null' EXIT
trap 'exit 130' INT
trap 'fail "stopped from outside, or out of time"' TERM

# await WHAT COMMAND...: waits until the command succeeds.
await() {
  local end=$((SECONDS + patience)) what=$1
  shift
  until "$@"; do
    [ "$SECONDS" -lt "$end" ] || fail "timed out waiting for $what"
    sleep 0.3
  done
}

# await_line PROCESS LOG PATTERN: waits until a process of this script has logged a line.
await_line() { await "'$3' in the log of $2" has_logged "$@"; }
has_logged() {
  grep -qs "$3" "$scratch/$2.log" && return
  kill -0 "$1" 2>/dev/null || grep -qs "$3" "$scratch/$2.log" || fail "$2 ended before it logged '$3'"
  return 1
}

# jars PROFILE VERSION TARGET: puts a set of jars from pom.xml in a new folder.
jars() {
  local kept=$root/ngfa-spark/target/$1-$2
  if [ ! -d "$kept" ]; then
    MAVEN_OPTS=${quick[*]} mvn -B -q -f "$here/pom.xml" -P "$1" -Dwanted="$2" -DoutputDirectory="$kept.draft" \
      org.apache.maven.plugins:maven-dependency-plugin:3.9.0:copy-dependencies
    mv "$kept.draft" "$kept"
  fi
  mkdir -p "$3"
  ln "$kept"/*.jar "$3" 2>/dev/null || cp -n "$kept"/*.jar "$3"
}

# start HOST LOG CLASS ARGUMENT...: does what Spark's bin/spark-class does, in the background. Its process id is $!.
start() {
  local log=$scratch/$2.log command
  on "$1"
  shift 2
  mapfile -d '' -t command < <("$java" "${quick[@]}" -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main "$@")
  # An empty word and a line break come before the command.
  command=("${command[1]#$'\n'}" "${command[@]:2}")
  "${enter[@]}" "${command[@]}" >"$log" 2>&1 &
}

# submit LOG SPARK_OPTION... -- NGFA_ARGUMENT...: spark-submit of $application, in the background.
submit() {
  local log=$1 options=()
  shift
  while [ "$1" != -- ]; do options+=("$1") && shift; done
  shift
  start driver "$log" org.apache.spark.deploy.SparkSubmit --master "$master" "${options[@]}" "$application" "$@"
}

embedded() {
  "$java" --add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=50 -jar "$root/ngfa-cli/target/ngfa.jar" "$@" \
    >"$scratch/embedded.log" 2>&1 || fail "ngfa $*"
}

simulate() { "$java" "${quick[@]}" "$here/Simulate.java" "$@"; }

build_plugin() {
  "${java}c" "${quick[@]/#/-J}" -cp "$application" -d "$scratch/plugin" "$here/plugin/RenamedPlugin.java"
  "${java%java}jar" --create --file "$scratch/plugin.jar" -C "$scratch/plugin" . -C "$here/plugin" META-INF
}

# setting KEY VALUE: for every application.
setting() { echo "$1 $2" >>"$SPARK_CONF_DIR/spark-defaults.conf"; }

# install_spark [VERSION]
install_spark() {
  [ -f "$root/ngfa-spark/target/ngfa-spark.jar" ] || fail "build first: mvn -Dquick -DskipTests package"
  application=$scratch/ngfa-spark.jar
  cp "$root/ngfa-spark/target/ngfa-spark.jar" "$application"
  rm -rf "$SPARK_HOME"
  mkdir -p "$SPARK_CONF_DIR" "$SPARK_LOCAL_DIRS"
  jars spark "${1:-$(sed -n 's:.*<spark.version>\(.*\)</spark.version>.*:\1:p' "$here/../pom.xml")}" "$SPARK_HOME/jars"
  # The secret keeps other users of this machine from running their code on the workers.
  setting spark.authenticate true
  setting spark.authenticate.secret "$(secret)"
  setting spark.master.rest.enabled false
  setting spark.ui.enabled false
  setting spark.ui.killEnabled false
  setting spark.scheduler.minRegisteredResourcesRatio 1
}

secret() { od -An -N24 -tx1 /dev/urandom | tr -d ' \n'; }

# start_cluster MEMORY: that of each worker.
start_cluster() {
  local worker
  setting spark.cores.max 2
  setting spark.executor.cores 1
  export SPARK_DAEMON_MEMORY=256m SPARK_DAEMON_JAVA_OPTS=${quick[*]}
  start master master org.apache.spark.deploy.master.Master --host "$(address_of master)" --port 0 --webui-port 0
  await_line $! master 'elected leader'
  master=spark://$(address_of master):$(sed -n "s/.*'sparkMaster' on port \([0-9]*\).*/\1/p" "$scratch/master.log")
  for worker in worker1 worker2; do
    start $worker $worker org.apache.spark.deploy.worker.Worker --host "$(address_of $worker)" --port 0 --webui-port 0 \
      --cores 1 --memory "$1" --work-dir "$scratch/$worker" "$master"
    workers+=($!)
  done
  await_line "${workers[0]}" worker1 'Successfully registered'
  await_line "${workers[1]}" worker2 'Successfully registered'
  say "A master and two workers run at $master."
}
