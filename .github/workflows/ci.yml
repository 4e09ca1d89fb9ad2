name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    env:
      REQUIRE_REAL_WPGRAPHQL: '1'
    steps:
      - uses: actions/checkout@v4
        with:
          # The upgrade test starts from the last release.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - name: Download the plugins that the tests try
        run: |
          mkdir "$RUNNER_TEMP/plugins" && cd "$RUNNER_TEMP/plugins"
          grep -v '^#' "$GITHUB_WORKSPACE/tests/fixtures/real-plugins.txt" | while read -r slug version folder; do
            curl -fsSL -o plugin.zip "https://downloads.wordpress.org/plugin/$slug.$version.zip"
            unzip -q plugin.zip && rm plugin.zip
            [ -z "$folder" ] || mv "$slug" "$folder"
          done
          echo "LOCAL_WP_PLUGINS=$PWD" >>"$GITHUB_ENV"
      - run: .ci/run
      # Vercel runs the newest long-term release that `engines` allows.
      - uses: actions/setup-node@v4
        with:
          node-version: lts/*
      - name: Test Vercel's build
        run: |
          npm install --prefix "$RUNNER_TEMP/cli" vercel@58.10.0
          VERCEL_CLI="$RUNNER_TEMP/cli/node_modules/vercel/dist/vc.js" REUSE_BUILD=1 npm test -- e2e vercel.spec
