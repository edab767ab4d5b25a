#!/bin/bash
# Runs the built AVX-512 kernel on an emulated processor, and compares its bits with WebAssembly's on
# this one. Needs Debian's bochs, bochs-term, busybox-static, cpio, mtools and syslinux. Linux
# itself is taken from Debian's packages, and not installed.
set -euo pipefail
cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
guest=$scratch/guest disc=$scratch/disc

# The guest's files: a shell, Node with its libraries, the addon, and the studies in one script.
node=$(node --print process.execPath)
install -D /bin/busybox "$guest/bin/busybox"
install "$node" "$guest/bin/node"
ldd "$node" | grep -o '/[^ ]*' | xargs cp --parents --dereference --target-directory "$guest"
cp --parents package.json dist/native/linux-x64.node "$guest"
esbuild test/native/digests.ts --bundle --platform=node --format=esm --log-level=warning \
  --outfile="$guest/digests.js"
cat >"$guest/init" <<'INIT'
#!/bin/busybox sh
GLIBC_TUNABLES=glibc.cpu.hwcaps=-XSAVEC node /digests.js
busybox sleep 1 # for the console to drain
busybox poweroff -f
INIT
chmod +x "$guest/init"

mkdir "$disc"
(cd "$guest" && find . | cpio --create --format=newc --quiet) >"$disc/files"
linux=$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends: linux-image/ { print $2 }')
(cd "$scratch" && apt-get download -qq "$linux" 2>/dev/null)
dpkg-deb --fsys-tarfile "$scratch"/*.deb |
  tar --extract --to-stdout --wildcards './boot/vmlinuz-*' >"$disc/linux"
# Bochs misreports the size of the compact form in which Linux and glibc would save registers.
echo 'DEFAULT linux initrd=files console=ttyS0 quiet mitigations=off clearcpuid=xsaves,xsavec' \
  >"$disc/syslinux.cfg"
mformat -C -t 400 -h 16 -s 63 -i "$scratch/disc.img"
mcopy -i "$scratch/disc.img" "$disc"/* ::
syslinux --install "$scratch/disc.img"

cat >"$scratch/bochsrc" <<CONFIG
cpu: model=corei7_skylake_x, ips=200000000
megs: 1024
ata0-master: type=disk, path=$scratch/disc.img, cylinders=400, heads=16, spt=63
boot: disk
com1: enabled=1, mode=file, dev=$scratch/console
display_library: term
sound: driver=dummy
log: $scratch/log
CONFIG
# Debian's Bochs starts in its debugger, and reports a guest that powers off as a failure.
echo continue >"$scratch/commands"
TERM=vt100 timeout 3600 bochs -q -f "$scratch/bochsrc" -rc "$scratch/commands" \
  </dev/null >"$scratch/screen" 2>&1 || true

JJLAB_KERNEL=wasm node "$guest/digests.js" | sed 's/^wasm/avx512/' >"$scratch/expected"
if ! tr -d '\r' <"$scratch/console" | grep '^avx512 ' | diff "$scratch/expected" - >&2; then
  tail -n 30 "$scratch/console" >&2
  echo 'FAIL the emulated processor did not give the bits of WebAssembly with AVX-512' >&2
  exit 1
fi
echo "ok   AVX-512 gave the bits of WebAssembly in $(wc -l <"$scratch/expected") studies"
