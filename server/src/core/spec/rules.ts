import type { Severity } from '../finding';
import type { RuleDescription } from '../rules/rule';

type Row = readonly [severity: Severity, title: string, reason: string, fix?: string];

const EITHER_SIDE = 'Changes the spec to match the EDID, or the EDID to match the spec. Unsafe.';
const TIMING_FIX =
  'Widens the limit or lists the mode in the spec, or brings the timing within the spec or removes it. Unsafe.';

const SPEC_OR_BOARD = "Changes the spec to match the board's file, or that file to match the spec. Unsafe.";
const BOARD_TIMING_FIX = "Widens the limit in the spec, or brings the board's timing within it. Unsafe.";

const ROWS = {
  'spec/syntax': [
    'error',
    'The spec is not valid YAML',
    'Nothing after the fault can be trusted, so no other check runs. Huge files and runaway aliases or nesting are refused too.',
  ],
  'spec/schema': [
    'error',
    'A key is unknown or missing, or its value is of the wrong kind',
    'Such a value takes no part in any check, and nothing is built or exported until it is mended.',
    'Changes a misspelt key or value to the nearest one.',
  ],
  'spec/notation': [
    'info',
    'A value is typed with its unit, or as a range or a size in one word',
    'It is read as the message says, and counts in every check and export. The JSON Schema and other tools take only the proper form.',
    'Writes the proper form.',
  ],
  'spec/product-code': [
    'warning',
    'The product code looks like hex, but has no 0x',
    'To YAML, 10E2 is the number 1000. A code with a letter is read as hex; one of digits alone stays decimal.',
    'Writes the code with 0x, or as a plain decimal number.',
  ],
  'spec/range-order': ['warning', 'A figure is not min ≤ typ ≤ max', 'One column was mistyped, or two were swapped.'],
  'spec/total-mismatch': [
    'warning',
    'A total is not active plus blanking',
    'The rows describe the same period, so one of them is wrong in that column.',
    'Works out the total or the blanking from the other.',
  ],
  'spec/porch-mismatch': [
    'warning',
    'The porches and sync do not add up to the blanking',
    'Many datasheets count the sync pulse as part of the back porch. Copied as it stands, that shifts the picture.',
    'Takes the sync off the back porch, where that is the difference.',
  ],
  'spec/active-mismatch': [
    'warning',
    'The active part of the timing is not the resolution',
    'Timing is per LVDS channel, so the active clocks times the channels give the width.',
  ],
  'spec/clock-mismatch': [
    'warning',
    'The typical clock does not give the typical frame rate',
    'The totals times the frame rate are over 2% from the clock, so a driver that takes all three gets another rate.',
    'Sets the typical clock from the totals and the frame rate.',
  ],
  'spec/odd-frame-rate': [
    'warning',
    'The clock and the totals give an unlikely frame rate',
    "It lies outside the stated rate, or under 40 Hz where none is stated. Often one LVDS channel's clock stands beside the whole panel's totals.",
  ],
  'spec/pixel-shape': [
    'warning',
    'The pitch gives pixels that are far from square',
    "With no active area stated, the size comes from the pitch. Datasheets often print a subpixel's.",
  ],
  'spec/size-mismatch': [
    'warning',
    'Pitch, active area and diagonal disagree',
    'They differ by over 1%. A wrong size gives a wrong DPI, and so text of the wrong size.',
  ],
  'spec/outline': [
    'warning',
    'The active area is larger than the module',
    'Width and height were probably swapped, or a digit was lost.',
  ],
  'spec/gamut': [
    'info',
    'The stated gamut is not that of the primaries',
    'The area of their triangle is over 5 points from the stated share of NTSC or sRGB.',
  ],
  'spec/interface': [
    'warning',
    'The keys of the interface do not fit together',
    'A key belongs to another kind of link, or the mapping or bus carries another colour depth than the display has.',
  ],
  'spec/link-bandwidth': [
    'warning',
    'The link cannot carry the mode',
    'The pixel rate needs more than the lanes or channels give, so the picture stays dark or breaks up.',
  ],
  'spec/dsi-commands': [
    'error',
    'The DSI commands cannot be read',
    'A guess could send the panel other bytes than its maker meant, so no driver is exported until this is mended.',
  ],
  'spec/dsi-delay': [
    'warning',
    'A DSI command follows sleep-out or a software reset too soon',
    'For 5 ms a controller loads its defaults, and may drop what it is sent.',
  ],
  'spec/dsi-wake': [
    'info',
    'The DSI commands may not wake the panel',
    'Most controllers need sleep-out, 120 ms for their supplies to settle, and then display-on.',
  ],
  'spec/step-meaning': [
    'warning',
    'A meaning names no step of the power sequence',
    'The delay that it should give is left out of the exports.',
  ],
  'spec/power-current': [
    'warning',
    'The logic current and power disagree',
    'At no allowed supply voltage does the current come within 10% of the power. A regulator sized by the lower figure may be too weak.',
  ],
  'spec/power-sum': [
    'info',
    'Logic and backlight draw more than the total',
    'Datasheets often measure the parts on different test patterns. Size the supply by the sum.',
  ],
  'spec/absolute-rating': [
    'warning',
    'An operating value lies outside its absolute rating',
    'A board that keeps to the operating range could damage the module.',
  ],
  'spec/temperature': [
    'warning',
    'The operating temperature reaches beyond the storage temperature',
    'A module stands at least as much when off as when on, so the rows were probably swapped.',
  ],
  'spec/pin-duplicate': [
    'warning',
    'A pin, or one half of a pair, is listed twice',
    'One of the rows was mistyped, and a cable made from the table would be wrong.',
  ],
  'spec/pin-missing': [
    'warning',
    'The pin table has a gap, or runs past the connector',
    'A lost row often shifts the rows after it. List unused pins as NC.',
  ],
  'spec/pin-unpaired': [
    'warning',
    'A differential signal has only one half',
    'Each + or P needs a - or N of the same name.',
  ],
  'spec/pin-lanes': [
    'warning',
    'The pin table has too few pairs for the link',
    'The lanes or channels, with their clock or AUX pair, need more differential pairs than are listed.',
  ],
  'spec/edid-missing': [
    'warning',
    'The linked file is absent or holds no EDID',
    "The path counts from the spec's own folder. Until it is right, nothing is compared.",
  ],
  'spec/edid-identity': [
    'warning',
    'The EDID has another vendor, product code, date or name',
    "Linux picks a panel's delays and quirks by these, so the file may be another panel's.",
    EITHER_SIDE,
  ],
  'spec/edid-interface': [
    'warning',
    'The EDID names another interface',
    'An eDP panel says DisplayPort or nothing, and other panels do not say DisplayPort.',
    'Sets the interface in the EDID. Unsafe.',
  ],
  'spec/edid-resolution': [
    'warning',
    "The EDID's preferred timing has another resolution",
    'A panel has no scaler, so it shows nothing or garbage.',
    EITHER_SIDE,
  ],
  'spec/edid-color-depth': [
    'warning',
    'The EDID has another colour depth',
    "The source picks the link's format by it, so colours come out wrong or banded.",
    EITHER_SIDE,
  ],
  'spec/edid-size': [
    'warning',
    "The preferred timing's image size is not the active area",
    'It is over 1 mm off, and desktops work out their scale from it.',
    EITHER_SIDE,
  ],
  'spec/edid-clock': [
    'warning',
    "A detailed timing's clock is outside the limits",
    'The panel may not lock to it. Often it is a slow mode for saving power that the timing table forgot.',
    TIMING_FIX,
  ],
  'spec/edid-frame-rate': [
    'warning',
    "A detailed timing's frame rate is outside the limits",
    'The panel may flicker or stay dark. Rates are compared to the nearest hertz.',
    TIMING_FIX,
  ],
  'spec/edid-blanking': [
    'warning',
    "A detailed timing's blanking, total, porch or sync is outside the limits",
    "The panel's controller may not keep up with the lines or frames.",
    TIMING_FIX,
  ],
  'spec/edid-polarity': [
    'warning',
    'A detailed timing has the other sync polarity',
    'A panel that follows the sync pulses shifts or loses the picture.',
    EITHER_SIDE,
  ],
  'spec/edid-typical': [
    'info',
    'A timing differs from a typical figure',
    "Export and build take the EDID's timing unless told otherwise. A porch or total counts only where it has no limits, as nothing then says that the panel takes another.",
    EITHER_SIDE,
  ],
  'spec/edid-chromaticity': [
    'warning',
    'A colour coordinate of the EDID is outside the limits',
    'Colour management makes its default profile from the EDID.',
    EITHER_SIDE,
  ],
  'spec/edid-gamma': [
    'warning',
    "The EDID's gamma is outside the limits",
    'Colour management makes its default profile from the EDID.',
    EITHER_SIDE,
  ],
  'spec/board-missing': [
    'warning',
    "The board's file is absent, or its timing cannot be told or read",
    "The path counts from the spec's own folder, and board_timing picks one of several timings. Until both are right, nothing is compared.",
  ],
  'spec/board-resolution': [
    'warning',
    "The board's timing has another resolution or scan",
    "A panel has no scaler, so it shows nothing or garbage. It may be another panel's timing, so nothing else is compared.",
    SPEC_OR_BOARD,
  ],
  'spec/board-clock': [
    'warning',
    "The board's clock, or an end of its range, is outside the limits",
    'The panel may not lock to it, or only on some units and at some temperatures.',
    BOARD_TIMING_FIX,
  ],
  'spec/board-frame-rate': [
    'warning',
    "The board's frame rate is outside the limits",
    'The panel may flicker or stay dark. Rates are compared to the nearest hertz.',
    BOARD_TIMING_FIX,
  ],
  'spec/board-blanking': [
    'warning',
    "The board's blanking, total, porch or sync is outside the limits",
    "The panel's controller may not keep up with the lines or frames. A display controller may take any value of a range, so its ends count too.",
    BOARD_TIMING_FIX,
  ],
  'spec/board-typical': [
    'info',
    "The board's timing differs from a figure that has no limits",
    'With only a typical value stated, nothing says that the panel takes another.',
    SPEC_OR_BOARD,
  ],
  'spec/board-polarity': [
    'warning',
    'The board has the other sync polarity, data enable or clock edge',
    'The picture shifts, sparkles or stays dark.',
    SPEC_OR_BOARD,
  ],
  'spec/board-interface': [
    'warning',
    'The board has another link, data mapping, lane count or colour depth',
    'The picture stays dark, or its colours come out wrong.',
    SPEC_OR_BOARD,
  ],
  'spec/board-delay': [
    'warning',
    "A driver's delay is shorter than the power sequence needs",
    'The panel may flash at power-on, or fail to start now and then.',
    "Lengthens the driver's delay. Unsafe.",
  ],
  'spec/board-size': [
    'warning',
    "The board's panel size is not the active area",
    'It is over 1 mm off, and desktops work out their scale from it.',
    SPEC_OR_BOARD,
  ],
} as const satisfies Record<string, Row>;

export type SpecCode = keyof typeof ROWS;

export const SPEC_RULES: RuleDescription[] = Object.entries<Row>(ROWS).map(
  ([code, [severity, title, reason, fix]]) => ({
    code,
    severity,
    title,
    reason,
    fix,
  }),
);

export function severityOf(code: SpecCode): Severity {
  return ROWS[code][0];
}
