import type { Edid } from '../edid';
import { UserError } from '../errors';
import type { RecordNode } from '../layout';
import * as cta from '../structures/cta';
import { listed, printable } from '../text';
import type { JobChoice } from '../edits/edit';
import { listsOf } from '../edits/lists';
import { addMember } from '../edits/structure';
import { HDMI_ASPECTS, providePackets } from './connector';
import { addCtaDataBlock, makeRoomIn, setCtaFlag } from './cta-room';
import { plainName } from './inputs';
import { job } from './job';
import type { JobDraft } from './job-draft';

/** A format's code, its usual channels, and the second and third bytes of its usual descriptor. */
type Format = readonly [code: number, channels: number, rates: number, detail: number];

const [UP_TO_48_KHZ, UP_TO_192_KHZ] = [0x07, 0x7f];

const FORMATS: Readonly<Record<string, Format>> = {
  lpcm: [cta.LPCM, 2, UP_TO_48_KHZ, 0x07],
  ac3: [2, 6, UP_TO_48_KHZ, 640 / 8],
  aac: [6, 2, UP_TO_48_KHZ, 320 / 8],
  dts: [7, 6, 0x06, 1536 / 8],
  eac3: [10, 8, 0x06, 0],
  dtshd: [11, 8, 0x7e, 1],
  truehd: [12, 8, UP_TO_192_KHZ, 0],
};

/** Sound with height travels in older formats, with bits set in their third byte. */
const OBJECT_SOUND: Readonly<Record<string, readonly (readonly [format: string, bits: number])[]>> = {
  atmos: [
    ['ac3', 0],
    ['eac3', 0x01],
    ['truehd', 0x01],
  ],
  dtsx: [
    ['dts', 0],
    ['dtshd', 0x03],
  ],
};

const FORMAT_NAMES = [...Object.keys(FORMATS), ...Object.keys(OBJECT_SOUND)];

export const AUDIO_BLOCKS = [
  cta.AUDIO_BLOCK,
  cta.SPEAKERS_BLOCK,
  cta.HDMI_AUDIO_BLOCK,
  cta.DOLBY_AUDIO_BLOCK,
  cta.ROOM_BLOCK,
  cta.SPEAKER_LOCATIONS_BLOCK,
];

/** Front left and right, then the subwoofer and centre, the back pair, and the side pair. */
function speakersFor(channels: number): number {
  return channels > 6 ? 0x4f : channels > 4 ? 0x0f : 0x09;
}

function descriptorsOf(draft: JobDraft, code: number): RecordNode[] {
  return draft.all(cta.AUDIO_FORMAT).filter((record) => record.stored(cta.SAD.format) === code);
}

function addDescriptor(draft: JobDraft, bytes: Uint8Array): void {
  const index = draft.all(cta.AUDIO_BLOCK).findIndex(({ length }) => length + bytes.length <= cta.MAX_PAYLOAD + 1);
  if (index < 0) return addCtaDataBlock(draft, cta.newDataBlock(cta.AUDIO_BLOCK, bytes));
  const block = (): RecordNode => draft.all(cta.AUDIO_BLOCK)[index];
  makeRoomIn(draft, block, bytes.length);
  draft.take(addMember(draft.edid, listsOf(block())[0], bytes));
}

function offerFormat(draft: JobDraft, [code, usual, rates, detail]: Format, channels = usual, bits = 0): void {
  const known = descriptorsOf(draft, code).find((record) => record.number(cta.SAD_CHANNELS.channels) >= channels);
  if (known) draft.patch((copy) => (copy[known.offset + 2] |= bits));
  else addDescriptor(draft, Uint8Array.of((code << 3) | (channels - 1), rates, detail | bits));
}

