# Calls the project's own CI script. This file has not been run on GitHub.
name: CI
on: [push, pull_request]
permissions: {contents: read}
jobs:
  test:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm  # the script installs Debian's packages, as root
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with: {fetch-depth: 0}  # some tests open the results of earlier releases
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
