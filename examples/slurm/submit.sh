#!/bin/sh
# Runs a scenario as a Slurm job array, then merges the shards.
#   examples/slurm/submit.sh scenarios/paper.yaml 8 output/paper
# Submitting it again resumes the shards that did not finish.
set -eu
[ $# -eq 3 ] || { echo "usage: $0 SCENARIO SHARDS RESULT_FOLDER" >&2; exit 2; }

GAUSSCAST=$(cd "$(dirname "$0")/../.." && pwd)/gausscast
export GAUSSCAST SCENARIO="$1" SHARDS="$2" OUT="$3"

# Builds the jar, and finds a bad scenario, before any job waits in the queue.
"$GAUSSCAST" validate "$SCENARIO" >/dev/null

array=$(sbatch --parsable --job-name=gausscast --array="1-$SHARDS" --cpus-per-task=4 <<'JOB'
#!/bin/sh
exec "$GAUSSCAST" run "$SCENARIO" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" \
  --threads "$SLURM_CPUS_PER_TASK" --out "$OUT-shards/$SLURM_ARRAY_TASK_ID-of-$SHARDS"
JOB
)

sbatch --job-name=gausscast-merge --dependency="afterok:${array%%;*}" <<'JOB'
#!/bin/sh
exec "$GAUSSCAST" merge "$OUT-shards"/*-of-"$SHARDS" --out "$OUT"
JOB
