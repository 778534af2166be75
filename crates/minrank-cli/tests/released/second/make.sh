#!/bin/sh
# How the second release wrote the stored records. MINRANK is the absolute path of its binary.
set -eu
cd "$(dirname "$0")"
# The status 3 is that of an interval.
run() { "$MINRANK" "$@" --format jsonl || [ $? = 3 ]; }
solve() { run solve "$@"; }

{
    # Each kind of problem.
    for field in R C Q Z 'GF(3)' 'GF(4)'; do solve '&BP_' --matrices general --field "$field"; done
    for class in symmetric psd hermitian hermitian-psd skew; do
        solve --pattern '0**;*0?;*?0' --matrices $class
    done
    solve --pattern '+-0?;0+-*'
    solve --pattern '0***;*0**;**0*;***0' --matrices symmetric --negative 1 --positive 2
    for name in xi nu mu; do solve K1 K2,3 --parameter $name; done
    solve C5 --parameter haemers --field 'GF(2)'
    solve C4 --matrices general --diagonal zero --edges positive
    solve C5 --matrices psd --diagonal nonzero --edges free
    solve C4 --strong --diagonal zero
    printf 'a -> b\nb -> c\nc -> c\n' | solve --matrices general --diagonal loops

    # Each rule, and each encoding with signs or the strong Arnold property.
    solve 'C?' CF --parameter nu
    solve 'D?w' --parameter xi
    solve 'C?' 'D?w' K2,2,2 --parameter mu --without hops,dimension
    solve CT 'C^' --edges positive --diagonal zero
    solve CQ --diagonal zero --negative 1
    solve GhdHKc --matrices psd --without algebra
    solve 'G?B@l[' --edges positive --without algebra
    solve ICOedHiqO --edges positive --without algebra,determinant,induced
    solve binary-tree:7 --edges positive --negative 1 --without algebra,determinant,induced
    solve 'G?bvUs' --edges positive
    solve C5 --parameter haemers
    solve C4 --edges negative --matrices psd
    solve 2K2 --parameter nu --method algebraic
    solve 2K1 --parameter xi --method algebraic
    solve --pattern '+?;?-' --matrices symmetric --negative 1 --method algebraic

    # Each kind of witness.
    solve --pattern '0**;*0*;**0' --matrices hermitian
    solve C5 --matrices general --without factors,descent,spectrum,laplacian,cliques
    solve cycle:22 --matrices skew --without vectors,spectrum,prune,loopless
    solve cycle:22 --parameter mu

    # An interval, and what `find` writes.
    solve C5 --parameter haemers --field Q --without algebra
    run find -q 'mu == 2 and Z(complement) == 2' C5
} >records.jsonl
