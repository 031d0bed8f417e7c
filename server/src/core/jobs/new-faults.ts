import type { Edid } from '../edid';
import { checkEdid } from '../rules/check';
import { listed } from '../text';
import { timingName } from '../timing/timing';

/**
 * The kinds of fault that an edit has brought in. They are the user's choice, but must not come as a surprise. One more
 * of a known kind `counts` for a paste, but not for a new timing that repeats the display's own odd image size.
 */
export function newFaults(before: Edid, after: Edid, counts: boolean): string[] {
  const [old, now] = [before, after].map((edid) => checkEdid(edid).filter(({ severity }) => severity !== 'info'));
  return [...new Set(now.map(({ code }) => code))].flatMap((code) => {
    const [known, all] = [old, now].map((findings) => findings.filter((finding) => finding.code === code));
    if (counts ? all.length <= known.length : known.length) return [];
    const { severity, message } =
      all.findLast((one) => !known.some(({ message }) => message === one.message)) ?? all[0];
    return `New ${severity} ${code}: ${message}`;
  });
}

/** A 4:2:0 map points at modes by their position, so in another place it marks others. */
export function changed420Marks(before: Edid, after: Edid): string[] {
  const names = ({ facts }: Edid, isMarked: boolean): Set<string> =>
    new Set(
      facts.modes.filter((mode) => !isMarked || mode.ycbcr420 === 'also').map(({ timing }) => timingName(timing)),
    );
  const [old, now, stillListed] = [names(before, true), names(after, true), names(after, false)];
  const marked = [...now].filter((name) => !old.has(name));
  const unmarked = [...old].filter((name) => !now.has(name) && stillListed.has(name));
  const changes = [
    ...(marked.length ? [`now marks ${listed(marked)}`] : []),
    ...(unmarked.length ? [`no longer marks ${listed(unmarked)}`] : []),
  ];
  if (!changes.length) return [];
  return [`The 4:2:0 map points at modes by their position. It ${changes.join(', and ')}.`];
}
