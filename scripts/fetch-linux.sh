#!/usr/bin/env bash
# Unpacks what test/linux needs of Debian's Linux 6.12 into .cache/linux. Nothing is installed.
set -euo pipefail
home="$(cd "$(dirname "$0")/.." && pwd)/.cache/linux"
[[ -d $home/source ]] && exit

arch=$(dpkg --print-architecture)
release=$(apt-cache pkgnames linux-kbuild-6.12. | grep -v dbgsym | sed 's/^linux-kbuild-//' | sort -V | tail -n 1) || true
[[ $release ]] || { echo 'apt offers no Linux 6.12. It takes Debian 12 or 13, after apt-get update.' >&2; exit 1; }

rm -rf "$home"
mkdir -p "$home/download/source"
cd "$home/download"
apt-get download -qq "linux-headers-$release-$arch" "linux-headers-$release-common" "linux-kbuild-$release" linux-source-6.12
for package in linux-headers-*.deb linux-kbuild-*.deb; do dpkg-deb -x "$package" "$home"; done
# The packages expect to lie at the root.
ln -s "usr/src/linux-headers-$release-$arch" "$home/headers"
echo "include $home/usr/src/linux-headers-$release-common/Makefile" >"$home/headers/Makefile"

dpkg-deb --fsys-tarfile linux-source-*.deb | tar -xO ./usr/src/linux-source-6.12.tar.xz |
  tar -xJ -C source --strip-components=1 \
    linux-source-6.12/Documentation/devicetree/bindings \
    linux-source-6.12/drivers/gpu/drm/panel/panel-{simple,edp}.c
mv source "$home"
rm -r "$home/download"
