# Publishes a tag such as v0.2.0 to npm and JSR, and attaches the one-file commands to its release.
# Both registries must name this workflow as a trusted publisher, since it holds no token of theirs.
name: Release

on:
  push:
    tags: ["v*"]

permissions: {}

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: Check that the tag is the package's version
        run: |
          test "$GITHUB_REF_NAME" = "v$(jq -r .version package.json)"
          test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: npm ci
      - run: npm run check
      - run: npm test
      - name: Build with dnt
        run: |
          npx deno run -A scripts/build_npm.ts
          cd npm
          # npm compares this field with the repository that the provenance names.
          npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          npm pack --pack-destination ..
      - run: bash scripts/smoke.sh ./orbital-lcd-*.tgz
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: orbital-lcd-*.tgz
      - run: npm run executables
      - run: executables/orbital-lcd-linux-x64 show "21°C 北京"
      - uses: actions/upload-artifact@v4
        with:
          name: executables
          path: executables/

  # Each registry has a job of its own, so that one can be run again after the other has succeeded.
  npm:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      id-token: write
    steps:
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - uses: actions/download-artifact@v5
        with:
          name: tarball
      - run: npm publish ./orbital-lcd-*.tgz

  jsr:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci
      - run: npx deno publish

  executables:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          name: executables
      - run: gh release create "$GITHUB_REF_NAME" orbital-lcd-linux-* --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
