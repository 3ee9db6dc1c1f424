# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # check uses $check_prefix
# Runs the system suites of $TOGETHER in one boot. Under the sanitizers, to boot and to search for
# leaks takes as long as a small suite.

for suite in $TOGETHER; do
	(
		check_prefix="$suite: "
		# shellcheck source=/dev/null
		. "$TESTS/drivers/system/$suite.sh"
	)
done
