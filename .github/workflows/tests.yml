# Runs the stages of .ci/check that need neither the reference tables nor the larger peers.
name: tests

on:
  push:
    branches: ["**"]
  pull_request:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: true

env:
  # A newer Rust brings new lints, and a form of rustdoc's JSON that the pinned tools may not read.
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        stages: [test, python wheel, lint doc licences msrv, semver]
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          # The API is compared with that of an earlier commit.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - if: contains(matrix.stages, 'python')
        run: sudo apt-get update -qq && sudo apt-get install -y -qq nauty
      - run: .ci/check ${{ matrix.stages }}
