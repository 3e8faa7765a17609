#!/usr/bin/env bash
# For `source`. Reads what the command $lw says of itself, so that its flags stay declared once.
# A record is one line, with $separator between its fields.
: "${lw:?}"
separator=$'\x1f' # Not a tab, since `read` would skip the empty fields.

# Records of: name, extension, summary.
dialects() { "$lw" dialects | sed -nE "s/^([a-z]+) +([^ ]+) +/\1$separator\2$separator/p"; }

# Records of: name, operands, summary.
tools() { "$lw" --help | sed -nE "s/^  lw ([a-z]+)( ([A-Z]+( [A-Z]+)*))?  +/\1$separator\3$separator/p"; }

# Records of: names, the value's name, its choices, "..." if the flag may repeat, meaning.
# They are the flags of the tool $1, or with no argument those of lw itself.
flags() {
  "$lw" "$@" --help | awk -v OFS="$separator" -v width=30 -v quote="'" '
    # A usage is like "-d,--dialect NAME:{oh,pjs}" or "-e CODE ... Excludes: -c".
    function record(usage, meaning,  repeats, names, parts) {
      sub(/ Excludes:.*/, "", usage)
      repeats = sub(/ \.\.\. *$/, "", usage) ? "..." : ""
      gsub("^ +| +$|" quote, "", usage)
      names = usage
      sub(/ .*/, "", names)
      split(substr(usage, length(names) + 2), parts, /:[{]/)
      sub(/[}]$/, "", parts[2])
      gsub(/,/, " ", names)
      gsub(/,/, " ", parts[2])
      print names, parts[1], parts[2], repeats, meaning
    }
    # A long usage has its meaning on the next line.
    held && /^   / { record(held, substr($0, width + 1)); held = "" }
    held { record(substr(held, 1, width), substr(held, width + 1)); held = "" }
    /^  -/ { held = $0 }
    END { if (held) record(substr(held, 1, width), substr(held, width + 1)) }'
}

# Whether an operand or a value of this name is a file or a folder.
is_path() { [[ $1 =~ ^(FILE|PATH|MODULE) ]]; }
