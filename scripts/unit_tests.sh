#!/bin/sh
# Prints the unit tests: the test files that need nothing beyond npm's packages.
find ./tests -name '*.test.ts' ! -path './tests/suites/*' ! -path './tests/kernel/*' | sort
