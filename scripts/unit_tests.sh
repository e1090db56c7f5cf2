#!/bin/sh
# Writes one file that imports all the unit tests, and prints its path. In one process the source
# is loaded and compiled once, rather than once for each test file.
# The unit tests are those that need nothing beyond npm's packages.
mkdir -p .cache
find tests -name '*.test.ts' ! -path 'tests/suites/*' ! -path 'tests/kernel/*' | sort |
  sed 's#.*#import "../&";#' >.cache/unit.test.mjs
echo ./.cache/unit.test.mjs
