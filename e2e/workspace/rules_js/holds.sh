#!/bin/sh
# holds.sh BUNDLE TEXT... checks that the bundle's script holds each text.
bundle=$1
shift
for text; do
  grep -qF "$text" "$bundle"/*.js || { echo "the bundle lacks $text" && exit 1; }
done
