#!/usr/bin/env bash
# Like run.sh, on a virtual display. Unlike `xvfb-run -a`, it is safe to run several at once.
set -euo pipefail
coproc server { exec Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1600x1200x24 2>/dev/null; }
trap 'kill "$server_PID"' EXIT
read -r number <&"${server[0]}"
# Open MPI's helper daemons, of which each process would start one, can collide.
export OMPI_MCA_ess_singleton_isolated=1
DISPLAY=:$number "$(dirname "$0")/run.sh" "$@"
