# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What a test on the host starts with. $scratch is removed when it ends.

set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=scripts/harness/host-helpers.sh
. "$(dirname "${BASH_SOURCE[0]}")/../harness/host-helpers.sh"
# shellcheck source=scripts/tests/check.sh
. "$top/scripts/tests/check.sh"

# The folder of the test's other files
# shellcheck disable=SC2034
own=$(readlink -f "$0").d
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$top" || exit

# regular_files PATHSPEC...: without the symbolic links, whose targets are listed anyway.
regular_files() {
	local file

	project_files "$@" | while read -r file; do
		[ -L "$file" ] || echo "$file"
	done
}

# scripts_in PATTERN EXTENSION: the files whose interpreter or name matches.
scripts_in() {
	local files

	mapfile -t files < <(regular_files .)
	awk -v shebang="^#!.*$1" -v name="[.]$2\$" \
		'FILENAME ~ name || $0 ~ shebang { print FILENAME } { nextfile }' "${files[@]}"
}
