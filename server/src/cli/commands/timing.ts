import { describeTiming } from '../../core/present/timing';
import { decimal } from '../../core/text';
import { calculateTiming } from '../../core/timing/calculator';
import { dataRateGbps, linksFor, neededLinks } from '../../core/timing/link';
import { modeline } from '../../core/timing/modeline';
import { refreshHz } from '../../core/timing/timing';
import { print, printJson } from '../io/output';

export function timing(words: string[], options: { readonly json?: boolean }): void {
  const result = calculateTiming(words.join(' '));
  const gbps = dataRateGbps(result);
  const links = linksFor(gbps);
  if (options.json) {
    printJson({ ...result, refreshHz: refreshHz(result), dataRateGbps: gbps, links, modeline: modeline(result) });
    return;
  }
  const { title, rates, columns, rows } = describeTiming(result);
  const nameWidth = Math.max(...rows.map(([name]) => name.length));
  print(`${title}\n${rates}\n`);
  for (const [name, ...cells] of [columns, ...rows])
    print(name.padEnd(nameWidth) + cells.map((cell) => cell.padStart(10)).join(''));
  print(`\n${decimal(gbps, 2)} Gbit/s at 8 bits a colour: ${neededLinks(gbps)}\n${modeline(result)}`);
}
