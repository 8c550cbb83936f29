# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Test cases and assertions, for the host and the guest alike.

report() {
	echo "$*"
	echo "$*" >>"${GD25_RESULTS:-/dev/null}"
}

after_check() {
	:
}

# check NAME COMMAND...: one test case, in a subshell that stops at any error.
# Never call it as a condition, where the shell ignores "set -e".
check() {
	check_name=$1
	shift
	set +e
	(
		set -e
		"$@"
	)
	check_status=$?
	set -e
	after_check
	if [ "$check_status" = 0 ]; then
		report "ok - $check_name"
	else
		report "not ok - $check_name"
	fi
}

fail() {
	echo "FAIL: $*" >&2
	exit 1
}

# expect_eq EXPECTED ACTUAL
expect_eq() {
	[ "$1" = "$2" ] || fail "expected '$1', got '$2'"
}

# expect_output PATTERN COMMAND...: it succeeds, and prints a matching line.
expect_output() {
	expect_pattern=$1
	shift
	expect_text=$("$@" 2>&1) || fail "'$*' failed: $expect_text"
	echo "$expect_text" | grep -Eq -e "$expect_pattern" ||
		fail "'$*' did not print '$expect_pattern': $expect_text"
}

# expect_error PATTERN COMMAND...: it fails, and prints a matching line.
expect_error() {
	expect_pattern=$1
	shift
	if expect_text=$("$@" 2>&1); then
		fail "'$*' succeeded: $expect_text"
	fi
	echo "$expect_text" | grep -Eq -e "$expect_pattern" ||
		fail "'$*' did not fail with '$expect_pattern': $expect_text"
}
