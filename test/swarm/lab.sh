#!/usr/bin/env bash
# Runs a command beside a Docker engine, a one-node Swarm and a registry that asks for a password.
# They get namespaces of their own. So they reach nothing outside, and when
# the command ends, however it ends, the kernel takes away every process, mount and interface.
# Several labs can run at once. To keep one up, run `lab.sh sleep 3600`: it says how to run commands inside it.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/magicimg-swarm

await() {
  local log=$1 deadline=$((SECONDS + 180))
  shift
  until "$@" &>/dev/null; do
    if ((SECONDS > deadline)); then
      echo "Gave up waiting for: $*" >&2
      tail -n 30 "$log" >&2
      exit 1
    fi
    sleep 0.5
  done
}

use_lab() {
  unset "${!DOCKER_@}" {http,https,no}_proxy {HTTP,HTTPS,NO}_PROXY
  export PATH=$LAB/bin:$PATH DOCKER_CONFIG=$LAB/client
}

import_images() {
  tar -C "$cache/root" -c . | docker import - node:24-bookworm-slim
  tar -C "$cache/traefik" -c . | docker import --change 'ENTRYPOINT ["/traefik"]' - "traefik:v$(<"$cache/traefik.version")"
}

inside() {
  ip link set lo up
  hostname lab
  # The engine keeps sockets and a key at fixed paths, which must not be those of this machine's own engine.
  mount -t tmpfs lab /run
  mount -t tmpfs lab /etc/docker
  echo "127.0.0.1 localhost lab pictures.test other.test" >"$LAB/hosts"
  mount --bind "$LAB/hosts" /etc/hosts
  # Debian's client has BuildKit built in, where a newer one needs a plugin.
  mkdir "$LAB"/{bin,spy}
  ln -s /usr/bin/docker "$LAB/bin/docker"
  mkdir -p "$LAB/client/cli-plugins"
  ln -s "$cache/compose/bin/docker-compose" "$LAB/client/cli-plugins"
  install "$here/docker-spy.sh" "$LAB/spy/docker"
  use_lab

  dockerd --data-root "$LAB/engine" --cgroup-parent "/${LAB##*/}" --exec-opt native.cgroupdriver=cgroupfs \
    --experimental --ip6tables &>"$LAB/engine.log" &
  htpasswd -Bbc "$LAB/htpasswd" shipper open-sesame 2>/dev/null
  echo 'version: 0.1' >"$LAB/registry.yml"
  REGISTRY_HTTP_ADDR=127.0.0.1:5000 REGISTRY_STORAGE_FILESYSTEM_ROOTDIRECTORY=$LAB/registry \
    REGISTRY_AUTH_HTPASSWD_REALM=magicimg REGISTRY_AUTH_HTPASSWD_PATH=$LAB/htpasswd \
    docker-registry serve "$LAB/registry.yml" &>"$LAB/registry.log" &

  await "$LAB/engine.log" docker info
  await "$LAB/registry.log" docker login --username shipper --password open-sesame 127.0.0.1:5000
  # As docs/deploy.md has it for visitors over IPv6.
  docker network create --ipv6 --subnet fd00:d0c:1::/64 --opt com.docker.network.bridge.name=docker_gwbridge \
    --opt com.docker.network.bridge.enable_icc=false docker_gwbridge >/dev/null
  docker swarm init --advertise-addr 127.0.0.1 >/dev/null
  docker network create --driver overlay --attachable traefik-public >/dev/null
  # Another lab may read the cache meanwhile, but not add to it.
  (flock --shared 9 && import_images) 9>"$cache.lock" >/dev/null
  echo "Docker Engine $(docker version --format '{{.Server.Version}}') is up, with a Swarm and a registry."
  echo "To run a command beside it: test/swarm/lab.sh --enter $LAB <command>"
  "$@"
}

clean_up() {
  trap '' INT TERM HUP
  if [[ -n ${lab_pid-} ]]; then
    kill -KILL "$lab_pid" 2>/dev/null || true
    wait "$lab_pid" 2>/dev/null || true
  fi
  # Control groups belong to no namespace, and can go only once their processes have.
  for _ in {1..60}; do
    find /sys/fs/cgroup -depth -type d -path "*/${LAB##*/}*" -delete 2>/dev/null && break
    sleep 0.5
  done
  rm -rf --one-file-system "$LAB"
}

if [[ ${1-} == --inside ]]; then
  shift
  inside "$@"
  exit
fi

if [[ ${1-} == --enter ]]; then
  export LAB=$2
  use_lab
  pid=$(<"$LAB/pid")
  exec nsenter --target "$pid" --net --mount --uts --pid="/proc/$pid/ns/pid_for_children" env --chdir "$PWD" "${@:3}"
fi

if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
  echo 'This starts a Docker engine of its own, so it needs root on Debian 12. Use a virtual machine.' >&2
  exit 1
fi
if ! command -v micromamba >/dev/null; then
  echo 'This takes Node and Traefik from conda-forge, so it needs micromamba on PATH.' >&2
  exit 1
fi
packages=(docker.io docker-registry debootstrap apache2-utils iproute2 iptables openssl git curl pebble
  ceph-common ceph-mon ceph-osd radosgw redis-server fonts-noto-core)
if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "${packages[@]}" 2>&1 | sort -u) != installed ]]; then
  echo "Installing ${packages[*]}"
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${packages[@]}" >/dev/null
fi
mkdir -p "$cache" /etc/docker
flock "$cache.lock" "$here/images.sh" "$cache"

LAB=$(mktemp -d -t magicimg-lab-XXXXXX)
export LAB
trap clean_up EXIT
unshare --net --mount --uts --pid --mount-proc --kill-child "$0" --inside "$@" &
lab_pid=$!
echo "$lab_pid" >"$LAB/pid"
wait "$lab_pid"
