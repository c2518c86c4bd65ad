#!/usr/bin/env bash
# Loads a kendall serve of its own, on loopback: first with solve requests alone, then with the same while a large log is being sized.
# Needs wrk, curl and a Release build. It fails if any request does.
#
#   bench/load.sh [SECONDS [ROWS]]      KENDALL=path/to/kendall picks another build
set -euo pipefail
export LC_ALL=C

seconds=${1:-10}
rows=${2:-3000000}
root=$(cd "$(dirname "$0")/.." && pwd)
tool=(dotnet "$root/src/Kendall.Cli/bin/Release/net10.0/Kendall.Cli.dll")
if [[ -n ${KENDALL:-} ]]; then
  tool=("$KENDALL")
fi

scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT

mkfifo "$scratch/announcement"
"${tool[@]}" serve --port 0 --no-browser >"$scratch/announcement" 2>"$scratch/server.log" &
read -r announcement <"$scratch/announcement"
address=${announcement##* }

# load CONNECTIONS SECONDS
load() {
  wrk --threads 1 --connections "$1" --duration "$2s" --timeout 10s --script "$root/bench/solve.lua" "$address/api/solve" | tail -n 1 | tee "$scratch/last"
  grep -q ' 0 errors' "$scratch/last"
}

# Sizes the log again and again, with a line for each reply, until the small requests are over.
size_logs() {
  while [[ ! -e $scratch/over ]]; do
    curl --silent --show-error --fail --noproxy '*' --max-time 600 --output /dev/null --write-out '%{time_total}\n' "$address/api/size" \
      --form "file=@$scratch/log.csv" --form time-unit=s --form service-time=8s --form service-level=95% --form within=1s
  done >"$scratch/sized"
}

# Made-up arrivals, in spells of 2 and of 20 a second.
awk -v rows="$rows" 'BEGIN {
  srand(1); rate = 2; print "time"
  for (row = 0; row < rows; row++) { if (rand() < 0.002) rate = 22 - rate; printf "%.6f\n", now -= log(1 - rand()) / rate }
}' >"$scratch/log.csv"

load 32 3 >/dev/null # Warms up.
printf 'solve alone, 32 connections: '
load 32 "$seconds"

size_logs &
sizing=$!
printf 'solve beside size, 4 connections: '
load 4 "$seconds"
touch "$scratch/over"
wait "$sizing"
awk -v rows="$rows" '{ sum += $1 } END { printf "size, meanwhile: %d rows in %.1f s (mean of %d)\n", rows, sum / NR, NR }' "$scratch/sized"
