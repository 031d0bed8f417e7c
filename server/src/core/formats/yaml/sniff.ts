const LOOKED_AT = 65536;

/** Its first key says so. Where that is mistyped or left out, the base block still does. */
export function isEdidYaml(text: string): boolean {
  const head = text.slice(0, LOOKED_AT);
  if (!head.includes('edid_yaml') && !head.includes('base:')) return false;
  const start = head.replace(/^[ \t\ufeff]*(?:[#%].*|---(?=\s))/gm, '');
  if (/^[\s{]*["']?edid_yaml["']?\s*:/.test(start)) return true;
  if (!/^base:/m.test(start)) return false;
  return /^\s*edid.?y\w*\W+1\s/i.test(start) || (/^ +productCode:/m.test(start) && /^ +chromaticity:/m.test(start));
}
