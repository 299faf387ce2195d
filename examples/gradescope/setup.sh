#!/usr/bin/env bash
# The Linux binary `aut` lies beside this script. A zip archive may forget that it is a program.
set -euo pipefail
cd "$(dirname "$0")"
chmod +x aut
./aut --version
