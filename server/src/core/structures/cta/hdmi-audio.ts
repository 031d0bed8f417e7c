import { bits, field, fieldSet, flagField, integer, oneOf, type RecordNode } from '../../layout';
import { plural } from '../../text';
import { recordType } from '../record-type';
import {
  AUDIO_FORMAT_NAMES,
  audioSummary,
  channelCount,
  LPCM,
  SAMPLE_RATES,
  SAMPLE_SIZES,
  stateAudioFormat,
} from './audio';
import { ctaDataBlock } from './data-block';
import { SPEAKERS, speakersSummary } from './speakers';

const ENTRY_SIZE = 4;

export const AUDIO_3D = fieldSet({
  format: field('Audio format', bits(0, 3, 0), oneOf(AUDIO_FORMAT_NAMES)),
  channels: field('Most channels', bits(1, 4, 0), channelCount),
});

const formatName = (node: RecordNode): string | undefined => AUDIO_FORMAT_NAMES[node.stored(AUDIO_3D.format)];

export const AUDIO_3D_FORMAT = recordType({
  key: 'format',
  name: '3D audio descriptor',
  repeats: true,
  fields: AUDIO_3D,
  layout(add, node) {
    add.fields(SAMPLE_RATES, 1);
    if (node.stored(AUDIO_3D.format) === LPCM) add.fields(SAMPLE_SIZES, 1);
  },
  summary: (node) => audioSummary(node, formatName(node), node.number(AUDIO_3D.channels)),
  facts: (node, facts) => stateAudioFormat(facts, node, formatName(node), node.number(AUDIO_3D.channels)),
});

const AUDIO_3D_SPEAKERS = recordType({
  key: 'speakers',
  name: '3D speaker allocation',
  fields: fieldSet({
    ...SPEAKERS,
    surroundDirect: flagField('Left and right surround direct', 2, 4),
    layout: field(
      'Channel layout',
      bits(3, 7, 4),
      oneOf({ 1: '10.2 channels', 2: '22.2 channels', 3: '30.2 channels' }),
    ),
  }),
  summary: speakersSummary,
});

export const HDMI_AUDIO = fieldSet({
  unmixedStreams: flagField('Unmixed streams', 2, 2, 'Takes several audio streams that are not mixed together.'),
  maxStreams: field('Most audio streams', bits(2, 1, 0), channelCount),
  formatCount: field('3D audio descriptors', bits(3, 2, 0), integer, { role: 'count' }),
});

export const HDMI_AUDIO_BLOCK = ctaDataBlock({
  key: 'hdmiAudio',
  name: 'HDMI audio data block',
  standard: 'HDMI 2.1, HDMI Audio Data Block',
  help: 'Multi-stream audio, and 3D audio of up to 32 channels.',
  tags: { extendedTag: 0x12 },
  starter: '01 00',
  single: true,
  fields: HDMI_AUDIO,
  layout(add, node) {
    const count = node.stored(HDMI_AUDIO.formatCount);
    const next = add.records(AUDIO_3D_FORMAT, 4, ENTRY_SIZE, 4 + count * ENTRY_SIZE);
    if (count) add.records(AUDIO_3D_SPEAKERS, next, ENTRY_SIZE, next + ENTRY_SIZE);
  },
  summary: (node) =>
    `${plural(node.stored(HDMI_AUDIO.maxStreams) + 1, 'stream')}, ${plural(node.stored(HDMI_AUDIO.formatCount), '3D format')}`,
});
