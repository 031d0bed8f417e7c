import {
  bigEndian,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  oneOf,
  quantity,
  reservedField,
  ycbcrFlag,
  type RecordType,
} from '../../layout';
import { plural } from '../../text';
import type { Declaration } from '../record-type';
import { ctaDataBlock } from './data-block';
import { tmdsRate } from './hdmi';
import { addReservedTail, hertz } from './parts';

const DEFINED_SIZE = 14;
/** Over all lanes: 3×3, 3×6, 4×6, 4×8, 4×10 and 4×12 Gbit/s. */
const frlRate = oneOf(['not supported', 9, 18, 24, 32, 40, 48], 'Gbit/s');

/** The same bytes in the vendor block and in the sink capability block. */
export const HDMI_FORUM = fieldSet({
  version: field('Version', byte(4), integer),
  maxTmds: field('Highest TMDS character rate', byte(5), tmdsRate, {
    help: 'Given only above 340 MHz. 4K at 60 Hz in RGB needs 594 MHz.',
  }),
  scdc: flagField('SCDC', 6, 7, 'Has the status and control channel, which rates above 340 MHz need.'),
  readRequest: flagField('SCDC read request', 6, 6, 'Can ask the source to read its status.'),
  cableStatus: flagField('Cable status', 6, 5),
  contentDepth: flagField(
    'Content bit depth indication',
    6,
    4,
    'Takes word of the bits per colour that the content really has (CCBPCI).',
  ),
  scramblesLowRates: flagField(
    'Scrambling up to 340 MHz',
    6,
    3,
    'Also takes scrambled video at rates that do not need it.',
  ),
  independentView: flagField('3D independent view', 6, 2),
  dualView: flagField('3D dual view', 6, 1),
  osdDisparity: flagField('3D on-screen display disparity', 6, 0),
  maxFrl: field('Highest fixed-rate link', bits(7, 7, 4), frlRate, { help: "HDMI 2.1's link rate, over all lanes." }),
  uhdVic: flagField(
    '4K by CTA VIC',
    7,
    3,
    'Takes the CTA VICs of the four formats that also have HDMI VICs (UHD_VIC).',
  ),
  deepColor48Ycbcr420: ycbcrFlag('ycbcr420', '16 bits per colour in 4:2:0', 7, 2),
  deepColor36Ycbcr420: ycbcrFlag('ycbcr420', '12 bits per colour in 4:2:0', 7, 1),
  deepColor30Ycbcr420: ycbcrFlag('ycbcr420', '10 bits per colour in 4:2:0', 7, 0),
  fapaEndExtended: flagField('Extended FAPA end', 8, 7, 'The area for frame-accurate packets may end later.'),
  qms: flagField('Quick media switching', 8, 6, 'Changes frame rate without going black.'),
  mDelta: flagField('Limited rate change', 8, 5, 'Wants the frame rate to change gradually (Mdelta).'),
  cinemaVrr: flagField('Cinema VRR', 8, 4, 'Takes film rates below the VRR minimum. Withdrawn.'),
  negativeMvrr: flagField('Negative Mvrr', 8, 3, 'Takes frames shorter than those of the nominal timing.'),
  fastVactive: flagField('Quick frame transport', 8, 2, 'Takes frames that are sent faster than they are shown (FVA).'),
  allm: flagField('Auto low-latency mode', 8, 1, 'Lets the source switch on game mode.'),
  fapaStart: flagField(
    'Early FAPA start',
    8,
    0,
    'The area for frame-accurate packets starts after the first active line.',
  ),
  vrrMin: field('Lowest variable refresh rate', bits(9, 5, 0), hertz, { help: '1 to 48 Hz, or 0 for no VRR.' }),
  vrrMax: field('Highest variable refresh rate', joined(bits(9, 7, 6), byte(10)), hertz, {
    help: '100 Hz or more, or 0 for the rate of the mode in use.',
  }),
  dsc: flagField('DSC 1.2a', 11, 7, 'Takes video that is compressed with Display Stream Compression.'),
  dscYcbcr420: ycbcrFlag('ycbcr420', 'DSC in 4:2:0', 11, 6),
  qmsMax: flagField('QMS up to the VRR maximum', 11, 5, 'Otherwise quick media switching ends at 60 Hz.'),
  qmsMin: flagField('QMS down to 24/1.001 Hz', 11, 4, 'Otherwise quick media switching starts at the VRR minimum.'),
  dscAnyBpp: flagField('DSC at any bit rate', 11, 3, 'Takes every valid rate, in steps of 1/16 bit per pixel.'),
  dsc16: flagField('DSC with 16 bits per colour', 11, 2),
  dsc12: flagField('DSC with 12 bits per colour', 11, 1),
  dsc10: flagField('DSC with 10 bits per colour', 11, 0),
  dscMaxFrl: field('Highest fixed-rate link with DSC', bits(12, 7, 4), frlRate),
  dscMaxSlices: field(
    'Most DSC slices',
    bits(12, 3, 0),
    oneOf([
      'not supported',
      '1 at 340 MHz',
      '2 at 340 MHz',
      '4 at 340 MHz',
      '8 at 340 MHz',
      '8 at 400 MHz',
      '12 at 400 MHz',
      '12 at 600 MHz',
    ]),
    {
      help: 'The slices of one line, and the pixel clock of each.',
    },
  ),
  dscChunkSize: field(
    'Most DSC bytes in a line',
    bits(13, 5, 0),
    quantity({ plus: 1, unit: 'KiB', special: { 0: 'not stated' } }),
  ),
});

