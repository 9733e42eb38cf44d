#!/bin/sh
# Builds paper.pdf in the folder given, or in output/paper-example. It needs pdflatex, with booktabs.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
out=${1:-output/paper-example}

gausscast() {
  if [ -n "${GAUSSCAST_JAR:-}" ]; then java -jar "$GAUSSCAST_JAR" "$@"; else "$here/../../gausscast" "$@"; fi >/dev/null
}

gausscast run "$here/../../scenarios/paper.yaml" --out "$out/results" --quiet
gausscast verify --out "$out"
gausscast table "$out/results" --pool mode --measures success,reach,steps --out "$out/rerooting.tex"
gausscast select --k 5 --fault 0,0 --fault 2,1 --out "$out/intersection.pdf" 2>/dev/null
gausscast select --k 5 --fault 1,1 --fault 3,1 --moved --width 150 --out "$out/translation.pdf"

cp "$here/paper.tex" "$out/"
cd "$out"
pdflatex -interaction=nonstopmode -halt-on-error paper.tex >/dev/null || {
  echo "pdflatex failed; see $out/paper.log" >&2
  exit 1
}
echo "Wrote $out/paper.pdf"