/** Sources send no more channels of LPCM than there are speakers. */
function offerSpeakers(draft: JobDraft, channels: number): void {
  const speakers = draft.all(cta.SPEAKERS_BLOCK).at(0);
  if (!speakers) addCtaDataBlock(draft, cta.newDataBlock(cta.SPEAKERS_BLOCK, [speakersFor(channels), 0, 0]));
  else if (speakers.length > 1) draft.patch((copy) => (copy[speakers.offset + 1] |= speakersFor(channels)));
}

export const ADD_AUDIO = job({
  id: 'addAudio',
  title: 'Add an audio format',
  description: `Offer ${listed(FORMAT_NAMES, 'or')}, with all that sound needs in order to arrive.`,
  details:
    'That is basic audio, stereo LPCM, the HDMI block unless the input is DisplayPort, and for surround LPCM the speakers. Atmos is offered in Dolby Digital Plus and TrueHD, and DTS:X in DTS-HD.',
  inputs: {
    format: {
      flag: '--add-audio <format[:channels]>',
      label: `Format, and channels after a colon: ${FORMAT_NAMES.join(', ')}`,
      example: 'lpcm:8',
    },
  },
  run(draft, { format }) {
    const [, typed, count] = /^(dts:x|[^:]*)(?::(.*))?$/is.exec(format) ?? [];
    const name = plainName(typed).replace(/^dolby/, '');
    if (!FORMAT_NAMES.includes(name))
      throw new UserError(`"${printable(typed)}" is not one of ${listed(FORMAT_NAMES, 'or')}`);
    const channels = count === undefined ? undefined : Number(count);
    if (channels !== undefined && !(Number.isInteger(channels) && channels >= 1 && channels <= 8))
      throw new UserError('a format has 1 to 8 channels');
    providePackets(draft);
    if (name !== 'lpcm') offerFormat(draft, FORMATS.lpcm);
    if (Object.hasOwn(FORMATS, name)) offerFormat(draft, FORMATS[name], channels);
    else
      for (const [carrier, bits] of OBJECT_SOUND[name])
        offerFormat(draft, FORMATS[carrier], bits ? channels : undefined, bits);
    if (name === 'lpcm' && channels && channels > 2) offerSpeakers(draft, channels);
    setCtaFlag(draft, cta.CTA_FLAGS.basicAudio, true);
    draft.claimsAbility = true;
    return { aspects: ['audio', ...HDMI_ASPECTS] };
  },
});

function audioChoices({ facts }: Edid): JobChoice[] {
  const names = new Set(facts.audioFormats.map(({ name }) => name));
  return [...[...names].map((name) => ({ value: name, label: name })), { value: 'all', label: 'All audio' }];
}

export const REMOVE_AUDIO = job({
  id: 'removeAudio',
  title: 'Remove an audio format',
  description: 'Stop offering one audio format, or all audio.',
  details: 'With `all`, the speaker blocks and basic audio go too.',
  inputs: {
    format: { flag: '--remove-audio <format>', label: 'Format, or all', example: 'ac3', suggest: audioChoices },
  },
  run(draft, { format }) {
    const name = plainName(format);
    if (name === 'all') {
      draft.removeWhere(({ type }) => AUDIO_BLOCKS.includes(type));
      setCtaFlag(draft, cta.CTA_FLAGS.basicAudio, false);
      return { aspects: ['audio'] };
    }
    const fullName = plainName(Object.hasOwn(FORMATS, name) ? cta.AUDIO_FORMAT_NAMES[FORMATS[name][0]] : name);
    const isNamed = (record: RecordNode): boolean =>
      draft.facts.audioFormats.some((stated) => stated.source === record && plainName(stated.name) === fullName);
    if (!draft.edid.records.some(isNamed)) {
      const names = [...new Set(draft.facts.audioFormats.map((stated) => stated.name))];
      throw new UserError(
        `the EDID does not list "${printable(format)}"; it has ${listed(names) || 'no audio format'}`,
      );
    }
    draft.removeWhere(isNamed);
    return {};
  },
});
