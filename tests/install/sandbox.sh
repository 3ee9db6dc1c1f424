#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Run in a mount namespace of its own: makes the system's folders disposable,
# prints its process ID, and keeps the namespace until standard input closes.
set -eu

if [ "$(readlink /proc/self/ns/mnt)" = "$(readlink /proc/$PPID/ns/mnt)" ]; then
	echo "This must run under unshare --mount." >&2
	exit 1
fi
for top in bin lib sbin; do
	[ -L /$top ] || { echo "This needs /$top to be a link into /usr." >&2; exit 1; }
done

# An empty /run also hides the machine's systemd and udev.
resolver=$(cat /etc/resolv.conf 2>/dev/null || true)
mount -t tmpfs -o mode=755 sandbox /run
mkdir /run/lock /run/scratch

for top in /usr /etc /var; do
	mkdir -p /run/changes$top /run/scratch$top
	mount -t overlay sandbox $top \
		-o lowerdir=$top,upperdir=/run/changes$top,workdir=/run/scratch$top
done
rm -f /etc/resolv.conf /etc/armbian-release
echo "$resolver" >/etc/resolv.conf

# No kernels, boot files, hooks, firmware or LEDs of the machine's own.
for folder in /boot /usr/lib/modules /usr/src /var/lib/dkms /sys/class/leds /sys/firmware; do
	[ -d $folder ] || [ $folder != /sys/class/leds ] || continue
	mkdir -p $folder /run/emptied$folder
	mount --bind /run/emptied$folder $folder
done
find /etc/kernel -type f ! -name '*dkms*' -delete 2>/dev/null || true

# Time that apt would spend on indexing manual pages, and on reading its lists anew.
rm -f /var/lib/man-db/auto-update /etc/apt/apt.conf.d/docker-clean

# The running kernel is the one that /run/release names.
mkdir /run/commands
uname -r >/run/release
mv /usr/bin/uname /run
cat >/usr/bin/uname <<'EOF'
#!/bin/sh
[ "$*" = -r ] || exec /run/uname "$@"
read -r release </run/release && echo "$release"
EOF
chmod +x /usr/bin/uname

echo $$
cat >/dev/null
