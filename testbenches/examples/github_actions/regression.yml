# Runs the scenarios in four shards, and merges their results. For a repository that has vsensor's
# source in vsensor/ and its own scenarios in scenarios/. Copy it to .github/workflows/.
name: Camera regression
on: [push, pull_request]
permissions:
  contents: read
env:
  VSENSOR_CACHE: /opt/design-cache
defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      # Without git, the checkout has no submodules.
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Build and install vsensor
        run: |
          source vsensor/scripts/common.sh
          install_packages "${build_packages[@]}" file dpkg-dev
          cmake -S vsensor -B /tmp/build -G Ninja -DVSENSOR_BUILD_TESTS=OFF
          cmake --build /tmp/build
          cpack --config /tmp/build/CPackConfig.cmake -B /tmp/package
          mkdir tools && cp /tmp/package/*.deb tools/
          apt-get install -y ./tools/*.deb
      - name: Build the designs, once for all shards
        run: |
          mkdir -p "$VSENSOR_CACHE"
          vsensor build scenarios
          tar -C "$VSENSOR_CACHE" -cf tools/designs.tar .
      - uses: actions/upload-artifact@v4
        with:
          name: tools
          path: tools

  shard:
    needs: build
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      # The scenarios may name designs in submodules, as they did for the build.
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/download-artifact@v4
        with:
          name: tools
          path: tools
      - name: Install vsensor and the designs
        run: |
          apt-get install -y ./tools/*.deb
          mkdir -p "$VSENSOR_CACHE" && tar -C "$VSENSOR_CACHE" -xf tools/designs.tar
      - run: vsensor regress scenarios --shard ${{ matrix.shard }}/${{ strategy.job-total }} --out results
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: results

  merge:
    needs: [build, shard]
    # Also after a shard has failed or was lost, which the merge reports.
    if: ${{ !cancelled() && needs.build.result == 'success' }}
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: tools
          path: tools
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
          path: results
      - run: apt-get update && apt-get install -y ./tools/*.deb
      - run: vsensor merge results --out results --junit results/junit.xml
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: regression
          path: results
