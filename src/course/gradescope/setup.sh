#!/usr/bin/env bash
# Nothing needs installing. Starting the program here makes a bad one fail the image's build,
# rather than each student's submission.
set -eu
source_dir=$(cd "$(dirname "$0")" && pwd)
[ -f "$source_dir/showwork" ] || source_dir=/autograder/source
chmod +x "$source_dir/showwork"
"$source_dir/showwork" --version
