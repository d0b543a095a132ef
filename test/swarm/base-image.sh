#!/usr/bin/env bash
# Prepares, in the folder given, a root that stands in for node:24-bookworm-slim. The lab has no network,
# so the root also carries every package that the Dockerfile installs. Later runs fetch only what is new.
set -euo pipefail
cache=$1
project=$(cd "$(dirname "$0")/../.." && pwd)
root=$cache/root
mkdir -p "$cache"
cd "$cache"
# npm warns of the settings that pnpm exports.
export npm_config_loglevel=error

if [[ ! -e complete ]]; then
  echo 'Making a Debian root with Node 24. This happens once.'
  rm -rf --one-file-system "$root" node
  mirror=$(apt-get indextargets --format '$(RELEASE) $(REPO_URI)' | awk '$1 == "bookworm" && !seen++ { print $2 }')
  unshare --mount debootstrap --variant=minbase bookworm "$root" ${mirror:+"$mirror"} >debootstrap.log
  rm -rf "$root"/var/cache/apt/archives/*.deb "$root"/var/lib/apt/lists/* "$root"/usr/share/{doc,locale,man}
  chroot "$root" useradd --create-home --uid 1000 node
  binary=node-linux-$(node -p process.arch)
  npm install --silent --prefix node "$binary@24"
  install "node/node_modules/$binary/bin/node" "$root/usr/local/bin/node"
  npm install --silent --global --prefix "$root/usr/local" npm@11
  rm -rf node
  touch complete
fi

rm -rf fetch
mkdir fetch
cp "$project"/pnpm-{lock,workspace}.yaml fetch
npm install --silent --global --prefix fetch/pnpm --cache "$root/offline/npm" \
  "$(node -p 'require(process.argv[1]).packageManager' "$project/package.json")"
(cd fetch && pnpm/bin/pnpm fetch --silent --ignore-scripts --store-dir "$root/offline/pnpm")
# The other CPU's packages too, for the test of a build across CPUs.
printf 'supportedArchitectures: {cpu: [x64, arm64]}\n' >>fetch/pnpm-workspace.yaml
(cd fetch && rm -rf node_modules && pnpm/bin/pnpm fetch --prod --silent --ignore-scripts --store-dir "$root/offline/pnpm")
rm -rf fetch
printf '%s\n' offline=true cache=/offline/npm store-dir=/offline/pnpm "registry=$(npm config get registry)" >"$root/root/.npmrc"
