#!/bin/bash
# Installs globally into scratch prefixes, from a tarball and from the last commit by git URL, and
# uses each installation as a newcomer would: the demo, the interface and the library.
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$scratch"' EXIT

# `npm run` puts the checkout's Node and settings into the environment, and a user has neither.
PATH=$(tr ':' '\n' <<<"$PATH" | grep -v '/node_modules/' | paste -sd:)
unset "${!npm_package_@}" "${!npm_lifecycle_@}" npm_config_prefix npm_config_global_prefix npm_config_local_prefix NODE

fail() {
  echo "FAIL $*" >&2
  exit 1
}

check_interface() {
  "$1" serve --port 0 >address &
  server=$!
  for _ in $(seq 300); do [ -s address ] || sleep 0.1; done
  local url script
  url=$(head -n 1 address)
  script=$(curl -fsS --noproxy '*' "$url" | grep -o 'assets/[^"]*\.js' | head -n 1)
  curl -fsS --noproxy '*' "${url%%\?*}$script" >/dev/null
  curl -fsS --noproxy '*' -H "Authorization: Bearer ${url##*=}" -H 'Content-Type: application/json' \
    --data '{}' "${url%%\?*}api/runs.list" | grep -q '"status":"done"' || fail 'the interface lists no run'
  kill "$server"
  wait "$server"
  server=
}

check_library() {
  mkdir node_modules
  ln -s "$1" node_modules/jjlab
  cat >script.mts <<'SCRIPT'
import { openProject, runStudy } from 'jjlab'
const project = openProject('project.jjlab')
const value: number = project.readRun(project.listRuns()[0].id).points[0].results.nernst.value
project.close()
// @ts-expect-error The declarations must be precise enough to refuse this.
await runStudy({ lattice: 3 }).catch(() => console.log(`The library read ${value}.`))
SCRIPT
  "$checkout/node_modules/.bin/tsc" --noEmit --strict --module nodenext --target es2023 script.mts
  "$checkout/node_modules/.bin/node" script.mts | grep 'The library read'
}

check() {
  local prefix=$scratch/$1
  local package=$prefix/lib/node_modules/jjlab
  mkdir -p "$prefix/work"
  cd "$prefix/work"
  bash "$checkout/tools/packaging/npm-download.sh" install --global --prefix "$prefix" --no-audit --no-fund "$2"
  "$prefix/bin/jjlab" run "$package/resources/studies/demo.study.json" --json >run.json
  grep -q '"nernst"' run.json || fail 'the demo gave no Nernst signal'
  grep -q '"avx' run.json || fail 'the demo did not run on the native kernel'
  grep -q 'SIL OPEN FONT LICENSE' "$package/dist/THIRD-PARTY-NOTICES.txt" || fail 'the licence notices are missing'
  for format in pdf png; do
    "$prefix/bin/jjlab" plot "$(grep -m 1 -o '"id": *"[^"]*' run.json | cut -d '"' -f 4)" --title '$∝ 1/T$' -o "figure.$format"
  done
  pdftotext figure.pdf - | grep -q '∝' || fail 'the PDF lost a sign'
  head -c 4 figure.png | grep -aq PNG || fail 'no PNG was written'
  "$prefix/bin/jjlab" inspect "$checkout/test/measurements/files/labber.hdf5" >inspected.txt
  grep -q '^3 curves' inspected.txt || fail 'the HDF5 file was not read'
  check_interface "$prefix/bin/jjlab"
  check_library "$package"
  echo "ok   installed from the $1"
}

cd "$checkout"
npm pack --silent --pack-destination "$scratch" >/dev/null
check tarball "$scratch"/jjlab-*.tgz
check repository "git+file://$checkout"
