#!/bin/sh
# Starts a part that uses the folder "store", and kills it while it holds the claim on one of its first pieces, which
# every part needs: the fit, and the first steps of the search. Prints the claim, and fails. scancel would not do, since
# it gives a part the time to release its claims.
#
#   kill_at_claim.sh COMMAND...
set -eu
count() { files=$#; }

held=
until [ -n "$held" ]; do
  rm -rf store
  nice -n 19 "$@" >&2 &
  part=$!
  files=0
  while [ -z "$held" ] && [ "$files" -lt 8 ]; do
    kill -CONT "$part"
    sleep 0.002
    kill -STOP "$part"
    sleep 0.01 # for all its threads to stop
    count store/*/*/*/*
    for claim in store/*/*/*/*.claim; do
      if [ -e "$claim" ]; then held=$claim; fi
    done
  done
  kill -KILL "$part"
  wait "$part" || true
  if [ "$files" -ge 8 ] || [ ! -e "$held" ] || [ -e "${held%.claim}" ]; then held=; fi # it got too far
done
echo "$held"
exit 137
