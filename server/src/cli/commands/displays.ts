import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Edid } from '../../core/edid';
import { UserError } from '../../core/errors';
import { decodedJson } from '../../core/present/json';
import { displayTitle } from '../../core/present/overview';
import { printable } from '../../core/text';
import { readConnectedDisplays } from '../../displays';
import { print, printJson } from '../io/output';
import { writeNewEdid } from './convert';

export async function displays({ json, outDir }: { readonly json?: boolean; readonly outDir?: string }): Promise<void> {
  const connected = await readConnectedDisplays();
  if (!connected.length) throw new UserError('no connected display gives an EDID');
  const names = connected.map(({ connector }) => connector.replace(/[^\w-]+/g, '_'));
  for (const [index, { connector, bytes }] of connected.entries()) {
    const edid = new Edid(bytes);
    if (json) printJson({ file: connector, index: 0, ...decodedJson(edid, false) });
    else print(printable(`${connector}: ${displayTitle(edid)}`));
    if (outDir === undefined) continue;
    mkdirSync(outDir, { recursive: true });
    const isRepeated = names.indexOf(names[index]) < index;
    await writeNewEdid(bytes, join(outDir, `${names[index]}${isRepeated ? `-${index}` : ''}.bin`), []);
  }
}
