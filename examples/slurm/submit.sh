#!/bin/sh
# Runs a scenario as a Slurm job array, then merges the shards.
#   examples/slurm/submit.sh --time=2:00:00 --mem=8G scenarios/paper.yaml 8 output/paper --set trials=1e6
# Options before the scenario go to sbatch, as --name=value. Those after the folder, such as --set and
# --plugin, go to every run. If a shard does not finish, the merge fails and names it; submitting again
# resumes it.
set -eu

quoted() {
  for word; do printf "'%s' " "$(printf %s "$word" | sed "s/'/'\\\\''/g")"; done
}

options= merge_options=
while [ $# -gt 0 ] && [ "${1#-}" != "$1" ]; do
  options="$options $(quoted "$1")"
  # The merge is one job, whatever limits or picks the array's tasks.
  case $1 in --array=* | -a*) ;; *) merge_options="$merge_options $(quoted "$1")" ;; esac
  shift
done
case ${2:-} in '' | *[!0-9]*) set -- ;; esac
[ $# -ge 3 ] || { echo "usage: $0 [SBATCH_OPTION]... SCENARIO SHARDS RESULT_FOLDER [--set KEY=VALUE | --plugin FILE]..." >&2; exit 2; }

gausscast=$(cd "$(dirname "$0")/../.." && pwd)/gausscast
scenario=$1 shards=$2 out=$3
shift 3

# Builds the jar, and finds a bad scenario, before any job waits in the queue.
"$gausscast" validate "$scenario" "$@" >/dev/null

run="exec $(quoted "$gausscast" run "$scenario" "$@") --shard \$SLURM_ARRAY_TASK_ID/$shards"
run="$run --threads \${SLURM_CPUS_PER_TASK:-1} --out $(quoted "$out-shards/" | sed 's/ $//')\$SLURM_ARRAY_TASK_ID-of-$shards"
merge="exec $(quoted "$gausscast" merge --out "$out") $(quoted "$out-shards/" | sed 's/ $//')*-of-$shards"

eval "set -- $options"
array=$(sbatch --parsable --job-name=gausscast --array="1-$shards" --cpus-per-task=4 "$@" --wrap "$run")
eval "set -- $merge_options"
# With afterok, one shard that timed out would leave the merge pending for ever.
sbatch --job-name=gausscast-merge "$@" --cpus-per-task=1 --dependency="afterany:${array%%;*}" --wrap "$merge"
