# Sourced after standalone.sh: makes each host a network namespace with a name and a /tmp of its own. They are joined by
# a bridge in one more namespace, so they have no route to the machine or beyond it. Needs root.
# shellcheck shell=bash

all_hosts=(master worker1 worker2 driver store)
network=ngfa-${scratch##*.}
namespaces=()
unset SPARK_LOCAL_IP SPARK_LOCAL_HOSTNAME

address_of() {
  local index
  for index in "${!all_hosts[@]}"; do
    [ "${all_hosts[index]}" != "$1" ] || echo "10.77.0.$((index + 1))"
  done
}

# A host sees the installed software, read-only, and none of the checkout. The script's files are the driver's.
# shellcheck disable=SC2016
on() {
  enter=(ip netns exec "$network-$1" unshare --uts bash -ec '
    host=$1 scratch=$2 root=$3 own=$2/hosts/$1
    shift 3
    hostname "$host"
    mount --bind "$scratch/etc/hosts" /etc/hosts
    mount --bind "$scratch/etc/resolv.conf" /etc/resolv.conf
    mount -t tmpfs -o ro none "$root"
    [ "$host" != driver ] || mount --bind "$scratch" "$own/${scratch#/tmp/}"
    mount --bind -o ro "$scratch/software" "$own/${scratch#/tmp/}/software"
    mount --rbind "$own" /tmp
    cd /tmp
    exec "$@"' - "$1" "$scratch" "$root")
}

add_namespace() {
  ip netns add "$network-$1"
  namespaces+=("$network-$1")
  ip -n "$network-$1" link set lo up
}

make_hosts() {
  local host
  add_namespace switch
  ip -n "$network-switch" link add name hub up type bridge
  mkdir "$scratch/etc"
  echo 'nameserver 127.0.0.1' >"$scratch/etc/resolv.conf"
  echo '127.0.0.1 localhost' >"$scratch/etc/hosts"
  for host in "${all_hosts[@]}"; do
    add_namespace "$host"
    ip -n "$network-switch" link add name "to-$host" type veth peer name eth0 netns "$network-$host"
    ip -n "$network-switch" link set dev "to-$host" master hub up
    ip -n "$network-$host" address add "$(address_of "$host")/24" dev eth0
    ip -n "$network-$host" link set eth0 up
    echo "$(address_of "$host") $host" >>"$scratch/etc/hosts"
    mkdir -p "$scratch/hosts/$host/${scratch#/tmp/}"/{software,local}
  done
}

# cut_link HOST: its packets vanish, and nobody is told.
cut_link() { ip -n "$network-switch" link set dev "to-$1" nomaster; }

remove_hosts() {
  local namespace
  for namespace in "${namespaces[@]}"; do ip netns delete "$namespace"; done
}
