import { draftWithSources, planUpdate, reviewOf } from '../../../server/src/core/review';

export const BOX = { left: 300, top: 100, right: 500.25, bottom: 112 };
export const SHEET = { path: '../a "b".pdf', digest: 'aa' };
export const NEW_SHEET = { path: 'b.pdf', digest: 'bb' };

const LINES = {
  clock: '{ min: 26, typ: 33.3, max: 46 }',
  total: '1056',
  pins: ['{ pin: 1, name: GND }', '{ pin: 3, name: VDD, description: "Supply #1, 3.3 V" }'],
};

/** What an import gives for a small sheet whose timing is a picture on `page`. */
export function imported({ page = 4, more = [], leftOut = [], edidText = undefined, ...changed } = {}) {
  const { clock, total, pins } = { ...LINES, ...changed };
  const specText = [
    'panel_spec: 1',
    'model: AB070 # page 1',
    edidText && 'edid: AB070.edid # page 9',
    'display:',
    '  resolution: [800, 480] # page 1',
    'timing:',
    clock && `  clock_mhz: ${clock} # page ${page}, OCR`,
    '  horizontal:',
    `    total: ${total} # page ${page}, OCR: less the sync`,
    'connector:',
    '  pins:',
    ...pins.map((pin) => `    - ${pin} # page 2`),
    ...more,
    leftOut.length && '\n# Left out, being in doubt:\n#   something',
  ];
  const at = (key, number, rest = {}) => ({ key, page: number, box: BOX, isFromOcr: number === page, ...rest });
  return {
    model: 'AB070',
    edidText,
    specText: `${specText.filter(Boolean).join('\n')}\n`,
    notes: [],
    figures: [
      ...['model', 'display.resolution'].map((key) => at(key, 1)),
      at('edid', 9),
      at('timing.clock_mhz', page),
      at('timing.horizontal.total', page, { how: 'less the sync' }),
      ...pins.map((_, index) => at(`connector.pins[${index}]`, 2)),
    ],
    leftOut: leftOut.map(([key, doubt]) => at(key, 7, { doubt })),
  };
}

export const draft = (options?) => draftWithSources(imported(options), SHEET);

export const update = (text, options?, files = {}, sheet = NEW_SHEET) =>
  planUpdate(text, imported(options), sheet, async (path) => files[path] && new TextEncoder().encode(files[path]));

export const figure = (text, key) => reviewOf(text)!.figures.find((each) => each.key === key)!;
export const body = (text) => text.replace(/^#(@|region|endregion).*\r?\n/gm, '');
