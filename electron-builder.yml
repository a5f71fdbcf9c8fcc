appId: example.breakwater.desktop
productName: Breakwater
directories:
  output: release
  buildResources: electron/resources
files:
  - package.json
  - dist/electron/**
  - dist/renderer/**
  # The pinned Node serves the command line; Electron has its own.
  - '!node_modules/node/**'
  - '!node_modules/node-{bin-setup,linux-*,darwin-*,bin-darwin-*,win-*}/**'
# better-sqlite3 ships Node-API prebuilds.
npmRebuild: false
asarUnpack:
  - node_modules/better-sqlite3/**
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
fileAssociations:
  - ext: breakwater
    name: Breakwater workspace
    mimeType: application/x-breakwater
    role: Editor
publish: null
win:
  target: nsis
nsis:
  oneClick: false
  # File associations need a per-machine install.
  perMachine: true
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.finance
  # Ad-hoc signing: with its fuses flipped, an unsigned app does not start. The hardened runtime needs a real identity.
  identity: '-'
  hardenedRuntime: false
linux:
  # The deb keeps Chromium's sandbox on Ubuntu 24.04, where an AppImage silently drops it.
  target: deb
  category: Office
  maintainer: Breakwater maintainers <maintainers@breakwater.example>
