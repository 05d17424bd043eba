#!/bin/sh
# Fills the corpora and a dictionary with the markup in the loader's tests.
set -eu
cd "$(dirname "$0")"
tests=../../dprop-derive-tests/tests/xaml

# Writes each match of a pattern to a file of its own.
seed() {
    mkdir -p "corpus/$1"
    cat "$tests"/*.rs | perl -0777 -ne '
        BEGIN { ($folder, $pattern) = splice @ARGV, 0, 2 }
        while (/$pattern/gs) { open my $file, ">", "$folder/seed-" . ++$count or die $!; print $file $+ }
    ' "corpus/$1" "$2"
}

seed loader 'r#+"(\s*<.*?)"#|"(<[^"\n]*>)"'
seed extension '\w="([^"\n]+)"|\w=\x27([^\x27\n]+)\x27'
seed path 'TargetProperty="([^"]+)"|path = "([^"]+)"|\{Binding ([^,}]+)'
grep -ohE '"[A-Z][A-Za-z.]+"' -r ../src/xaml "$tests" | sort -u > corpus/words.dict
cat bindings.dict >> corpus/words.dict
