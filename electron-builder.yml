# For electron-builder 26. Each system builds its own installers, since npm installs only its own native packages.
appId: org.adit.workbench
copyright: Copyright © 2026 The Adit authors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: resources/installer
icon: resources/icons/icon.png
publish: null
# The native packages come prebuilt for Node-API, which Electron shares with Node.
npmRebuild: false

files:
  - dist/**
  - LICENSE
  # The command line needs Node, which an installed Adit refuses to be.
  - '!dist/{adit.cjs,cli.cjs,*.cache}'
  # Only d3's own programs load it.
  - '!**/node_modules/commander/**'
  # ssh2 works without its optional addon, and nothing runs type declarations.
  - '!**/node_modules/{cpu-features,buildcheck,nan,@types,undici-types}/**'
  - '!**/node_modules/ssh2/lib/protocol/crypto/{build,src}/**'
  # Electron's runtime needs glibc.
  - '!**/node_modules/**/*-musl/**'
  - '!**/node_modules/**/*.{map,ts,mts,cts,flow}'
  - '!**/node_modules/**/!(LICEN[CS]E*|licen[cs]e*|NOTICE*).md'
  # Builds for browsers and for `import`; the bundles use `require`.
  - '!**/node_modules/apache-arrow/{**/*.mjs,Arrow.es*.js,bin/**}'
  - '!**/node_modules/{d3,d3-*}/dist/*.min.js'
  - '!**/node_modules/@observablehq/plot/dist/plot.*.js'
  - '!**/node_modules/linkedom/{esm/**,worker.js}'
  - '!**/node_modules/@e965/xlsx/{**/*.mjs,dist/xlsx.*,bin/**}'

# The system's loader cannot read in an archive. Worker threads can, so their bundles and the .wasm files stay inside,
# where the integrity check covers them.
asarUnpack:
  - '**/node_modules/@duckdb/node-bindings-*/**'
  - '**/node_modules/@napi-rs/keyring-*/**'

# engine/paths.ts finds these.
extraResources:
  - from: resources
    to: .
    filter: ['**', '!{icons,installer,pipelines/out}{,/**}']

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Changing a fuse breaks the runtime's own signature, without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

# `fileAssociations` would make Adit the default for .csv here, so resources/installer/installer.nsh registers them.
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  category: public.app-category.productivity
  fileAssociations:
    - { ext: [csv, tsv, parquet, arrow, arff, xlsx], name: Table, role: Viewer, rank: Alternate }

# By default its desktop entry says --no-sandbox. Its launcher still adds that where the system allows no sandbox.
appImage:
  executableArgs: []

linux:
  target: [AppImage, deb]
  category: Science
  synopsis: A data-mining workbench
  maintainer: The Adit authors
  syncDesktopName: true
  fileAssociations:
    - { ext: parquet, mimeType: application/vnd.apache.parquet }
    - { ext: arrow, mimeType: application/vnd.apache.arrow.file }
    - { ext: arff, mimeType: text/x-arff }
  # Every desktop knows these types; an association would redefine them, with Adit's description.
  mimeTypes:
    - text/csv
    - text/tab-separated-values
    - application/vnd.openxmlformats-officedocument.spreadsheetml.sheet
