import { BLOCK_SIZE, concatBytes, EDID_HEADER, fromHex } from '../bytes';
import { withChecksums } from '../checksums';
import { UserError } from '../errors';
import type { RecordType } from '../layout';
import { encodeDetailedTiming } from '../structures/base/detailed-timing';
import * as cta from '../structures/cta';
import { TEXT_TAGS, textDescriptor } from '../structures/base/text-descriptors';
import { listed, printable } from '../text';
import { calculateTiming } from '../timing/calculator';

export interface Template {
  readonly id: string;
  readonly description: string;
}

/** Hex is as the standards lay the bytes out. */
interface Recipe extends Template {
  readonly name: string;
  readonly revision: 3 | 4;
  readonly input: number;
  readonly features: number;
  readonly sizeMm: readonly [number, number];
  readonly mode: string;
  readonly chromaticity?: string;
  readonly established?: string;
  readonly standard?: string;
  /** Vertical and horizontal rates, the clock in 10 MHz, and the timing support. */
  readonly limits?: string;
  readonly cta?: { readonly flags: number; readonly dataBlocks: readonly (readonly [RecordType, string])[] };
}

const SRGB = 'ee91a3544c99260f5054';
const DISPLAY_P3 = '0fb1ae5243b0260f5054';
/** LNX, the Linux Foundation's id, which the kernel's own generated EDIDs use too. */
const MANUFACTURER = '31d8';
const [YEAR, GAMMA] = [2026 - 1990, 220 - 100];
const STEREO_LPCM = [
  [cta.AUDIO_BLOCK, '090707'],
  [cta.SPEAKERS_BLOCK, '010000'],
] as const;

const RECIPES: readonly Recipe[] = [
  {
    id: 'laptop',
    description: 'A 14-inch eDP laptop panel, 1920×1080 at 60 Hz',
    name: 'Laptop panel',
    revision: 4,
    input: 0xa5,
    features: 0x06,
    sizeMm: [309, 174],
    mode: '1920x1080@60 rb',
  },
  {
    id: 'hdmi-1080p',
    description: 'A 24-inch HDMI monitor, 1920×1080 at 60 Hz, with stereo audio',
    name: 'HDMI 1080p',
    revision: 3,
    input: 0x80,
    features: 0x0e,
    sizeMm: [531, 299],
    mode: 'vic 16',
    established: '200000',
    limits: '173d 1a44 0f 00',
    cta: {
      flags: 0xc1,
      dataBlocks: [
        [cta.VIDEO_BLOCK, '10 1f 20 22 04 13 03 12 01'],
        ...STEREO_LPCM,
        [cta.HDMI_BLOCK, '1000 00 1e'],
        [cta.VIDEO_CAPABILITY_BLOCK, '4a'],
        [cta.COLORIMETRY_BLOCK, '00 20'],
      ],
    },
  },
  {
    id: 'hdmi-4k-hdr',
    description: 'A 55-inch HDMI 2.0 television, 3840×2160 at 60 Hz, with HDR10 and HLG',
    name: 'HDMI 4K HDR',
    revision: 3,
    input: 0x80,
    features: 0x0a,
    sizeMm: [1210, 680],
    mode: 'vic 97',
    chromaticity: DISPLAY_P3,
    established: '200000',
    limits: '173d 1a88 3c 00',
    cta: {
      flags: 0xf1,
      dataBlocks: [
        [cta.VIDEO_BLOCK, '61 60 5f 5e 5d 10 1f 20 22 04 13 03 12 01'],
        ...STEREO_LPCM,
        [cta.HDMI_BLOCK, '1000 38 3c 20 00 60 01 02 03'],
        [cta.HDMI_FORUM_BLOCK, '01 78 80 0b'],
        [cta.VIDEO_CAPABILITY_BLOCK, 'ca'],
        [cta.COLORIMETRY_BLOCK, 'c0 20'],
        [cta.HDR_STATIC_BLOCK, '0d 01 8a 60 12'],
        [cta.YCBCR420_MAP_BLOCK, '03'],
      ],
    },
  },
  {
    id: 'virtual',
    description: 'A virtual DisplayPort display, 2560×1440 at 60 Hz, with the common smaller modes',
    name: 'Virtual',
    revision: 4,
    input: 0xa5,
    features: 0x06,
    sizeMm: [597, 336],
    mode: '2560x1440@60 rb',
    established: '210800',
    standard: 'd100 d1c0 b300 a9c0 9500 8180 8100 81c0',
    limits: '383d 1e5a 19 01',
  },
];

export const TEMPLATES: readonly Template[] = RECIPES.map(({ id, description }) => ({ id, description }));

function bytesOf(hex: string): Uint8Array {
  return fromHex(hex) ?? new Uint8Array();
}

function baseBlock(recipe: Recipe): Uint8Array {
  const { revision, input, features, sizeMm, limits } = recipe;
  const dummy = bytesOf('00000010'.padEnd(36, '0'));
  return concatBytes(
    EDID_HEADER,
    bytesOf(`${MANUFACTURER} 0100 00000000 00`),
    [YEAR, 1, revision, input, ...sizeMm.map((side) => Math.round(side / 10)), GAMMA, features],
    bytesOf((recipe.chromaticity ?? SRGB) + (recipe.established ?? '000000') + (recipe.standard ?? '01'.repeat(16))),
    encodeDetailedTiming(calculateTiming(recipe.mode), sizeMm),
    textDescriptor(TEXT_TAGS.name, recipe.name),
    limits ? bytesOf(`000000fd00 ${limits} 0a202020202020`) : dummy,
    dummy,
    [recipe.cta ? 1 : 0, 0],
  );
}

function ctaBlock({ flags, dataBlocks }: NonNullable<Recipe['cta']>): Uint8Array {
  const content = concatBytes(...dataBlocks.map(([type, hex]) => cta.newDataBlock(type, bytesOf(hex))));
  const block = new Uint8Array(BLOCK_SIZE);
  block.set([0x02, 3, cta.DATA_BLOCKS_START + content.length, flags, ...content]);
  return block;
}

/** A new EDID that breaks no rule. */
export function templateEdid(id: string): Uint8Array {
  const recipe = RECIPES.find((known) => known.id === id);
  if (!recipe)
    throw new UserError(
      `there is no template "${printable(id)}"; there are ${listed(RECIPES.map((known) => known.id))}`,
    );
  return withChecksums(concatBytes(baseBlock(recipe), recipe.cta ? ctaBlock(recipe.cta) : []));
}
