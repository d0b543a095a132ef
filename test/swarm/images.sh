#!/usr/bin/env bash
# Prepares, in the folder given, the files of two images, since the lab can pull none: root/ stands in for
# node:24-bookworm-slim, and traefik/ for Traefik's image. Both programs are conda-forge's builds.
# root/ also carries every package that the Dockerfile installs. Later runs fetch only what is new.
set -euo pipefail
cache=$1
project=$(cd "$(dirname "$0")/../.." && pwd)
root=$cache/root
mkdir -p "$cache"
cd "$cache"
# npm warns of the settings that pnpm exports.
export npm_config_loglevel=error

forge() { micromamba create --quiet --yes --always-copy --override-channels --channel conda-forge "$@"; }

if [[ ! -e root.complete ]]; then
  echo 'Making a Debian root with Node 24. This happens once.'
  rm -rf --one-file-system "$root" fetched
  mirror=$(apt-get indextargets --format '$(RELEASE) $(REPO_URI)' | awk '$1 == "bookworm" && !seen++ { print $2 }')
  unshare --mount debootstrap --variant=minbase bookworm "$root" ${mirror:+"$mirror"} >debootstrap.log
  chroot "$root" useradd --create-home --uid 1000 node
  forge --prefix "$root/opt/node" --relocate-prefix /opt/node nodejs=24
  ln -s /opt/node/bin/{node,npm,npx} "$root/usr/local/bin"
  rm -rf "$root"/var/cache/apt/archives/*.deb "$root"/var/lib/apt/lists/* "$root"/usr/share/{doc,locale,man} \
    "$root"/opt/node/{include,share,lib/*.a}
  touch root.complete
fi

version=$(sed -n 's/^ *image: traefik:v//p' "$project/deploy/traefik.yml")
if [[ $(cat traefik.version 2>/dev/null) != "$version" ]]; then
  rm -rf traefik traefik-package
  forge --prefix "$cache/traefik-package" "traefik=$version"
  install -D traefik-package/bin/traefik traefik/traefik
  # The binary needs no library, but names the loader.
  (cd "$root" && cp --dereference --parents lib*/ld-linux-*.so.* "$cache/traefik")
  install -d -m 1777 traefik/tmp
  rm -rf traefik-package
  echo "$version" >traefik.version
fi

# Compose 5 builds only through buildx, and refuses conda-forge's, which has no version number.
[[ -x compose/bin/docker-compose ]] || forge --prefix "$cache/compose" docker-compose=2.40

# Adds the packages of the project's files in fetch/, unless an earlier run did.
fetch_packages() {
  local done
  done=fetched/$(cat fetch/{package.json,pnpm-lock.yaml,pnpm-workspace.yaml} | sha256sum | cut -c1-16)
  [[ -e $done ]] && return
  npm install --silent --global --prefix fetch/pnpm --cache "$root/offline/npm" \
    "$(node -p 'require("./fetch/package.json").packageManager')"
  rm fetch/package.json
  (cd fetch && pnpm/bin/pnpm fetch --silent --ignore-scripts --store-dir "$root/offline/pnpm")
  # The other CPU's packages too, for the test of a build across CPUs.
  printf 'supportedArchitectures: {cpu: [x64, arm64]}\n' >>fetch/pnpm-workspace.yaml
  (cd fetch && rm -rf node_modules && pnpm/bin/pnpm fetch --prod --silent --ignore-scripts --store-dir "$root/offline/pnpm")
  install -D /dev/null "$done"
}

files=(package.json pnpm-lock.yaml pnpm-workspace.yaml)
rm -rf fetch && mkdir fetch
(cd "$project" && cp "${files[@]}" "$cache/fetch")
fetch_packages
# Those of release 0.1, for the test of an upgrade. A shallow clone lacks its commit.
if git -C "$project" cat-file -e 9ba86a9 2>/dev/null; then
  rm -rf fetch && mkdir fetch
  git -C "$project" archive 9ba86a9 "${files[@]}" | tar -xC fetch
  fetch_packages
fi
rm -rf fetch
printf '%s\n' offline=true prefix=/usr/local cache=/offline/npm store-dir=/offline/pnpm \
  "registry=$(npm config get registry)" >"$root/root/.npmrc"
