# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Helper functions for the tests in which an install script must stop with an error.

# hide FILE...: until the check ends, however it does.
hide() {
	trap 'eval "$unhide"' EXIT
	for hidden; do
		place=$(mktemp -d -p /run/scratch)
		mv "$hidden" "$place"
		unhide="mv $place/* $hidden; ${unhide:-}"
	done
}

# with_headers RELEASE: ones that only look prepared.
with_headers() {
	put "/lib/modules/$1/build/Makefile"
	install -D /bin/true "/lib/modules/$1/build/scripts/mod/modpost"
}

# stops STATUS TEXT COMMAND...: the text is on standard error, which is left in ./said.
stops() {
	wanted=$1 text=$2 status=0
	shift 2
	"$@" 2>said || status=$?
	cat said
	is "$status" "$wanted"
	grep -qF -- "$text" said
	if grep -E ': (line )?[0-9]+: ' said; then false; fi
}

# With a make that stages nothing and cannot build modules, and a DKMS that fails.
make_install() {
	rm -f dkms-ran
	command_is make 'case $* in *modules) exit 2 ;; esac'
	command_is dkms "touch $PWD/dkms-ran; exit 10"
	install -D -t data "$DATA/build-drivers"
	env -C "$ROOT" packaging/install 1 "$KERNEL" "$PWD/data"
}
