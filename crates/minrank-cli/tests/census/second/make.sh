#!/bin/sh
# How the second release wrote the stored censuses. MINRANK is the absolute path of its binary.
set -eu
cd "$(dirname "$0")"
rm -rf shards whole late unfinished unusual
census() { "$MINRANK" census --quiet "$@"; }
order5=../format1/unfinished/order5.g6
printf '%s\n' Bg 'G?B@l[' Dhc 'C~' 'G?bvUs' 'G?zTa[' >graphs.g6

# Two shards, and an unbroken run.
census graphs.g6 --where 'M < Z' --shard 0/2 --out shards/0
census graphs.g6 --where 'M < Z' --shard 1/2 --out shards/1
census graphs.g6 --where 'M < Z' --out whole/stream

# Graphs that the time limit left undecided.
census Dhc 'G?B@l[' --where 'M < Z' --time-limit 0 --out late || [ $? = 3 ]

# Streams that broke off and a geng that died, and what each gives when it is not broken.
(head -3 graphs.g6; echo 'D?') | census --where 'M < Z' --out unfinished/stream || [ $? = 2 ]
printf '%s\n' '++;+-' '++;++' '+-0;0+-;-0+' '*?;0*' >patterns.txt
(head -2 patterns.txt; echo '+;++') | census --pattern --keep all --out unfinished/patterns ||
    [ $? = 2 ]
census patterns.txt --pattern --keep all --out whole/patterns
condition='mu == 3 and m < 8'
printf '#!/bin/sh\nhead -12 %s; exit 1\n' $order5 >geng
chmod +x geng
census --order 5 --geng ./geng --where "$condition" --out unfinished/class || [ $? = 2 ]
printf '#!/bin/sh\ncat %s; echo ">Z 21 graphs generated in 0.00 sec" >&2\n' $order5 >geng
census --order 5 --geng ./geng --where "$condition" --out whole/class

# The new value of --keep.
census 'ICzvbp}xo' Bg --field C --keep unusual --out unusual
rm geng ./*/lock ./*/*/lock
for name in stream patterns class; do mv whole/$name/summary.json whole/$name.json; done
rm -r whole/stream whole/patterns whole/class
