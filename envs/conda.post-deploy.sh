#!/usr/bin/env bash
# With --sdm conda, Snakemake runs this in the new environment. It lets jobs import this floodmark.
set -euo pipefail
packages=$(python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
printf '%s\n' "$FLOODMARK_LIBRARY" > "$packages/floodmark.pth"
