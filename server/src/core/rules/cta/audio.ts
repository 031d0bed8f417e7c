import type { RecordNode } from '../../layout';
import * as cta from '../../structures/cta';
import { plural } from '../../text';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { addDataBlockFix, flagFix, removalFix, safeIf, storeFix, trimFix } from './fixes';
import { ctaView } from './view';

const { ROOM, LOCATION } = cta;
const AUDIO_BLOCKS = [
  cta.AUDIO_BLOCK,
  cta.SPEAKERS_BLOCK,
  cta.DOLBY_AUDIO_BLOCK,
  cta.OTHER_VENDOR_AUDIO_BLOCK,
  cta.HDMI_AUDIO_BLOCK,
  cta.ROOM_BLOCK,
  cta.SPEAKER_LOCATIONS_BLOCK,
];
const LAST_WITHDRAWN_FORMAT = 3;

/** Those of all speaker location blocks. */
function locationsOf(node: RecordNode): RecordNode[] {
  return node.root.findAll(cta.SPEAKER_LOCATION);
}

export const AUDIO_RULES: readonly Rule[] = [
  {
    code: 'cta/no-basic-audio',
    severity: 'warning',
    effect: 'sound',
    title: 'There are audio data blocks, but the basic audio flag is clear',
    reason: 'A display with any audio must take basic audio. Sources that go by the flag send no sound.',
    fix: 'Sets the flag (unsafe).',
    on: AUDIO_BLOCKS,
    check(node, report, edid) {
      const { firstBlock, dataBlocks } = ctaView(edid);
      const { basicAudio } = cta.CTA_FLAGS;
      if (firstBlock?.stored(basicAudio) || node !== dataBlocks.find(({ type }) => AUDIO_BLOCKS.includes(type))) return;
      if (!firstBlock?.has(basicAudio)) {
        report(
          node,
          'The EDID describes audio but has no CTA-861 block to carry the basic audio flag, so sources that go by that send no sound. It should have one.',
        );
        return;
      }
      report(
        firstBlock.at(basicAudio),
        'The EDID describes audio but this flag is clear, so some sources send no sound. It should be set.',
        {
          related: [{ node, message: 'The first audio data block' }],
          fixes: () => [flagFix('Set the basic audio flag', edid, basicAudio, 1)],
        },
      );
    },
  },
  {
    code: 'cta/audio-without-hdmi',
    severity: 'info',
    effect: 'sound',
    title: 'A display offers audio, but has no HDMI data block',
    reason:
      'On an HDMI or DVI connector, a source takes a display without that block for DVI, which carries no sound. DisplayPort needs none.',
    fix: 'Adds an HDMI data block (unsafe: the display must take HDMI signals).',
    on: cta.CTA_BLOCK,
    check(node, report, edid) {
      const view = ctaView(edid);
      const { identity } = edid.facts;
      if (node !== view.firstBlock || view.first(cta.HDMI_BLOCK)) return;
      if (!identity?.digital || identity.connector === 'DisplayPort') return;
      const { basicAudio } = cta.CTA_FLAGS;
      const offer = view.first(cta.AUDIO_BLOCK) ?? (node.stored(basicAudio) ? node.at(basicAudio) : undefined);
      if (!offer) return;
      report(
        offer,
        'The display offers audio but has no HDMI data block, so over HDMI a source takes it for DVI and sends no sound. Add one, unless this is a DisplayPort input.',
        { fixes: () => addDataBlockFix('Add an HDMI data block', 'unsafe', edid, cta.newDataBlock(cta.HDMI_BLOCK)) },
      );
    },
  },
  {
    code: 'cta/audio-format',
    severity: 'warning',
    effect: 'conformance',
    title: 'An audio descriptor names a reserved or withdrawn format',
    reason: 'Sources ignore the descriptor. Three zero bytes are often a format that the firmware has switched off.',
    fix: 'Removes the descriptor (safe where the format is reserved).',
    on: [cta.AUDIO_FORMAT, cta.AUDIO_3D_FORMAT],
    check(node, report, edid) {
      const extended = cta.extendedFormatOf(node);
      const field =
        node.type === cta.AUDIO_3D_FORMAT
          ? cta.AUDIO_3D.format
          : extended === undefined
            ? cta.SAD.format
            : cta.SAD_EXTENSION.extendedFormat;
      const code = node.stored(field);
      const isNamed = code in (extended === undefined ? cta.AUDIO_FORMAT_NAMES : cta.EXTENDED_FORMAT_NAMES);
      if (isNamed && (extended ?? Infinity) > LAST_WITHDRAWN_FORMAT) return;
      if (cta.isStrayAudio(node)) return;
      report(
        node.at(field),
        `${field.name} ${code} is ${isNamed ? 'withdrawn' : 'reserved'}, so sources ignore this descriptor. It should name a current format, or be left out.`,
        {
          fixes: () =>
            node.type === cta.AUDIO_FORMAT ? removalFix('Remove the descriptor', safeIf(!isNamed), edid, node) : [],
        },
      );
    },
  },
  {
    code: 'cta/withdrawn-speakers',
    severity: 'info',
    effect: 'conformance',
    title: 'The speaker allocation block lists speakers beyond 7.1',
    reason:
      'CTA-861 has moved wide, top and bottom speakers to the room configuration block, and newer sources ignore them here.',
    fix: 'Clears those flags (unsafe).',
    on: cta.SPEAKERS_BLOCK,
    check(node, report) {
      if (node.length < 4 || !(node.byte(1) & 0x80 || node.byte(2) || node.byte(3))) return;
      const first = node.children.find(
        (child) =>
          child.kind === 'field' &&
          child.stored &&
          (child.offset > node.offset + 1 || child.field === cta.SPEAKERS.frontWide),
      );
      report(
        first ?? node,
        'Speakers beyond 7.1 are withdrawn from this block, so newer sources ignore them. They belong in a room configuration block.',
        {
          fixes: () => [
            patchFix('Clear the withdrawn speakers', 'unsafe', (copy) =>
              copy.set([node.byte(1) & 0x7f, 0, 0], node.offset + 1),
            ),
          ],
        },
      );
    },
  },
  {
    code: 'cta/room-locations-flag',
    severity: 'warning',
    effect: 'conformance',
    title: "The room block's flag for speaker locations is wrong",
    reason:
      'It must be set just where there is a speaker location block. Sources go by it to decide whether to read that.',
    fix: 'Sets the flag to match (unsafe).',
    on: cta.ROOM_BLOCK,
    check(node, report, edid) {
      const present = ctaView(edid).first(cta.SPEAKER_LOCATIONS_BLOCK) !== undefined;
      if (node.value(ROOM.hasLocations) !== !present) return;
      const problem = present
        ? 'There is a speaker location block but this flag is clear, so sources skip it.'
        : 'This flag promises speaker locations, but no block gives them.';
      report(node.at(ROOM.hasLocations), `${problem} It should be ${present ? 'set' : 'clear'}.`, {
        fixes: () =>
          storeFix(present ? 'Set the flag' : 'Clear the flag', 'unsafe', node, ROOM.hasLocations, Number(present)),
      });
    },
  },
  {
    code: 'cta/room-flag-dependency',
    severity: 'warning',
    effect: 'conformance',
    title: 'A flag of the room block is set without the one that it needs',
    reason:
      'A display position needs speaker locations, and those need a speaker count. Sources cannot use the one without the other.',
    fix: 'Clears the flag (unsafe).',
    on: cta.ROOM_BLOCK,
    check(node, report) {
      for (const [flag, needed] of [
        [ROOM.hasDisplayPosition, ROOM.hasLocations],
        [ROOM.hasLocations, ROOM.hasSpeakerCount],
      ]) {
        if (!node.stored(flag) || node.stored(needed)) continue;
        report(
          node.at(flag),
          `"${flag.name}" is set without "${needed.name}", so sources cannot use it. Set both, or neither.`,
          {
            related: [{ node: node.at(needed), message: 'The flag that it needs' }],
            fixes: () => (flag === ROOM.hasDisplayPosition ? storeFix('Clear the flag', 'unsafe', node, flag, 0) : []),
          },
        );
      }
    },
  },
  {
    code: 'cta/room-unused-fields',
    severity: 'info',
    effect: 'conformance',
    title: 'The room block holds coordinates that nothing uses',
    reason:
      "The room's extent counts only where a position is given, and the display's position only with its flag. The block should end before them.",
    fix: 'Shortens the block (safe).',
    on: cta.ROOM_BLOCK,
    check(node, report, edid) {
      if (node.stored(ROOM.hasDisplayPosition)) return;
      const usesExtent = locationsOf(node).some((location) => location.has(LOCATION.z));
      const [first, last] = usesExtent ? [ROOM.displayX, ROOM.displayZ] : [ROOM.maxX, ROOM.maxZ];
      if (!node.has(last)) return;
      report(
        node.at(first),
        'No flag calls for the coordinates from here on, so they only take room. The block should end before them.',
        {
          fixes: () => trimFix('Remove the unused coordinates', 'safe', edid, node, first.start),
        },
      );
    },
  },
  {
    code: 'cta/speaker-channel-repeated',
    severity: 'warning',
    effect: 'sound',
    title: 'Two active speakers have the same channel index',
    reason: 'A channel feeds one speaker, so sources cannot tell where its sound comes from.',
    fix: 'Marks the later speaker as inactive (unsafe).',
    on: cta.SPEAKER_LOCATION,
    check(node, report) {
      const channel = node.stored(LOCATION.channel);
      const first = locationsOf(node).find(
        (other) => other.stored(LOCATION.active) && other.stored(LOCATION.channel) === channel,
      );
      if (!node.stored(LOCATION.active) || !first || first === node) return;
      report(
        node.at(LOCATION.channel),
        `Channel ${channel} already feeds another speaker, so sources cannot place its sound. Each active speaker needs its own.`,
        {
          related: [{ node: first, message: 'The first speaker on this channel' }],
          fixes: () => storeFix('Mark this speaker as inactive', 'unsafe', node, LOCATION.active, 0),
        },
      );
    },
  },
  {
    code: 'cta/speaker-count',
    severity: 'warning',
    effect: 'conformance',
    title: "The active speakers are not as many as the room block's count",
    reason: 'Sources size their mix by the count, and place its channels by the locations.',
    fix: 'Sets the count to the active speakers (unsafe).',
    on: cta.SPEAKER_LOCATIONS_BLOCK,
    check(node, report, edid) {
      const view = ctaView(edid);
      const room = view.first(cta.ROOM_BLOCK);
      const stated = room?.stored(ROOM.hasSpeakerCount) ? room.number(ROOM.speakerCount) : 0;
      const active = locationsOf(node).filter((location) => location.stored(LOCATION.active)).length;
      if (node !== view.first(node.type) || active === stated) return;
      report(
        node,
        `The locations have ${plural(active, 'active speaker')}, but ${stated ? `the room block counts ${stated}` : 'no room block counts them'}, so sources may mix for the wrong number. The two should agree.`,
        {
          related: room ? [{ node: room.at(ROOM.speakerCount), message: 'The speaker count' }] : [],
          fixes: () =>
            room && stated && active >= 1 && active <= 32
              ? storeFix(`Set the speaker count to ${active}`, 'unsafe', room, ROOM.speakerCount, active - 1)
              : [],
        },
      );
    },
  },
  {
    code: 'cta/hdmi-audio-streams',
    severity: 'warning',
    effect: 'conformance',
    title: 'Unmixed audio streams are offered without multi-stream audio',
    reason: 'The flag has a meaning only where the display takes two or more streams.',
    fix: 'Clears the flag (safe).',
    on: cta.HDMI_AUDIO_BLOCK,
    check(node, report) {
      const { unmixedStreams, maxStreams } = cta.HDMI_AUDIO;
      if (!node.stored(unmixedStreams) || node.stored(maxStreams)) return;
      report(
        node.at(unmixedStreams),
        'Unmixed streams are offered, but the display takes only one stream, so no source can use them. This flag should be clear.',
        {
          fixes: () => storeFix('Clear the flag', 'safe', node, unmixedStreams, 0),
        },
      );
    },
  },
  {
    code: 'cta/hdmi-3d-audio',
    severity: 'info',
    effect: 'conformance',
    title: 'The HDMI audio block offers 3D audio',
    reason: "HDMI 2.2 withdraws it in favour of CTA-861's own LPCM 3D format and room configuration.",
    on: cta.HDMI_AUDIO_BLOCK,
    check(node, report) {
      if (!node.stored(cta.HDMI_AUDIO.formatCount)) return;
      report(
        node.at(cta.HDMI_AUDIO.formatCount),
        "HDMI's 3D audio is withdrawn, so newer sources may ignore these formats. Use LPCM 3D Audio in the audio data block.",
      );
    },
  },
];
