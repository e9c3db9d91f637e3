import type { ProseTable } from '../prose';

const FOLDER_PATH =
  'It is a FileMaker path without a prefix, and ends in `/`. ConvertFromFileMakerPath makes it fit for other programs.';

const STORED = 'A stored calculation keeps the value from when it was last calculated.';

const SINCE_YEAR_ONE = 'It counts from the start of the year 1, not from 1970.';

export const SYSTEM: ProseTable = {
  ApplicationArchitecture: {
    summary:
      'The kind of processor that the application was built for, such as "x86_64" or "arm64".',
    examples: [['Get ( ApplicationArchitecture ) = "arm64"']],
  },
  ApplicationLanguage: {
    summary: "The language of the application's menus, by its English name.",
    examples: [['Get ( ApplicationLanguage ) = "German"']],
  },
  ApplicationVersion: {
    summary: 'The product and its version, such as "Pro 21.0.1" or "Server 21.0.1".',
    cautions: [
      'GetAsNumber reads the version differently where the decimal mark is a comma. Split it at the points instead.',
    ],
    examples: [['LeftWords ( Get ( ApplicationVersion ) ; 1 ) = "Server"']],
  },
  CurrentDate: {
    summary: "Today's date by this device's clock.",
    cautions: [STORED],
    examples: [['Get ( CurrentDate ) + 30']],
  },
  CurrentHostTimestamp: {
    summary: "The date and time by the host's clock, which is the same for all clients.",
    cautions: ['Each use asks the host, which is slow in a loop.'],
    examples: [['GetAsDate ( Get ( CurrentHostTimestamp ) )']],
  },
  CurrentTime: {
    summary: "The time of day by this device's clock, to the second.",
    cautions: [STORED],
    examples: [['Get ( CurrentTime ) < Time ( 12 ; 0 ; 0 )']],
  },
  CurrentTimestamp: {
    summary: "The date and time by this device's clock, to the second.",
    cautions: [STORED],
    examples: [['Get ( CurrentTimestamp ) + 3600']],
  },
  CurrentTimeUTCMicroseconds: {
    summary: 'The present moment in UTC, as a count of microseconds.',
    cautions: [SINCE_YEAR_ONE],
    examples: [['Get ( CurrentTimeUTCMicroseconds ) - $started']],
  },
  CurrentTimeUTCMilliseconds: {
    summary: 'The present moment in UTC, as a count of milliseconds.',
    cautions: [SINCE_YEAR_ONE],
    examples: [['GetAsTimestamp ( Div ( Get ( CurrentTimeUTCMilliseconds ) ; 1000 ) )']],
  },
  DesktopPath: {
    summary: "The path of the user's desktop folder.",
    cautions: [FOLDER_PATH],
    examples: [['"file:" & Get ( DesktopPath ) & "labels.pdf"']],
  },
  Device: {
    summary:
      'The kind of device: 0 unknown, 1 Mac, 2 Windows PC, 3 iPad, 4 iPhone, 5 Android, 6 Linux.',
    examples: [['If ( Get ( Device ) = 4 ; "Phone List" ; "List" )']],
  },
  DocumentsPath: {
    summary:
      "The path of the user's Documents folder or, in a script on the server, of the server's.",
    cautions: [FOLDER_PATH],
    examples: [['"file:" & Get ( DocumentsPath ) & "orders.csv"']],
  },
  DocumentsPathListing: {
    summary: 'A list of the paths of everything in the Documents folder and below it.',
    cautions: ['It is slow when the folder is large.'],
    examples: [['PatternCount ( Get ( DocumentsPathListing ) ; "/orders.csv" )']],
  },
  FileMakerPath: {
    summary: 'The path of the folder that the application runs from.',
    cautions: [FOLDER_PATH],
    examples: [['Get ( FileMakerPath )']],
  },
  GuidedAccessState: {
    summary: '1 if Guided Access holds the iPhone or iPad in FileMaker Go, otherwise 0.',
    examples: [['not Get ( GuidedAccessState )']],
  },
  HighContrastColor: {
    summary: 'The former name of SystemAppearance.',
    examples: [['Get ( SystemAppearance )']],
  },
  HighContrastState: {
    summary: '1 if Windows is set to high contrast, otherwise 0.',
    examples: [['If ( Get ( HighContrastState ) ; "bold" ; "subtle" )']],
  },
  InstalledFMPlugins: {
    summary:
      'A list of the installed plug-ins, each with its name, version and state between semicolons.',
    examples: [['PatternCount ( Get ( InstalledFMPlugins ) ; "BaseElements" )']],
  },
  InstalledFMPluginsAsJSON: {
    summary: 'The installed plug-ins and their details, as JSON.',
    examples: [['JSONFormatElements ( Get ( InstalledFMPluginsAsJSON ) )']],
  },
  NetworkProtocol: {
    summary: 'The name of the network protocol in use, which is "TCP/IP".',
    examples: [['Get ( NetworkProtocol )']],
  },
  NetworkType: {
    summary: 'How FileMaker Go reaches the file: 0 it is local, 1 unknown, 2 cellular, 3 Wi-Fi.',
    examples: [['Get ( NetworkType ) = 3']],
  },
  PersistentID: {
    summary: '32 hexadecimal digits that tell this device or browser from others.',
    cautions: [
      "It can change, as when a backup is restored to another device or a browser's cookies are cleared.",
    ],
    examples: [['Get ( PersistentID ) = Devices::id']],
  },
  PreferencesPath: {
    summary: "The path of the user's folder for preferences.",
    cautions: [FOLDER_PATH],
    examples: [['"file:" & Get ( PreferencesPath ) & "labels.json"']],
  },
  PrinterName: {
    summary: "The default printer's name, with details that depend on the system.",
    examples: [['PatternCount ( Get ( PrinterName ) ; "Label" )']],
  },
  ScreenDepth: {
    summary: "How many bits the main screen has for a pixel's colour.",
    examples: [['Get ( ScreenDepth ) ≥ 24']],
  },
  ScreenHeight: {
    summary: 'The height in points of the screen that shows the window.',
    examples: [['Get ( ScreenHeight ) < 800']],
  },
  ScreenScaleFactor: {
    summary: 'How many pixels the screen has for a point: 2 on most Retina displays.',
    examples: [['120 * Get ( ScreenScaleFactor )']],
  },
  ScreenWidth: {
    summary: 'The width in points of the screen that shows the window.',
    examples: [['( Get ( ScreenWidth ) - Get ( WindowWidth ) ) / 2']],
  },
  SystemAppearance: {
    summary:
      'The name of the system\'s appearance, such as "DarkAqua", or of its high-contrast scheme on Windows.',
    examples: [['Get ( SystemAppearance ) = "DarkAqua"']],
  },
  SystemDrive: {
    summary: 'The drive or volume that the system runs from, such as "/C:/".',
    examples: [['"file:" & Get ( SystemDrive ) & "Scans/"']],
  },
  SystemIPAddress: {
    summary: "A list of the IP addresses of this device's active network interfaces.",
    cautions: ['Behind a router, these are not the address that the internet sees.'],
    examples: [['GetValue ( Get ( SystemIPAddress ) ; 1 )']],
  },
  SystemLanguage: {
    summary: "The language of the system's region setting, by its English name.",
    examples: [['Get ( SystemLanguage ) = "French"']],
  },
  SystemLocaleElements: {
    summary:
      "The system's locale as JSON: its date, time and number formats, and its names for days and months.",
    examples: [['JSONListKeys ( Get ( SystemLocaleElements ) ; "" )']],
  },
  SystemNICAddress: {
    summary: "A list of the hardware addresses of this device's network interfaces.",
    examples: [['GetValue ( Get ( SystemNICAddress ) ; 1 )']],
  },
  SystemPlatform: {
    summary:
      'The platform: 1 macOS, -2 Windows, 3 iOS or iPadOS, 4 WebDirect, 5 CentOS Linux, 8 Ubuntu Linux.',
    cautions: ['The number for Windows is negative.'],
    examples: [['Abs ( Get ( SystemPlatform ) ) = 2']],
  },
  SystemStorageAvailable: {
    summary: 'The free storage space on this device, in bytes.',
    examples: [['Get ( SystemStorageAvailable ) > 2 * Get ( FileSize )']],
  },
  SystemVersion: {
    summary: "The operating system's version or, in WebDirect, the system and the browser.",
    cautions: ['It is text with several points, so do not compare it as a number.'],
    examples: [['"Running on " & Get ( SystemVersion )']],
  },
  TemporaryPath: {
    summary:
      "The path of a folder for this session's scratch files, which FileMaker later removes.",
    cautions: [FOLDER_PATH],
    examples: [['"file:" & Get ( TemporaryPath ) & "preview.pdf"']],
  },
  TouchKeyboardState: {
    summary: '1 if the on-screen keyboard appears by itself when needed, otherwise 0.',
    examples: [['not Get ( TouchKeyboardState )']],
  },
  UTCmSecs: {
    summary: 'An early, undocumented name of CurrentTimeUTCMilliseconds.',
    examples: [['Get ( CurrentTimeUTCMilliseconds )']],
  },
  UUID: {
    summary: 'A new unique identifier of 36 characters, fit for a primary key.',
    cautions: ['Each evaluation gives another, so keep it in a stored field or a variable.'],
    examples: [['Length ( Get ( UUID ) )', '36']],
  },
  UUIDNumber: {
    summary: 'A new unique identifier as a number of up to 58 digits, fit for a primary key.',
    cautions: ['Other programs round a number this long. Send it as text.'],
    examples: [['Get ( UUIDNumber )']],
  },
};
