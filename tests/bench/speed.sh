#!/usr/bin/env bash
# Pictures a second through HTTP beside three peers, a cold start beside F3D, and how time and memory grow.
# docs/performance.md has the method. The argument is the build folder.
set -euo pipefail

folder=$(dirname "$(realpath "$0")")/speed
mkdir -p "$1/bench/speed"
cd "$1/bench/speed"
# VTK and F3D need a display. Debian's Python modules are for Debian's Python.
xvfb-run --auto-servernum /usr/bin/python3 -B "$folder/main.py" "$1/shadelab"
