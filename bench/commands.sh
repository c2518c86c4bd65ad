#!/usr/bin/env bash
# Runs the slowest kinds of ordinary question in two builds of the tool, one after the other, and prints a table of their processor time
# and peak memory. Needs GNU time.
#
#   bench/commands.sh EARLIER LATER      each is the path of an installed kendall
set -euo pipefail
export LC_ALL=C
builds=("$(realpath "$1")" "$(realpath "$2")")
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A made-up week of quarter hours that needs about 500 servers at noon, and 40 at night.
awk 'BEGIN {
  print "time,calls"
  for (row = 0; row < 672; row++)
    printf "2025-03-%02d %02d:%02d,%d\n", 3 + row / 96, row % 96 / 4, row % 4 * 15,
      2275 * (0.08 + 0.92 * exp(-((row % 96 - 52) / 18) ^ 2)) * (1 + 0.05 * sin(row * row))
}' >"$scratch/week.csv"

# row NAME RUNS ARGUMENT…
row() {
  local build figures=()
  for build in "${builds[@]}"; do
    /usr/bin/time -o "$scratch/used" -f '%U %S %M' \
      bash -ec 'for _ in $(seq "$0"); do "$@" >/dev/null 2>&1; done' "$2" "$build" "${@:3}"
    figures+=("$(<"$scratch/used")")
  done
  awk -v name="$1" -v runs="$2" '{
    printf "| %s | %.3g s, %d MB | %.3g s, %d MB | %.1f |\n", name, ($1 + $2) / runs, $3 / 1024, ($4 + $5) / runs, $6 / 1024, ($1 + $2) / ($4 + $5)
  }' <<<"${figures[*]}"
}

targets=(--service-level 80% --within 20s)
day=(plan examples/forecast.csv "${targets[@]}")
week=(plan "$scratch/week.csv" --service-time 3min "${targets[@]}" --carry-over)
ward=(plan examples/ward.csv --carry-over --start cycle --service-level 90%)
printf '| question | earlier | later | gain |\n|---|--:|--:|--:|\n'
row "a day's plan" 20 "${day[@]}"
row "the same, with lognormal service" 1 "${day[@]}" --service lognormal:scv=1.5
row "the same, also with patience and a forecast error" 1 "${day[@]}" --service lognormal:scv=1.5 --patience 2min --volume-error 7%
row "a carried plan under round robin" 3 plan examples/spike.csv "${targets[@]}" --carry-over --routing round-robin
row "400 servers with two phases of service, for a response level" 2 \
  staff --arrival-rate 200/s --service-time 2s --service hyperexp:scv=4 --response-level 99% --response-within 30s
row "a carried week at 500 servers, with gaps of two phases" 1 "${week[@]}" --arrivals hyperexp:scv=4
row "the same, with bursts" 1 "${week[@]}" --arrivals bursts:peak=2:share=0.1:length=60s
row "a ward's cycle of hours, with patience" 1 "${ward[@]}" --within 4h --service-time 5d --patience 12h
row "the same simulated, with stays of 4 hours" 1 "${ward[@]}" --within 30min --service-time 4h --service lognormal:scv=1
