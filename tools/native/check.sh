#!/bin/bash
# What the tests cannot show of the kernels: a build without a compiler, the addon's demands on the
# C library, and runs with few addresses.
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
demo=$checkout/resources/studies/demo.study.json

fail() {
  echo "FAIL $*" >&2
  exit 1
}

# Runs a study with the program in a folder, and prints the kernels and a digest of the results.
outcome() {
  node "$1/core/cli/launcher.cjs" run "${@:2}" --project "$scratch/check.jjlab" --json 2>"$scratch/log" |
    node --print "const { kernels, points } = JSON.parse(fs.readFileSync(0))
      kernels + ' ' + crypto.createHash('sha256').update(JSON.stringify(points)).digest('hex')" ||
    fail "$(cat "$scratch/log")"
}

read -r kernel digits < <(outcome "$checkout" "$demo")
[[ $kernel == avx* ]] || fail "the demo ran on '$kernel', and not on the native kernel"

addon=$checkout/dist/native/linux-x64.node
# This much can be seen of the AVX-512 code on any processor.
[ "$(objdump -d "$addon" | grep -cE 'vfn?m(add|sub)')" = 0 ] || fail 'the addon fuses multiplications and additions'
newest=$(objdump -T "$addon" | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -n 1)
printf '%s\n' "$newest" GLIBC_2.28 | sort -V -C || fail "the addon needs $newest, which Rocky 8 lacks"
echo "ok   the $kernel kernel ran the demo, and needs $newest"

bare=$scratch/bare
mkdir -p "$bare/bin"
cp -r "$checkout"/{core,tools,package.json} "$bare"
ln -s "$checkout/node_modules" "$bare"
ln -s "$(node --print process.execPath)" "$bare/bin/node"
env --chdir "$bare" -u CC PATH="$bare/bin" node tools/build.js --core
[ "$(outcome "$bare" "$demo")" = "wasm $digits" ] || fail 'without a compiler, the demo differs'
node "$bare/core/cli/launcher.cjs" --help | tr '\n' ' ' | grep -q 'Install a C compiler' ||
  fail 'the help does not say how to get the faster kernel'
echo 'ok   built without a compiler, the demo gave the same digits'

cat >"$scratch/short.json" <<'STUDY'
{
  "lattice": { "kind": "square", "nx": 4 },
  "dynamics": { "model": "rsj" },
  "experiment": { "kind": "equilibrium" },
  "conditions": { "temperature": { "from": 0.1, "to": 1, "count": 4000 } },
  "sampling": { "time": 8, "warmup": 0, "replicas": 4 }
}
STUDY
ulimit -v $((16 * 1024 * 1024))
for JJLAB_KERNEL in wasm "$kernel"; do
  export JJLAB_KERNEL
  [ "$(outcome "$checkout" "$demo")" = "$JJLAB_KERNEL $digits" ] || fail "the demo differs under ulimit -v"
  outcome "$checkout" "$scratch/short.json" --workers 16 >/dev/null
  echo "ok   with 16 GB of addresses, $JJLAB_KERNEL ran the demo, and short tasks on 16 workers"
done
