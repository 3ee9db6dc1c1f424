# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The KUnit suites, which run when their modules load.

# Turns the cases in the kernel's log into verdicts.
report_cases() {
	dmesg | sed 's/^\[[ 0-9.]*\] //' | awk '
		/^    # Subtest: / { suite = $3 }
		/^    ok [0-9]+ / && !/# SKIP/ { print "ok - " suite ": " $3; next }
		/^    ok [0-9]+ .*# SKIP/ {
			name = $3; sub(/.*# SKIP /, ""); print "skip - " $0 " - " suite ": " name; next }
		/^    not ok [0-9]+ / { print "not ok - " suite ": " $4; next }
		/^ +(#|not ok|Expected|[^oK 1])/ { print }'
}

# The verdicts go to the console, past the output that check keeps.
run_module() {
	modprobe "$1"
	report_cases >/dev/console
	dmesg | grep -q '\] ok [0-9]'
	is "$(dmesg | grep -c 'not ok')" 0
	rmmod "$1"
}

reported_by_others "$CASES"
for module in etek_models_kunit etek_board_kunit etek_panel_kunit et614x_kunit et1616_kunit; do
	check "$module loads, passes and unloads" run_module $module
done