const CAPABILITIES: Omit<Declaration, 'key' | 'name' | 'tags' | 'starter'> = {
  help: 'What the input takes beyond HDMI 1.4: faster links, variable refresh and compression.',
  leastSize: () => 8,
  buildsWhole: true,
  single: true,
  listedFields: [HDMI_FORUM.maxFrl, HDMI_FORUM.dscMaxFrl],
  layout: (add, node) => addReservedTail(add, node, DEFINED_SIZE),
  summary(node) {
    const { maxTmds, maxFrl, vrrMin, vrrMax, allm, dsc } = HDMI_FORUM;
    const parts = [
      node.number(maxTmds) && `up to ${node.number(maxTmds)} MHz`,
      node.number(maxFrl) && `FRL ${node.number(maxFrl)} Gbit/s`,
      node.stored(vrrMin) &&
        `VRR from ${node.stored(vrrMin)}${node.stored(vrrMax) ? ` to ${node.stored(vrrMax)}` : ''} Hz`,
      node.stored(allm) && 'ALLM',
      node.stored(dsc) && 'DSC',
    ];
    return parts.filter(Boolean).join(', ') || 'up to 340 MHz';
  },
  facts(source, facts) {
    const { maxTmds, maxFrl, dsc, vrrMin: minField, vrrMax: maxField } = HDMI_FORUM;
    const [maxTmdsMHz, maxFrlGbps] = [source.number(maxTmds), source.number(maxFrl)];
    facts.hdmiLinks.push({ origin: 'hdmi-forum', maxTmdsMHz, maxFrlGbps, dsc: source.stored(dsc) === 1, source });
    if (!source.has(maxField)) return;
    const [minHz, maxHz] = [source.stored(minField), source.stored(maxField)];
    facts.vrrRanges.push({ origin: 'hdmi-forum', minHz, maxHz, minField, maxField, source });
  },
};

export const HDMI_FORUM_BLOCK = ctaDataBlock({
  key: 'hdmiForum',
  name: 'HDMI Forum data block',
  standard: 'HDMI 2.1 §10.3.2',
  tags: { oui: 0xc45dd8 },
  starter: '01 00 00 00',
  fields: HDMI_FORUM,
  ...CAPABILITIES,
});

export const HDMI_FORUM_SINK_BLOCK = ctaDataBlock({
  key: 'hdmiForumSink',
  name: 'HDMI Forum sink capability data block',
  standard: 'HDMI 2.1 §10.3.2',
  tags: { extendedTag: 0x79 },
  starter: '00 00 01 00 00 00',
  fields: fieldSet({ reserved2: reservedField(bigEndian(2, 2)), ...HDMI_FORUM }),
  ...CAPABILITIES,
});

/** The two forms of one block. */
export const FORUM_BLOCKS: readonly RecordType[] = [HDMI_FORUM_BLOCK, HDMI_FORUM_SINK_BLOCK];

export const EXTENSION_OVERRIDE = fieldSet({
  extensionCount: field('Extension count', byte(2), integer, {
    role: 'count',
    help: 'How many blocks follow the base block. Sources that know it use it in place of byte 126, which stays 1.',
  }),
});

export const EXTENSION_OVERRIDE_BLOCK = ctaDataBlock({
  key: 'extensionOverride',
  name: 'HDMI Forum extension override data block',
  standard: 'HDMI 2.1 §10.3.6',
  help: 'Lets an EDID grow past 256 bytes without confusing old sources. It must be the first data block of block 1.',
  tags: { extendedTag: 0x78 },
  starter: '02',
  wholeSize: (_node, size) => Math.min(size, 3),
  single: true,
  fields: EXTENSION_OVERRIDE,
  summary: (node) => plural(node.stored(EXTENSION_OVERRIDE.extensionCount), 'extension block'),
});
