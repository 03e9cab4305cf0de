// `npm run dist` makes the installers of the system that it runs on. See docs/installing.md.

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'org.thoughtprint.station',
  copyright: 'Copyright © 2026 The Thoughtprint authors',
  artifactName: '${name}-${version}-${os}-${arch}.${ext}',
  icon: 'resources/icon.png',
  directories: { output: 'dist', buildResources: 'resources' },
  publish: null,

  // The packages under "dependencies" are added to these.
  files: ['out/{main,preload,renderer}/**', 'resources/icon.png'],
  extraResources: [
    'LICENSE',
    { from: 'docs/credits.md', to: 'CREDITS.md' },
    { from: 'out', to: 'licenses', filter: '*/THIRD-PARTY-LICENSES.md' },
  ],

  // serialport and libsql ship N-API binaries, which need no rebuild, and which no system can load from an archive.
  npmRebuild: false,
  asar: true,
  asarUnpack: ['**/*.node'],
  afterPack: './scripts/windows-runtime.mjs',

  // The shipped executable runs this app only: it is no Node, takes no debugger, and loads no other code.
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
    enableEmbeddedAsarIntegrityValidation: true,
    grantFileProtocolExtraPrivileges: false,
    // Setting a fuse breaks the signature without which Apple silicon runs nothing.
    resetAdHocDarwinSignature: true,
  },

  win: { target: 'nsis' },
  // Uninstalling must never take a site's enrollments with it.
  nsis: { oneClick: false, allowToChangeInstallationDirectory: true, deleteAppDataOnUninstall: false },

  mac: { target: 'dmg', category: 'public.app-category.medical', darkModeSupport: true, minimumSystemVersion: '13.0' },

  linux: {
    target: ['deb', 'AppImage', 'tar.gz'],
    // The name `thoughtprint` belongs to the command line.
    executableName: 'thoughtprint-station',
    category: 'Science',
    synopsis: 'Enroll and verify people by their EEG',
  },
  // Its install script loads electron-builder's AppArmor profile, which gives the sandbox its user namespaces.
  deb: {
    // The command line's package may want the name `thoughtprint` too.
    packageName: 'thoughtprint-station',
    // A .deb must name a maintainer and a home page. These addresses lead nowhere; a distributor gives their own.
    maintainer: 'The Thoughtprint authors <authors@thoughtprint.invalid>',
    depends: [
      'libgtk-3-0t64 | libgtk-3-0',
      'libasound2t64 | libasound2',
      'libnss3',
      'libgbm1',
      // Lists the serial ports.
      'udev',
    ],
  },
  extraMetadata: { homepage: 'https://thoughtprint.invalid' },
  // By default its menu entry turns the sandbox off everywhere.
  appImage: { executableArgs: [] },
}
