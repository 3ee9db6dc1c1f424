#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# offer-kernel.sh RELEASE KDIR VERSION: in the sandbox, let apt find a kernel
# with these headers. Its packages run the hooks as Debian's do, but have no image.
set -eu

release=$1 kdir=$2 version=$3
modules=usr/lib/modules/$release
mkdir -p /run/archive
cd /run/archive

# package NAME DEPENDS [HOOKS]
package() {
	mkdir -p "$1/DEBIAN"
	printf '%s\n' "Package: $1" "Version: $version" "Architecture: all" "Depends: $2" \
		"Maintainer: The etek-leds project <etek-leds@example.org>" \
		"Description: a kernel for tests" >"$1/DEBIAN/control"
	if [ -n "${3:-}" ]; then
		printf '#!/bin/sh\n[ ! -d %s ] || run-parts --exit-on-error --arg=%s %s\n' \
			"$3" "$release" "$3" >"$1/DEBIAN/postinst"
		chmod 755 "$1/DEBIAN/postinst"
	fi
	dpkg-deb --build "$1" . >/dev/null
	rm -r "$1"
}

mkdir -p "linux-image-$release/$modules" "linux-headers-$release/$modules"
for list in dep order builtin builtin.modinfo; do
	: >"linux-image-$release/$modules/modules.$list"
done
ln -s "$kdir" "linux-headers-$release/$modules/build"
ln -s "$(sed -n 's,^include \(.*\)/Makefile$,\1,p' "$kdir/Makefile")" "linux-headers-$release/$modules/source"
package "linux-image-$release" kmod /etc/kernel/postinst.d
package "linux-headers-$release" make /etc/kernel/header_postinst.d
package linux-image-arm64 "linux-image-$release"
package linux-headers-arm64 "linux-headers-$release"

dpkg-scanpackages --multiversion . >Packages 2>/dev/null
echo 'deb [trusted=yes] file:/run/archive ./' >/etc/apt/sources.list.d/test-kernels.list
printf 'Package: *\nPin: origin ""\nPin-Priority: 1001\n' >/etc/apt/preferences.d/test-kernels
apt-get -qq update -o Dir::Etc::sourcelist=sources.list.d/test-kernels.list \
	-o Dir::Etc::sourceparts=- -o APT::Get::List-Cleanup=0
