# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Finds the suites that a pattern selects, by their present or released names.

# matches NAME PATTERN
matches() {
	# shellcheck disable=SC2254
	case $1 in
	$2) return 0 ;;
	*) return 1 ;;
	esac
}

# select_suites PATTERN OLD_NAMES SUITE...: print each SUITE that PATTERN selects, once.
select_suites() (
	pattern=$1
	successors=
	while read -r old new; do
		if [ "$old" != "#" ] && matches "$old" "$pattern"; then
			successors="$successors $new"
		fi
	done <"$2"

	shift 2
	for suite; do
		if matches "$suite" "$pattern" || matches "$successors " "* $suite *"; then
			echo "$suite"
		fi
	done
)
