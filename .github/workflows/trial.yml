# NOT YET RUN: it has only been checked with actionlint. Its first run settles the rows of docs/installing.md that say
# "Not run". Remove this note then.
name: From the ZIP to a map (not yet run)

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: scripts/package
      - name: Check it as plugins.qgis.org does
        run: |
          python3 -m venv "$RUNNER_TEMP/tools"
          "$RUNNER_TEMP/tools/bin/pip" install bandit detect-secrets
          "$RUNNER_TEMP/tools/bin/python" scripts/check_zip.py dist/vhr_landcover.zip
      - uses: actions/upload-artifact@v4
        with: { name: plugin, path: dist/vhr_landcover.zip }

  windows:
    needs: package
    runs-on: windows-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        qgis: [qgis-ltr, qgis]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: plugin, path: dist }
      - run: choco install ${{ matrix.qgis }} --yes --no-progress
      - name: Limit paths to 260 characters, as on most users' computers
        run: Set-ItemProperty HKLM:\SYSTEM\CurrentControlSet\Control\FileSystem LongPathsEnabled 0
      - name: Trial
        run: |
          $python = Get-Item "$env:ProgramFiles\QGIS*\bin\python-qgis*.bat" | Select-Object -First 1
          & $python.FullName scripts\trial.py dist\vhr_landcover.zip
          exit $LASTEXITCODE

  macos:
    needs: package
    runs-on: ${{ matrix.machine }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        machine: [macos-latest, macos-15-intel]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: plugin, path: dist }
      - name: Install the official application
        run: |
          brew install --cask qgis
          xattr -dr com.apple.quarantine /Applications/QGIS*.app  # Nobody is there to click Open.
      - name: Trial
        run: |
          for python in /Applications/QGIS*.app/Contents/MacOS/{python,bin/python3}; do
            if [[ -f $python ]]; then exec "$python" scripts/trial.py dist/vhr_landcover.zip; fi
          done
          echo "The application holds no Python." >&2
          exit 1

  qgis-4:
    needs: package
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        tag: [4.0-trixie, 4.2-trixie]
    container: qgis/qgis:${{ matrix.tag }}
    env:
      QT_QPA_PLATFORM: offscreen
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: plugin, path: dist }
      - run: command -v xvfb-run || (apt-get update && apt-get install -y xvfb xauth)
      - name: Trial
        run: python3 scripts/trial.py dist/vhr_landcover.zip
