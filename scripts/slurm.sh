#!/bin/sh
# Runs a plan on a Slurm cluster: an array of parts, and then one job that prints the results and writes the reports.
#
#   slurm.sh PARTS STORE PLAN [flags of stockplan run]
#   slurm.sh 16 /scratch/me/store plans/cod --var tac=3000
#
# Every node must see STORE, PLAN and the same stockplan program. Set the resources of one job here:
#SBATCH --job-name=stockplan
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
set -eu

case "${1-}" in
--as-part)
  parts=$2 store=$3
  shift 3
  exec stockplan run --store "$store" --jobs "${SLURM_CPUS_PER_TASK:-1}" --part "$SLURM_ARRAY_TASK_ID/$parts" "$@"
  ;;
--as-last)
  store=$2
  shift 2
  exec stockplan run --store "$store" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
  ;;
esac

if [ $# -lt 3 ]; then
  echo "usage: $0 PARTS STORE PLAN [flags of stockplan run]" >&2
  exit 2
fi
parts=$1
shift
array=$(sbatch --parsable --array="1-$parts" --output=stockplan-%A-part-%a.log "$0" --as-part "$parts" "$@")
# afterany, and not afterok: the last job makes up for any part that failed.
last=$(sbatch --parsable --dependency="afterany:${array%%;*}" --output=stockplan-%j.txt --error=stockplan-%j.log \
  "$0" --as-last "$@")
echo "The results will be in stockplan-${last%%;*}.txt"
