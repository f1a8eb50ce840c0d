# On a tag such as v0.2.0: builds a wheel for each platform, tries it, and attaches it to a draft
# release. A person publishes the draft. Nothing is sent to a package index.
name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: write
defaults:
  run:
    shell: bash
env:
  GH_TOKEN: ${{ github.token }}
  GH_REPO: ${{ github.repository }}
jobs:
  draft:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - name: The tag names the version in Cargo.toml
        run: grep -Fx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - run: gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes
  wheel:
    needs: draft
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            targets: x86_64-unknown-linux-gnu
            options: --zig --compatibility manylinux2014
          - os: ubuntu-24.04-arm
            targets: aarch64-unknown-linux-gnu
            options: --zig --compatibility manylinux2014
          - os: macos-latest
            targets: aarch64-apple-darwin x86_64-apple-darwin
            options: --target universal2-apple-darwin
          - os: windows-latest
            targets: x86_64-pc-windows-msvc
            options: ""
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: rustup update --no-self-update stable && rustup default stable && rustup target add ${{ matrix.targets }}
      - run: python -m pip install --requirement .ci/wheel-tools.txt
      - run: maturin build --release --out dist ${{ matrix.options }}
      - name: Try the wheel
        run: |
          python -m pip install --no-index dist/*.whl
          showwork init course
          cd course
          showwork verify problems
          showwork check problems/week1.toml answers/class.csv --roster roster.csv --feedback feedback
          showwork variants problems/quiz.toml --roster roster.csv --format html -o quiz
          showwork book -o site
      - run: gh release upload "$GITHUB_REF_NAME" dist/*.whl --clobber
