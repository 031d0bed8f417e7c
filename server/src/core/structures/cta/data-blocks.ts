import type { Parts, RecordNode } from '../../layout';
import { Family } from '../family';
import { AUDIO_BLOCK } from './audio';
import { DOLBY_AUDIO_BLOCK, DOLBY_VISION_BLOCK } from './dolby';
import { FREESYNC_BLOCK } from './freesync';
import { HDMI_BLOCK } from './hdmi';
import { HDMI_AUDIO_BLOCK } from './hdmi-audio';
import { EXTENSION_OVERRIDE_BLOCK, HDMI_FORUM_BLOCK, HDMI_FORUM_SINK_BLOCK } from './hdmi-forum';
import { HDR10_PLUS_BLOCK, HDR_DYNAMIC_BLOCK, HDR_STATIC_BLOCK } from './hdr';
import { MAX_PAYLOAD } from './header';
import { INFOFRAME_BLOCK } from './infoframes';
import { NATIVE_RESOLUTION_BLOCK, PREFERENCE_BLOCK } from './preferences';
import { PRODUCT_BLOCK } from './product';
import { ROOM_BLOCK, SPEAKER_LOCATIONS_BLOCK, SPEAKERS_BLOCK } from './speakers';
import { TYPE_VII_BLOCK, TYPE_VIII_BLOCK, TYPE_X_BLOCK } from './timing-blocks';
import { TONE_MAPPING_BLOCK } from './tone-mapping';
import {
  FILMMAKER_BLOCK,
  MICROSOFT_BLOCK,
  NVIDIA_BLOCK,
  OTHER_VENDOR_AUDIO_BLOCK,
  OTHER_VENDOR_BLOCK,
  OTHER_VENDOR_VIDEO_BLOCK,
  UNKNOWN_DATA_BLOCK,
} from './vendors';
import { DISPLAY_DEVICE_BLOCK, TRANSFER_BLOCK } from './vesa';
import { VIDEO_BLOCK, YCBCR420_MAP_BLOCK, YCBCR420_VIDEO_BLOCK } from './video';
import { COLORIMETRY_BLOCK, VIDEO_CAPABILITY_BLOCK } from './video-capability';
import { VIDEO_FORMAT_BLOCK } from './video-format';

export const CTA_DATA_BLOCKS = new Family({
  noun: 'CTA-861 data block',
  size: 1 + MAX_PAYLOAD,
  header: 1,
  first: [
    VIDEO_BLOCK,
    AUDIO_BLOCK,
    SPEAKERS_BLOCK,
    TRANSFER_BLOCK,
    VIDEO_FORMAT_BLOCK,
    HDMI_BLOCK,
    HDMI_FORUM_BLOCK,
    FREESYNC_BLOCK,
    NVIDIA_BLOCK,
    MICROSOFT_BLOCK,
    FILMMAKER_BLOCK,
    VIDEO_CAPABILITY_BLOCK,
    DOLBY_VISION_BLOCK,
    HDR10_PLUS_BLOCK,
    DISPLAY_DEVICE_BLOCK,
    COLORIMETRY_BLOCK,
    HDR_STATIC_BLOCK,
    HDR_DYNAMIC_BLOCK,
    NATIVE_RESOLUTION_BLOCK,
    PREFERENCE_BLOCK,
    YCBCR420_VIDEO_BLOCK,
    YCBCR420_MAP_BLOCK,
    DOLBY_AUDIO_BLOCK,
    HDMI_AUDIO_BLOCK,
    ROOM_BLOCK,
    SPEAKER_LOCATIONS_BLOCK,
    INFOFRAME_BLOCK,
    PRODUCT_BLOCK,
    TYPE_VII_BLOCK,
    TYPE_VIII_BLOCK,
    TYPE_X_BLOCK,
    EXTENSION_OVERRIDE_BLOCK,
    HDMI_FORUM_SINK_BLOCK,
    TONE_MAPPING_BLOCK,
    OTHER_VENDOR_BLOCK,
    OTHER_VENDOR_VIDEO_BLOCK,
    OTHER_VENDOR_AUDIO_BLOCK,
    UNKNOWN_DATA_BLOCK,
  ],
  learnt: [],
});

/** Whether a record is a CTA-861 data block or an entry of one. */
export function isInCtaDataBlock({ type, parent }: RecordNode): boolean {
  return CTA_DATA_BLOCKS.has(type) || (parent !== undefined && CTA_DATA_BLOCKS.has(parent.type));
}

/** The size that a data block's first byte gives it. Its record is shorter where it overruns its container. */
export function declaredSize(firstByte: number): number {
  return 1 + (firstByte & MAX_PAYLOAD);
}

/** Places the data blocks between two offsets of `node`. One that overruns `end` is cut there. */
export function addCtaDataBlocks(add: Parts, node: RecordNode, start: number, end: number): void {
  const last = Math.min(end, node.length);
  for (let at = start; at < last; at += declaredSize(node.byte(at))) {
    CTA_DATA_BLOCKS.place(add, node, at, Math.min(declaredSize(node.byte(at)), last - at));
  }
}
