#!/usr/bin/env bash
# Tries the ways to ship the last commit, in clean Debian roots and without Docker. It needs root and a Debian mirror.
# The Dockerfile's first stage is a fresh clone that builds itself, and its second installs the .deb.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT

debootstrap --variant=minbase bookworm "$work/base" >/dev/null
git clone --quiet "file://$(git -C "$here" rev-parse --show-toplevel)" "$work/clone"
/usr/bin/python3 "$here/image.py" "$work"
