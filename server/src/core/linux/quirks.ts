import type { Edid } from '../edid';
import { BASE } from '../structures/base/base-block';
import { lettersOf } from '../structures/base/codecs';
import { TEXT } from '../structures/base/text-descriptors';

/** What Linux does for one model, whatever its EDID says. */
export interface Quirk {
  readonly description: string;
  /** Prefers the largest mode, at the rate nearest to this. */
  readonly prefersLargestAtHz?: number;
  readonly bitsPerColor?: number;
  readonly nonDesktop?: boolean;
  readonly detailedTimings?: 'fixed-clock' | 'positive-sync' | 'reduced-blanking';
  readonly anyDisplayIdChecksum?: boolean;
}

export const QUIRK_CLOCK_KHZ = 10_880;

const largestAt = (hz: number): Quirk => ({
  description: `prefers the largest mode, at the rate nearest to ${hz} Hz`,
  prefersLargestAtHz: hz,
});
const depth = (bits: number): Quirk => ({ description: `assumes ${bits} bits a colour`, bitsPerColor: bits });

/** Each with its models as of Linux 6.12: the maker, the product code in hex, and the name where that counts too. */
const QUIRKS: readonly (readonly [Quirk, string])[] = [
  [largestAt(60), 'ACR:ad46 API:7602 EPI:2028 MAX:05ec MAX:077e SAM:0254 SAM:027e'],
  [largestAt(75), 'FCM:3520 MED:07b8'],
  [depth(6), 'AEO:0000 BOE:0771 BOE:078b CPT:17df SDC:3652 SDC:4852'],
  [depth(8), 'BNQ:78d6 ETR:3648 SEC:d033'],
  [depth(10), 'LGD:02fc'],
  [depth(12), 'SNY:2541'],
  [
    { description: 'treats it as a headset, which gets no desktop', nonDesktop: true },
    'ACR:7fce AUO:1111 AUS:c102 DEL:7fce FUJ:1970 HVR:aa01 HVR:aa02 LEN:0408 OVR:0001 OVR:0003 OVR:0004 OVR:0012 ' +
      'SEC:144a SEN:1019 SNY:0704 SVR:1019 VLV:91a8 VLV:91b.',
  ],
  [{ description: 'runs every detailed timing at 10.88 MHz', detailedTimings: 'fixed-clock' }, 'EPI:e780'],
  [{ description: 'gives detailed timings positive syncs', detailedTimings: 'positive-sync' }, 'SAM:021d'],
  [
    { description: 'retimes detailed timings to 60 Hz with reduced blanking', detailedTimings: 'reduced-blanking' },
    'VSC:139c',
  ],
  [{ description: "gives detailed timings the screen's size as their image size" }, 'LPL:0000 LPL:2a00'],
  [{ description: 'keeps DSC to 15 bits a pixel' }, 'GSM:5b9a GSM:5bbf'],
  [{ description: "ignores DisplayID's own checksum", anyDisplayIdChecksum: true }, 'CSO:1416:MNE007ZA1-5'],
];

export function quirkOf(edid: Edid): Quirk | undefined {
  const [base] = edid.blocks;
  // The letters leave out the top bit, which Linux compares too.
  if (!base || edid.bytes[8] >= 0x80) return undefined;
  const maker = lettersOf(base.stored(BASE.manufacturer));
  const product = base.stored(BASE.productCode).toString(16).padStart(4, '0');
  const isThisModel = (model: string): boolean => {
    const [letters, code, name] = model.split(':');
    if (letters !== maker || !new RegExp(code).test(product)) return false;
    return !name || edid.records.some((record) => String(record.value(TEXT.text)).trim() === name);
  };
  return QUIRKS.find(([, models]) => models.includes(maker) && models.split(' ').some(isThisModel))?.[0];
}
