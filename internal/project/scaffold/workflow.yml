# Downloads any pinned data, checks the reports against their locks, builds them,
# keeps them as an artifact of the run, and publishes those of the default branch
# on GitHub Pages.
#
# Before the first run, in the repository's settings:
#   1. Under Pages, choose GitHub Actions as the source.
#   2. Under Secrets and variables > Actions, add two variables: BANNS_URL, the
#      address at which you keep banns-VERSION-linux-amd64.tar.gz, and
#      BANNS_SHA256, its checksum. `make dist` in the source of banns makes both
#      the archive and the checksum.
name: Reports

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: Install banns
        env:
          BANNS_URL: ${{ vars.BANNS_URL }}
          BANNS_SHA256: ${{ vars.BANNS_SHA256 }}
        run: |
          : "${BANNS_URL:?set this repository variable to the address of a banns archive}"
          : "${BANNS_SHA256:?set this repository variable to the checksum of that archive}"
          cd "$RUNNER_TEMP"
          curl --fail --silent --show-error --location --output banns.tar.gz "$BANNS_URL"
          echo "$BANNS_SHA256  banns.tar.gz" | sha256sum --check
          mkdir banns
          tar --extract --file banns.tar.gz --directory banns --strip-components 1
          echo "$RUNNER_TEMP/banns" >> "$GITHUB_PATH"
      - name: List the data to download
        id: downloads
        run: |
          paths=$(banns fetch --list)
          printf 'paths<<END_OF_PATHS\n%s\nEND_OF_PATHS\n' "$paths" >> "$GITHUB_OUTPUT"
      - uses: actions/cache@v4
        if: steps.downloads.outputs.paths != ''
        with:
          path: ${{ steps.downloads.outputs.paths }}
          key: banns-data-${{ hashFiles('analyses/*.yaml', 'analyses/*.yml') }}
      - name: Download what is missing
        run: banns fetch
      - name: Check against the locks
        run: banns check --summary "$GITHUB_STEP_SUMMARY" --junit junit.xml
      # After drift the reports are still worth reading, though not publishing.
      # --public leaves out the result files that hold a value which a table withholds.
      - name: Build
        if: ${{ !cancelled() }}
        run: banns build --public
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: reports
          path: output
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: junit
          path: junit.xml
      - uses: actions/upload-pages-artifact@v3
        with:
          path: output

  publish:
    needs: build
    if: github.event_name != 'pull_request' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
