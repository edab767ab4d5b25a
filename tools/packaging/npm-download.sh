#!/bin/bash
# Runs npm, which gives up when a connection breaks in the middle of a reply. That failure alone
# is tried again, so that a fault of the product still fails at once.
set -uo pipefail
log=$(mktemp)
trap 'rm -f "$log"' EXIT
for _ in 1 2 3; do
  npm "$@" 2>&1 | tee "$log" && exit 0
  grep -qE 'code (ECONNRESET|ETIMEDOUT)' "$log" || break
done
exit 1
