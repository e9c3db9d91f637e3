import type { ProseTable } from '../prose';

const TRIGGER_ONLY = 'It has a value only in a script that the trigger started.';

export const SCRIPTS: ProseTable = {
  ActiveModifierKeys: {
    summary:
      'The modifier keys held down now, as the sum of 1 Shift, 2 Caps Lock, 4 Control, 8 Alt or Option, and 16 Command.',
    cautions: ['Caps Lock spoils a test with `=`. Pick out the key with Mod and Div.'],
    examples: [['Mod ( Get ( ActiveModifierKeys ) ; 2 ) = 1']],
  },
  AllowAbortState: {
    summary: '1 if the user may cancel the running script, otherwise 0.',
    examples: [['not Get ( AllowAbortState )']],
  },
  ErrorCaptureState: {
    summary: '1 if Set Error Capture is on, otherwise 0.',
    examples: [['not Get ( ErrorCaptureState )']],
  },
  LastError: {
    summary: 'The error code of the script step that ran last, or 0.',
    cautions: ['Most steps reset it, though If and Loop do not. Read it in the very next one.'],
    examples: [['Get ( LastError ) = 401']],
  },
  LastErrorDetail: {
    summary:
      'More about the last error, where there is more, such as a message from an ODBC source or a web server.',
    examples: [['Get ( LastError ) & ": " & Get ( LastErrorDetail )']],
  },
  LastErrorLocation: {
    summary: 'Where the last error arose: the script, the step and the line.',
    examples: [['"Failed at " & Get ( LastErrorLocation )']],
  },
  LastExternalErrorDetail: {
    summary: 'A former name of LastErrorDetail.',
    examples: [['Get ( LastErrorDetail )']],
  },
  LastMessageChoice: {
    summary:
      'The button that closed the last custom dialog: 1 for the default, 2 or 3 for the others.',
    examples: [['Get ( LastMessageChoice ) = 2']],
  },
  LastODBCError: {
    summary: 'A former name of LastErrorDetail.',
    examples: [['Get ( LastErrorDetail )']],
  },
  LastStepTokensUsed: {
    summary: 'The tokens that the last AI script step used, as JSON.',
    examples: [['JSONFormatElements ( Get ( LastStepTokensUsed ) )']],
  },
  OpenDataFileInfo: {
    summary: 'A list of the files opened by Open Data File, each with its ID and path.',
    examples: [['ValueCount ( Get ( OpenDataFileInfo ) )']],
  },
  RegionMonitorEvents: {
    summary:
      'The crossing of a geofence or beacon region that started this script in FileMaker Go.',
    examples: [['GetValue ( Get ( RegionMonitorEvents ) ; 1 )']],
  },
  RevertTransactionOnErrorState: {
    summary: '1 if Set Revert Transaction on Error is on, otherwise 0.',
    examples: [['not Get ( RevertTransactionOnErrorState )']],
  },
  ScriptAnimationState: {
    summary: '1 if layout objects animate during this script, otherwise 0.',
    examples: [['not Get ( ScriptAnimationState )']],
  },
  ScriptName: {
    summary: 'The name of the running script, or empty.',
    examples: [['Get ( ScriptName ) & " failed"']],
  },
  ScriptParameter: {
    summary: 'The value that was passed to the running script.',
    cautions: ['A subscript does not inherit it.'],
    examples: [['JSONGetElement ( Get ( ScriptParameter ) ; "id" )']],
  },
  ScriptResult: {
    summary: 'The value that the last subscript gave to Exit Script.',
    cautions: ['Keep it in a variable before you perform another script.'],
    examples: [['JSONGetElement ( Get ( ScriptResult ) ; "error" )']],
  },
  TransactionOpenState: {
    summary: '1 if a transaction is open, otherwise 0.',
    examples: [['not Get ( TransactionOpenState )']],
  },
  TriggerCurrentPanel: {
    summary: 'The tab or slide panel being left, as a list of its number and its object name.',
    cautions: [TRIGGER_ONLY],
    examples: [['GetValue ( Get ( TriggerCurrentPanel ) ; 2 )']],
  },
  TriggerCurrentTabPanel: {
    summary: 'The former name of TriggerCurrentPanel.',
    examples: [['Get ( TriggerCurrentPanel )']],
  },
  TriggerExternalEvent: {
    summary:
      'The number of the remote-control command, such as play or pause, that fired OnExternalCommandReceived.',
    cautions: [TRIGGER_ONLY],
    examples: [['Get ( TriggerExternalEvent ) = 1']],
  },
  TriggerGestureInfo: {
    summary:
      'A list that describes the tap that fired OnGestureTap: its kind, the number of taps and fingers, and its place.',
    cautions: [TRIGGER_ONLY],
    examples: [['GetValue ( Get ( TriggerGestureInfo ) ; 2 ) = 2']],
  },
  TriggerKeystroke: {
    summary: 'The characters that fired a keystroke trigger.',
    cautions: [TRIGGER_ONLY],
    examples: [['Code ( Get ( TriggerKeystroke ) ) = 13']],
  },
  TriggerModifierKeys: {
    summary:
      'The modifier keys held down when the trigger fired, summed as for ActiveModifierKeys.',
    cautions: [TRIGGER_ONLY],
    examples: [['Mod ( Get ( TriggerModifierKeys ) ; 2 ) = 1']],
  },
  TriggerTargetPanel: {
    summary:
      'The tab or slide panel about to be shown, as a list of its number and its object name.',
    cautions: [TRIGGER_ONLY],
    examples: [['GetValue ( Get ( TriggerTargetPanel ) ; 2 ) = "notesTab"']],
  },
  TriggerTargetTabPanel: {
    summary: 'The former name of TriggerTargetPanel.',
    examples: [['Get ( TriggerTargetPanel )']],
  },
};
