import type { Effect, Severity } from '../public/json';

export type { Effect };

/** What a user would notice of a fault, the gravest first. */
export const EFFECTS: Readonly<Record<Effect, string>> = {
  'not-read': 'The EDID, or a block of it, is not read',
  input: 'What is read or built from the file is not what was meant',
  modes: 'A resolution or refresh rate is missing, or gives no picture',
  sound: 'There is no sound, or it is wrong',
  vrr: 'Variable refresh is missing, or has another range',
  hdr: 'HDR is missing, or looks wrong',
  colors: 'Colours or black levels are off',
  picture: 'The picture starts in a lesser mode, is cropped or is put together wrongly',
  scaling: 'Text and windows have the wrong size',
  name: 'The display is named wrongly, or taken for another',
  conformance: 'Nothing is known to go wrong: it is only a matter of conformance',
};

interface Rated {
  readonly severity: Severity;
  readonly effect?: Effect;
}

/** Only the rules on an EDID state an effect. All other findings are on a file's text or on a spec. */
export function effectOf({ effect = 'input' }: Rated): Effect {
  return effect;
}

export function isOnlyConformance({ effect }: Pick<Rated, 'effect'>): boolean {
  return effect === 'conformance';
}

const rankOf = (rated: Rated): number => Object.keys(EFFECTS).indexOf(effectOf(rated));
const errorsFirst = ({ severity }: Rated): number => (severity === 'error' ? 0 : 1);

/** For a sort: errors, then by what a user would notice. */
export function gravestFirst(a: Rated, b: Rated): number {
  return errorsFirst(a) - errorsFirst(b) || rankOf(a) - rankOf(b);
}

/** The line that stands for folded findings. */
export function foldedText(count: number): string {
  return count === 1
    ? '1 finding is only a matter of conformance'
    : `${count} findings are only matters of conformance`;
}
