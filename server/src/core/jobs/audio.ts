import type { Edid } from '../edid';
import { UserError } from '../errors';
import type { RecordNode } from '../layout';
import * as cta from '../structures/cta';
import { listed, printable } from '../text';
import type { Draft } from '../edits/draft';
import type { JobChoice } from '../edits/edit';
import { listsOf } from '../edits/lists';
import { freeBytesIn } from '../edits/splice';
import { addMember } from '../edits/structure';
import { addCtaDataBlock } from './cta-room';
import { plainName } from './inputs';
import { job } from './job';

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

/** Front left and right, then the subwoofer and centre, the back pair, and the side pair. */
function speakersFor(channels: number): number {
  return channels > 6 ? 0x4f : channels > 4 ? 0x0f : 0x09;
}

function descriptorsOf(draft: Draft, code: number): RecordNode[] {
  return draft.all(cta.AUDIO_FORMAT).filter((record) => record.stored(cta.SAD.format) === code);
}

function setBasicAudio(draft: Draft, value: boolean): void {
  for (const block of draft.all(cta.CTA_BLOCK)) draft.set(block.field(cta.CTA_FLAGS.basicAudio), value);
}

function addDescriptor(draft: Draft, [code, , rates, detail]: Format, channels: number): void {
  const bytes = Uint8Array.of((code << 3) | (channels - 1), rates, detail);
  const list = draft
    .all(cta.AUDIO_BLOCK)
    .flatMap(listsOf)
    .find(({ parent }) => (freeBytesIn(parent) ?? 0) >= bytes.length);
  if (list) draft.take(addMember(draft.edid, list, bytes));
  else addCtaDataBlock(draft, cta.newDataBlock(cta.AUDIO_BLOCK, bytes));
}

export const ADD_AUDIO = job({
  id: 'addAudio',
  title: 'Add an audio format',
  description: 'Offer an audio format at its usual sample rates, with the basic audio that every format needs.',
  details: 'Surround LPCM also gets its speakers.',
  inputs: {
    format: {
      flag: '--add-audio <format[:channels]>',
      label: `Format, and channels after a colon: ${Object.keys(FORMATS).join(', ')}`,
      example: 'lpcm:8',
    },
  },
  run(draft, { format: text }) {
    const [name, count] = text.split(':');
    const format = Object.hasOwn(FORMATS, plainName(name)) ? FORMATS[plainName(name)] : undefined;
    if (!format) throw new UserError(`"${printable(name)}" is not one of ${listed(Object.keys(FORMATS), 'or')}`);
    const channels = count === undefined ? format[1] : Number(count);
    if (!Number.isInteger(channels) || channels < 1 || channels > 8)
      throw new UserError('a format has 1 to 8 channels');
    if (descriptorsOf(draft, format[0]).some((record) => record.number(cta.SAD_CHANNELS.channels) >= channels)) return;
    if (format !== FORMATS.lpcm && !descriptorsOf(draft, cta.LPCM).length) addDescriptor(draft, FORMATS.lpcm, 2);
    addDescriptor(draft, format, channels);
    setBasicAudio(draft, true);
    if (format !== FORMATS.lpcm || channels <= 2) return;
    // Sources send no more channels of LPCM than there are speakers.
    const speakers = draft.all(cta.SPEAKERS_BLOCK).at(0);
    if (!speakers) addCtaDataBlock(draft, cta.newDataBlock(cta.SPEAKERS_BLOCK, [speakersFor(channels), 0, 0]));
    else if (speakers.length > 1) draft.patch((copy) => (copy[speakers.offset + 1] |= speakersFor(channels)));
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
      const types = [
        cta.AUDIO_BLOCK,
        cta.SPEAKERS_BLOCK,
        cta.HDMI_AUDIO_BLOCK,
        cta.DOLBY_AUDIO_BLOCK,
        cta.ROOM_BLOCK,
        cta.SPEAKER_LOCATIONS_BLOCK,
      ];
      draft.removeWhere(({ type }) => types.includes(type));
      return setBasicAudio(draft, false);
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
  },
});
