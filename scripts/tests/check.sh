# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Test cases and assertions, for the host and the guest alike.

# Only the ARM guest's BusyBox lacks it.
has_pipefail=$(set -o | sed -n /pipefail/p)

report() {
	echo "$*"
	echo "$*" >>"${GD25_RESULTS:-/dev/null}"
}

after_check() {
	:
}

# check NAME COMMAND...: one test case, in a subshell that stops at any error, also
# within a pipe. Never call it as a condition, where the shell ignores "set -e".
check() {
	check_name=$1
	shift
	set +e
	(
		set -e
		# shellcheck disable=SC3040
		[ -z "$has_pipefail" ] || set -o pipefail
		[ $# -gt 0 ] || fail "no command"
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

# expect_eq EXPECTED ACTUAL: never of nothing, which a failed $(...) gives too.
expect_eq() {
	[ -n "$1" ] || fail "expect_eq cannot expect nothing: use expect_silent"
	[ "$1" = "$2" ] || fail "expected '$1', got '$2'"
}

# expect_some WORD...: a list that a loop is about to go through is not empty.
expect_some() {
	[ -n "$*" ] || fail "the list is empty"
}

# has_line PATTERN TEXT. Not through a pipe, whose writer would fail once grep has
# seen enough.
has_line() {
	case $1 in
	'' | . | '.*' | '.+' | '^' | '$') fail "the pattern '$1' matches anything" ;;
	esac
	grep -Eq -e "$1" <<-EOF && return
		$2
	EOF
	[ $? = 1 ] || fail "grep cannot look for '$1'"
	return 1
}

# The shell ignores "set -e" within the COMMAND of those that follow, so a function
# that is given to them must return each error itself.

# expect_output PATTERN COMMAND...: it succeeds, and prints a matching line.
expect_output() {
	expect_pattern=$1
	shift
	expect_text=$("$@" 2>&1) || fail "'$*' failed: $expect_text"
	has_line "$expect_pattern" "$expect_text" ||
		fail "'$*' did not print '$expect_pattern': $expect_text"
}

# expect_no_output PATTERN COMMAND...: it succeeds, and prints no matching line.
expect_no_output() {
	expect_pattern=$1
	shift
	expect_text=$("$@" 2>&1) || fail "'$*' failed: $expect_text"
	if has_line "$expect_pattern" "$expect_text"; then
		fail "'$*' printed '$expect_pattern': $expect_text"
	fi
}

# expect_silent COMMAND...: it succeeds, and prints nothing.
expect_silent() {
	expect_text=$("$@" 2>&1) || fail "'$*' failed: $expect_text"
	[ -z "$expect_text" ] || fail "'$*' printed: $expect_text"
}

# expect_error PATTERN COMMAND...: it fails, and prints a matching line.
expect_error() {
	expect_pattern=$1
	shift
	if expect_text=$("$@" 2>&1); then
		fail "'$*' succeeded: $expect_text"
	fi
	has_line "$expect_pattern" "$expect_text" ||
		fail "'$*' did not fail with '$expect_pattern': $expect_text"
}
