#!/usr/bin/env bash
# Stands on PATH as `docker`, and keeps each call's arguments and answer in a folder under $DOCKER_CALLS.
call=$DOCKER_CALLS/$(date +%s%N)
mkdir -p "$call"
printf '%s\0' "$@" >"$call/args"
"$LAB/bin/docker" "$@" >"$call/stdout" 2>"$call/stderr"
code=$?
echo $code >"$call/code"
cat "$call/stdout"
cat "$call/stderr" >&2
exit $code
