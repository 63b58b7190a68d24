# Sourced after standalone.sh: Hadoop's mini-cluster as HDFS, and SeaweedFS as S3, on the host 'store'.
# shellcheck shell=bash

hdfs='' s3=s3a://lab

# After install_spark.
install_stores() {
  local version weed
  weed=$(command -v weed) || fail "SeaweedFS is needed: micromamba create -p DIR -c conda-forge seaweedfs, and put DIR/bin on the PATH"
  ln -L "$weed" "$software/weed" 2>/dev/null || cp "$weed" "$software/weed"
  version=$(basename "$SPARK_HOME"/jars/hadoop-client-api-*.jar .jar)
  jars hdfs "${version##*-}" "$software/hdfs"
  jars s3 "${version##*-}" "$SPARK_HOME/jars"
  "${java}c" "${quick[@]/#/-J}" -proc:none -cp "$software/hdfs/*:$SPARK_HOME/jars/*" -d "$software/hdfs" "$here/MiniHdfs.java"
  mkdir "$software/hadoop"
  printf '<configuration>\n</configuration>\n' >"$software/hadoop/core-site.xml"
  # From here on no client may find a proxy, or credentials of the user's.
  unset "${!AWS_@}" {http,https,all}_proxy {HTTP,HTTPS,ALL}_PROXY
  export AWS_EC2_METADATA_DISABLED=true AWS_CONFIG_FILE=/dev/null AWS_SHARED_CREDENTIALS_FILE=/dev/null
}

# For Spark, and for Hadoop's shell.
hadoop_setting() {
  setting "spark.hadoop.$1" "$2"
  sed -i "1a <property><name>$1</name><value>$2</value></property>" "$software/hadoop/core-site.xml"
}

# The first of eight ports in a row on which nothing listens.
free_ports() {
  local first
  while first=$((20000 + RANDOM % 10000)) && [ -n "$(ss -Hltn "sport >= :$first and sport < :$((first + 8))")" ]; do :; done
  echo $first
}

start_stores() {
  local host listen=0.0.0.0 port key name_node weed
  host=$(address_of store) port=$(free_ports) key=$(secret)
  # The mini-cluster's nodes always reach each other on loopback.
  [ "$host" != 127.0.0.1 ] || listen=$host
  on store
  "${enter[@]}" "$java" "${quick[@]}" -Xmx400m --add-opens=java.base/java.lang=ALL-UNNAMED \
    -Dtest.build.data="$scratch/hdfs" -cp "$software/hdfs:$software/hdfs/*:$SPARK_HOME/jars/*" \
    MiniHdfs "$scratch/hdfs" "$host" "$listen" >"$scratch/hdfs.log" 2>&1 &
  name_node=$!

  cat >"$software/s3.json" <<END
{"identities": [{"name": "lab", "credentials": [{"accessKey": "lab", "secretKey": "$key"}], "actions": ["Admin"]}]}
END
  "${enter[@]}" mkdir "$scratch/s3"
  "${enter[@]}" "$software/weed" -logtostderr server -dir="$scratch/s3" -ip="$host" -ip.bind="$host" \
    -master.telemetry=false -master.volumeSizeLimitMB=64 -volume.max=20 -volume.minFreeSpace=100MiB \
    -master.port="$port" -master.port.grpc=$((port + 1)) -volume.port=$((port + 2)) -volume.port.grpc=$((port + 3)) \
    -filer -filer.port=$((port + 4)) -filer.port.grpc=$((port + 5)) -filer.localSocket="$scratch/s3/filer.sock" \
    -s3 -s3.port=$((port + 6)) -s3.port.grpc=$((port + 7)) -s3.localSocket="$scratch/s3/s3.sock" -s3.port.iceberg=0 \
    -s3.config="$software/s3.json" >"$scratch/s3.log" 2>&1 &
  weed=$!
  await_line $weed s3 'Start Seaweed S3 API Server'
  echo "s3.bucket.create -name ${s3#*//}" \
    | "${enter[@]}" "$software/weed" shell -master="$host:$port.$((port + 1))" >"$scratch/bucket.log" 2>&1
  grep -q 'created bucket' "$scratch/bucket.log" || fail 'making the bucket'

  # Everything is named, so that the client never looks for an endpoint, a region or credentials.
  hadoop_setting fs.s3a.endpoint "http://$host:$((port + 6))"
  hadoop_setting fs.s3a.endpoint.region us-east-1
  hadoop_setting fs.s3a.cross.region.access.enabled false
  hadoop_setting fs.s3a.path.style.access true
  hadoop_setting fs.s3a.aws.credentials.provider org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
  hadoop_setting fs.s3a.access.key lab
  hadoop_setting fs.s3a.secret.key "$key"
  hadoop_setting fs.s3a.fast.upload.buffer array
  hadoop_setting dfs.client.use.datanode.hostname true
  hadoop_setting dfs.replication 1
  await_line $name_node hdfs '^Serving '
  hdfs=$(sed -n 's/^Serving //p' "$scratch/hdfs.log")
  say "HDFS runs at $hdfs, and S3 at $host:$((port + 6))."
}

# hadoop_fs ARGUMENT...: Hadoop's own shell, on the driver's host.
hadoop_fs() {
  on driver
  "${enter[@]}" "$java" "${quick[@]}" -cp "$software/hadoop:$SPARK_HOME/jars/*" org.apache.hadoop.fs.FsShell "$@" \
    >"$scratch/hadoop.log" 2>&1 || fail "hadoop fs $*"
}
