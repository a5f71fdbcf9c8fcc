name: Installers

on:
  workflow_dispatch:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run dist

      - name: Install and self-test
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          xvfb-run -a /opt/Breakwater/breakwater --self-test

      - name: Install and self-test
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item release\*.exe).FullName -ArgumentList '/S' -Wait
          $test = Start-Process "$env:ProgramFiles\Breakwater\Breakwater.exe" -ArgumentList '--self-test' -Wait -PassThru -NoNewWindow
          exit $test.ExitCode

      - name: Install and self-test
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -mountpoint "$RUNNER_TEMP/image"
          cp -R "$RUNNER_TEMP/image/Breakwater.app" "$RUNNER_TEMP"
          "$RUNNER_TEMP/Breakwater.app/Contents/MacOS/Breakwater" --self-test

      - uses: actions/upload-artifact@v4
        with:
          name: breakwater-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.deb
            release/*.exe
            release/*.dmg
