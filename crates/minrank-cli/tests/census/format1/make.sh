#!/bin/sh
# How the first release wrote the stored censuses. MINRANK is the absolute path of its binary.
set -eu
cd "$(dirname "$0")"
rm -rf 0 1 whole unfinished/stream unfinished/class
census() { "$MINRANK" census --keep all "$@"; }

# Two shards, and the summary of an unbroken run.
census graphs.g6 --shard 0/2 --out 0
census graphs.g6 --shard 1/2 --out 1
census graphs.g6 --out whole
mv whole/summary.json .
rm -r whole 0/lock 1/lock

# A stream that broke off with graphs set aside, and a geng that died.
cd unfinished
off=semidefinite,exhaust,hollow,peel,twins,cliques,product,spectrum,enhanced,game,pendant,descent
off=$off,flow,invariant,border,separation,induced,algebra
(head -4 graphs.g6; echo 'D?') | census --without $off --out stream || true
printf '#!/bin/sh\nhead -9 order5.g6; exit 1\n' >dying
chmod +x dying
census --order 5 --geng ./dying --out class || true
rm dying stream/lock class/lock
