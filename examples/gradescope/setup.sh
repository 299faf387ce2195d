#!/usr/bin/env bash
# Builds aut from the copy of its source in the folder `aut`, beside this script.
set -euo pipefail
apt-get update && apt-get install -y curl gcc
curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
~/.cargo/bin/cargo install --locked --path /autograder/source/aut --root /usr/local
