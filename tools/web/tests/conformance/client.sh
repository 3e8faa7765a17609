#!/bin/bash
# client.sh PORT WORD...: stands in for `lw WORD...`, and has commands.ts do the work.
# It is started for every case, and Node would take longer to start than most cases take to run.
set -eu
exec 3<>"/dev/tcp/127.0.0.1/$1"
shift
cat >.input
printf '%s\0' "$#" "$PWD" "$@" >&3
read -r status <&3
cat .output
cat .errors >&2
exit "$status"
