import type { ProseTable } from '../prose';

const FULL_ACCESS = 'A script that runs with full access changes this.';

const ACCOUNT_ONLY = 'It stays the same in a script that runs with full access.';

export const SESSION: ProseTable = {
  AccountExtendedPrivileges: {
    summary: 'A list of the keywords of the extended privileges that the signed-in account has.',
    cautions: [ACCOUNT_ONLY],
    examples: [['not IsEmpty ( FilterValues ( Get ( AccountExtendedPrivileges ) ; "fmrest" ) )']],
  },
  AccountGroupName: {
    summary: 'The group through which an externally authenticated account got its access.',
    examples: [['Get ( AccountGroupName ) = "Accounting"']],
  },
  AccountName: {
    summary: 'The name of the account that is signed in to this file.',
    examples: [['"Approved by " & Get ( AccountName )']],
  },
  AccountPasswordDaysRemaining: {
    summary:
      "The days until the account's password must change: 0 if it is overdue, -1 if it never must.",
    examples: [['Get ( AccountPasswordDaysRemaining ) = 0']],
  },
  AccountPrivilegeSetName: {
    summary: "The name of the signed-in account's privilege set.",
    cautions: [ACCOUNT_ONLY],
    examples: [['Get ( AccountPrivilegeSetName ) = "[Full Access]"']],
  },
  AccountType: {
    summary:
      'How the account was authenticated, such as "FileMaker File", "External" or an identity provider\'s name.',
    examples: [['Get ( AccountType ) = "FileMaker File"']],
  },
  ConnectionAttributes: {
    summary: "The host's name and who issued its certificate, for an encrypted connection.",
    examples: [['PatternCount ( Get ( ConnectionAttributes ) ; "example.com" )']],
  },
  ConnectionState: {
    summary:
      'How safe the connection to the host is: 0 there is none, 1 not encrypted, 2 encrypted with an unverified certificate, 3 encrypted and verified.',
    examples: [['Get ( ConnectionState ) = 3']],
  },
  CurrentExtendedPrivileges: {
    summary: 'A list of the keywords of the extended privileges in force for this evaluation.',
    cautions: [FULL_ACCESS],
    examples: [['not IsEmpty ( FilterValues ( Get ( CurrentExtendedPrivileges ) ; "fmapp" ) )']],
  },
  CurrentPrivilegeSetName: {
    summary: 'The name of the privilege set in force for this evaluation.',
    cautions: [FULL_ACCESS],
    examples: [['Get ( CurrentPrivilegeSetName ) = "[Full Access]"']],
  },
  EncryptionState: {
    summary: '0 if the file is not encrypted. If it is, a list of 1 and its shared ID.',
    examples: [['GetValue ( Get ( EncryptionState ) ; 1 )']],
  },
  ExtendedPrivileges: {
    summary: 'The former name of CurrentExtendedPrivileges.',
    examples: [['Get ( CurrentExtendedPrivileges )']],
  },
  FileLocaleElements: {
    summary:
      "The file's locale as JSON: its date, time and number formats, and its names for days and months.",
    examples: [['JSONListKeys ( Get ( FileLocaleElements ) ; "" )']],
  },
  FileName: {
    summary: "The current file's name, without its extension.",
    examples: [['LayoutNames ( Get ( FileName ) )']],
  },
  FilePath: {
    summary: 'Where the current file is: a `file:` path, or an `fmnet:` path when it is hosted.',
    examples: [['Left ( Get ( FilePath ) ; 6 ) = "fmnet:"']],
  },
  FileSize: {
    summary: "The current file's size in bytes.",
    examples: [['Round ( Get ( FileSize ) / 1024 ^ 2 ; 1 )']],
  },
  CacheFileName: {
    summary: 'The name of the local file in which the client caches the current file.',
    examples: [['Get ( CacheFileName )']],
  },
  CacheFilePath: {
    summary: 'Where the client keeps its cache of the current file.',
    examples: [['Get ( CacheFilePath )']],
  },
  DBEngineVersion: {
    summary:
      'By its name, the version of the database engine. FileMaker accepts it, but Claris does not document it.',
    examples: [['Get ( DBEngineVersion )']],
  },
  HostApplicationVersion: {
    summary: 'The product and version that host the file. Empty for a file that is not hosted.',
    examples: [['LeftWords ( Get ( HostApplicationVersion ) ; 1 ) = "Server"']],
  },
  HostIPAddress: {
    summary: 'The IP address of the computer that hosts the file.',
    examples: [['Get ( HostIPAddress ) = "192.0.2.10"']],
  },
  HostName: {
    summary: 'The name of the computer that hosts the file.',
    examples: [['Get ( HostName ) = "test.example.com"']],
  },
  MultiUserState: {
    summary:
      'How the file is shared: 0 not at all, 1 hosted by this computer, 2 opened from a host.',
    examples: [['Get ( MultiUserState ) = 2']],
  },
  PrivilegeSetName: {
    summary: 'The former name of CurrentPrivilegeSetName.',
    examples: [['Get ( CurrentPrivilegeSetName )']],
  },
  SessionIdentifier: {
    summary: 'The label that Set Session Identifier gave this session, or empty.',
    examples: [['Get ( SessionIdentifier )']],
  },
  StudioDatasource: {
    summary:
      'By its name, a fact about Claris Studio data sources. FileMaker accepts it, but Claris does not document it.',
    examples: [['Get ( StudioDatasource )']],
  },
  UserCount: {
    summary: 'How many clients have the file open, this one included.',
    examples: [['Get ( UserCount ) > 1']],
  },
  UserName: {
    summary: "The name in the application's settings on this device.",
    cautions: ['Anyone can change it. To know who is signed in, use AccountName.'],
    examples: [['"Printed by " & Get ( UserName )']],
  },
  UseSystemFormatsState: {
    summary:
      "1 if dates, times and numbers follow the system's formats rather than the file's, otherwise 0.",
    examples: [['not Get ( UseSystemFormatsState )']],
  },
};
