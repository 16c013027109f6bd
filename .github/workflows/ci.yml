name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # `.ci/released` needs the released commits.
          fetch-depth: 0
      - run: .ci/run
