name: Package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: package-${{ github.ref }}
  cancel-in-progress: true

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run package

      - name: Install the deb and launch it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          xvfb-run -a adit --smoke-test

      - name: Launch the AppImage
        if: runner.os == 'Linux'
        env:
          APPIMAGE_EXTRACT_AND_RUN: '1'
        # Ubuntu keeps the user namespaces of Chromium's sandbox from programs that have no AppArmor profile.
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run -a ./release/*.AppImage --smoke-test

      - name: Run the installer and launch what it installed
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = Join-Path $env:RUNNER_TEMP 'Adit'
          Start-Process (Get-Item release/Adit-*.exe).FullName -ArgumentList '/S', "/D=$folder" -Wait
          $adit = Start-Process (Join-Path $folder 'Adit.exe') -ArgumentList '--smoke-test' -NoNewWindow -Wait -PassThru
          exit $adit.ExitCode

      - name: Mount the dmg and launch it
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/adit"
          "$RUNNER_TEMP/adit/Adit.app/Contents/MacOS/Adit" --smoke-test

      - uses: actions/upload-artifact@v6
        with:
          name: adit-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
