import { typical } from './figures';
import { STEP_MEANINGS, type Panel } from './format/keys';

/** Panel makers by the name on their datasheets: PNP ID and device-tree prefix. */
const MAKERS: readonly (readonly [name: RegExp, pnpId: string | undefined, prefix: string])[] = [
  [/^(auo|au optronics)/i, 'AUO', 'auo'],
  [/^boe/i, 'BOE', 'boe'],
  [/^(cmn|(chi ?mei[- ])?innolux)/i, 'CMN', 'innolux'],
  [/^(cmo|chi ?mei)/i, 'CMO', 'chimei'],
  [/^(lpl|lg[ .]*philips)\b/i, 'LPL', 'lgphilips'],
  [/^(lgd?|lg display)\b/i, 'LGD', 'lg'],
  [/^sec\b/i, 'SEC', 'samsung'],
  [/^(sdc|samsung)/i, 'SDC', 'samsung'],
  [/^(shp|sharp)/i, 'SHP', 'sharp'],
  [/^(ivo|infovision)/i, 'IVO', 'ivo'],
  [/^(hsd|hannstar)/i, 'HSD', 'hannstar'],
  [/^(cpt|chunghwa)/i, 'CPT', 'chunghwa'],
  [/^(jdi|japan display)/i, 'JDI', 'jdi'],
  [/^(tma|tianma)/i, 'TMA', 'tianma'],
  [/^kyocera/i, undefined, 'kyo'],
];

const makerOf = (name: string): (typeof MAKERS)[number] | undefined => MAKERS.find(([pattern]) => pattern.test(name));

export function vendorIdOf({ identity, manufacturer = '' }: Panel): string | undefined {
  return identity?.vendor_id ?? (/^[A-Z]{3}$/.test(manufacturer) ? manufacturer : makerOf(manufacturer)?.[1]);
}

export function vendorPrefix(manufacturer: string): string | undefined {
  return makerOf(manufacturer)?.[2] ?? /[a-z][a-z0-9]*/.exec(manufacturer.toLowerCase())?.[0];
}

/** The active area, or what the pitch or the diagonal give for it. */
export function activeAreaOf({ display }: Panel): readonly [number, number] | undefined {
  if (display?.active_area_mm || !display?.resolution) return display?.active_area_mm;
  const [width, height] = display.resolution;
  const square = (typical(display.diagonal_mm) ?? NaN) / Math.hypot(width, height);
  const [across, down] = display.pixel_pitch_mm ?? [square, square];
  return Number.isNaN(across) ? undefined : [width * across, height * down];
}

export function bitsPerColorOf({ display, interface: link }: Panel): number | undefined {
  const width = link?.data_mapping ? Number(link.data_mapping.slice(-2)) : link?.bus_width;
  return display?.bits_per_color ?? (width && Math.ceil(width / 3));
}

/** The meanings that `scheme: edp` gives. */
export const EDP_STEPS: Readonly<Partial<Record<string, string>>> = {
  T1: 'The supply rises from 10% to 90%',
  T2: 'From power on to black video',
  T3: 'From power on to HPD high',
  T4: 'From HPD high to the start of link training',
  T5: 'Link training',
  T6: 'The link idles',
  T7: 'From valid video to the picture',
  T8: 'From valid video to backlight on',
  T9: 'From backlight off to the end of video',
  T10: 'From the end of video to power off',
  T11: 'The supply falls from 90% to 10%',
  T12: 'The supply stays off',
};

export function stepMeaning({ power_sequence: sequence }: Panel, step: string): string | undefined {
  const own = Object.entries(sequence?.meanings ?? {}).find(([name]) => name === step)?.[1];
  if (own) return STEP_MEANINGS[own];
  return sequence?.scheme === 'edp' ? EDP_STEPS[step.toUpperCase()] : undefined;
}
