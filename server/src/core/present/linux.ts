import type { LinuxJson, LinuxModeJson, ReasonJson, SourceJson } from '../../public/linux';
import type { TreeNode } from '../layout';
import { LINUX_VERSION, modelineOf, type LinuxMode, type LinuxView } from '../linux';
import { refreshHz, timingName } from '../timing/timing';

const sourceJson = ({ path, offset, length }: TreeNode): SourceJson => ({ path, offset, length });

export function reasonJson({ code, message, offset, length }: ReasonJson): ReasonJson {
  return { code, message, offset, length };
}

function modeJson({ timing, preferred, ycbcr420, vic, aspect, origin, sources }: LinuxMode): LinuxModeJson {
  return {
    modeline: modelineOf(timing),
    interlaced: timing.interlaced,
    preferred,
    ycbcr420: ycbcr420 ?? null,
    refreshHz: Number(refreshHz(timing).toFixed(6)),
    vic: vic ?? null,
    aspect: aspect ?? null,
    origin,
    sources: sources.map(sourceJson),
  };
}

export function linuxJson(view: LinuxView): LinuxJson {
  return {
    kernel: LINUX_VERSION,
    accepted: !view.refusal,
    refusal: view.refusal ? reasonJson(view.refusal) : null,
    quirk: view.quirk?.description ?? null,
    sizeMm: view.sizeMm?.value ?? null,
    bitsPerColor: view.bitsPerColor?.value ?? null,
    colorFormats: view.colorFormats.map(({ value }) => value),
    hdmi: !!view.hdmi,
    audio: !!view.audio,
    maxTmdsMHz: view.maxTmdsMHz?.value ?? null,
    vrrHz: view.vrrHz?.value ?? null,
    hdrCurves: view.hdrCurves?.value ?? [],
    nonDesktop: !!view.nonDesktop,
    modes: view.modes.map(modeJson),
    dropped: view.dropped.map(({ listing, reason }) => ({
      mode: timingName(listing.timing),
      ...sourceJson(listing.source),
      reason: reasonJson(reason),
    })),
  };
}
