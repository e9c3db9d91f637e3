import type { ProseTable } from '../prose';

const PRINT_ONLY = 'It has a value only while printing or previewing.';

export const WINDOWS: ProseTable = {
  ActiveLayoutObjectName: {
    summary: 'The name of the layout object that has the focus, if it has a name.',
    examples: [['Get ( ActiveLayoutObjectName ) = "search"']],
  },
  AllowFormattingBarState: {
    summary: '1 if the formatting bar may be shown, otherwise 0.',
    examples: [['not Get ( AllowFormattingBarState )']],
  },
  AllowToolbarState: {
    summary: 'The former name of AllowFormattingBarState.',
    examples: [['Get ( AllowFormattingBarState )']],
  },
  CustomMenuSetName: {
    summary: 'The name of the active custom menu set. Empty for the standard menus.',
    examples: [['IsEmpty ( Get ( CustomMenuSetName ) )']],
  },
  LayoutAccess: {
    summary:
      'What the account may do with records through this layout: 0 nothing, 1 view them, 2 edit them.',
    examples: [['Get ( LayoutAccess ) = 2']],
  },
  LayoutCount: {
    summary: 'How many layouts the file has.',
    examples: [['Get ( LayoutNumber ) < Get ( LayoutCount )']],
  },
  LayoutName: {
    summary: 'The name of the current layout.',
    examples: [['FieldNames ( "" ; Get ( LayoutName ) )']],
  },
  LayoutNumber: {
    summary: "The current layout's place in Manage Layouts.",
    cautions: ['It changes when layouts are added or moved.'],
    examples: [['GetValue ( LayoutIDs ( "" ) ; Get ( LayoutNumber ) )']],
  },
  LayoutTableName: {
    summary: 'The table occurrence that the current layout shows.',
    examples: [['GetField ( Get ( LayoutTableName ) & "::id" )']],
  },
  LayoutViewState: {
    summary: 'The current view: 0 form, 1 list, 2 table.',
    examples: [['Get ( LayoutViewState ) = 1']],
  },
  MenubarState: {
    summary:
      "The menu bar's state: 0 hidden and unlocked, 1 shown and unlocked, 2 shown and locked, 3 hidden and locked.",
    examples: [['Get ( MenubarState ) ≥ 2']],
  },
  PageCount: {
    summary: 'How many pages the printout has.',
    cautions: [PRINT_ONLY],
    examples: [['Get ( PageNumber ) & " / " & Get ( PageCount )']],
  },
  PageNumber: {
    summary: 'The number of the page being printed or previewed.',
    cautions: [PRINT_ONLY],
    examples: [['Get ( PageNumber ) > 1']],
  },
  StatusAreaState: {
    summary:
      "The status toolbar's state: 0 hidden, 1 shown, 2 shown and locked, 3 hidden and locked.",
    examples: [['Get ( StatusAreaState ) = 3']],
  },
  TextRulerVisible: {
    summary: '1 if the text ruler is shown, otherwise 0.',
    examples: [['not Get ( TextRulerVisible )']],
  },
  WindowContentHeight: {
    summary: 'The height in points of the part of the window that shows the layout.',
    examples: [['Get ( WindowContentHeight ) < 600']],
  },
  WindowContentWidth: {
    summary: 'The width in points of the part of the window that shows the layout.',
    examples: [['Get ( WindowContentWidth ) < 480']],
  },
  WindowDesktopHeight: {
    summary: 'The height in points of the space that windows can use.',
    examples: [['( Get ( WindowDesktopHeight ) - 400 ) / 2']],
  },
  WindowDesktopWidth: {
    summary: 'The width in points of the space that windows can use.',
    examples: [['( Get ( WindowDesktopWidth ) - 600 ) / 2']],
  },
  WindowHeight: {
    summary: "The window's outer height in points.",
    examples: [['Get ( WindowTop ) + Get ( WindowHeight )']],
  },
  WindowLeft: {
    summary: "The distance in points from the screen's left edge to the window's.",
    examples: [['Get ( WindowLeft ) + 40']],
  },
  WindowMode: {
    summary: "The window's mode: 0 Browse, 1 Find, 2 Preview, 3 printing, 4 Layout.",
    examples: [['Get ( WindowMode ) = 1']],
  },
  WindowName: {
    summary: 'The name of the window that the script works in, which need not be in front.',
    examples: [['Get ( WindowName ) = "Picker"']],
  },
  WindowOrientation: {
    summary: 'How the device is held: -2 and -1 landscape, 0 square, 1 portrait, 2 upside down.',
    examples: [['Get ( WindowOrientation ) < 0']],
  },
  WindowStyle: {
    summary: 'The kind of window: 0 document, 1 floating, 2 dialog, 3 card.',
    examples: [['Get ( WindowStyle ) = 3']],
  },
  WindowTop: {
    summary:
      "The distance in points from the top of the space for windows to the window's top edge.",
    examples: [['Get ( WindowTop ) + 40']],
  },
  WindowUUID: {
    summary: 'An identifier that tells this window from all others, even those of the same name.',
    examples: [['Get ( WindowUUID ) = $$mainWindow']],
  },
  WindowVisible: {
    summary: '1 if the window is shown, 0 if it is hidden.',
    examples: [['not Get ( WindowVisible )']],
  },
  WindowWidth: {
    summary: "The window's outer width in points.",
    examples: [['Get ( WindowLeft ) + Get ( WindowWidth )']],
  },
  WindowZoomLevel: {
    summary: "The window's zoom in percent.",
    examples: [['GetAsNumber ( Get ( WindowZoomLevel ) ) > 100']],
  },
};
