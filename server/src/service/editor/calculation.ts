import { editBytes } from '../../core/document/change';
import { Edid } from '../../core/edid';
import { sentence, UserError } from '../../core/errors';
import { askedTiming } from '../../core/jobs/asked-timing';
import { decimal } from '../../core/text';
import { parseModeName } from '../../core/timing/calculator';
import { dataRateGbps, neededLinks } from '../../core/timing/link';
import { modeline } from '../../core/timing/modeline';
import type { Timing } from '../../core/timing/timing';
import type { Calculation } from '../../protocol/editor';

/** What "Add a mode" would store and say. */
function onAdding(edid: Edid, mode: string, asked: Timing): { stored?: Timing; notes: readonly string[] } {
  try {
    const { bytes, notes } = editBytes(edid, [{ op: 'job', job: 'addMode', values: { mode } }]);
    const known = new Set(edid.facts.detailedModes.map(({ timing }) => modeline(timing)));
    const isNew = (timing: Timing): boolean =>
      timing.width === asked.width && timing.height === asked.height && !known.has(modeline(timing));
    return { stored: new Edid(bytes).facts.detailedModes.map(({ timing }) => timing).find(isNew), notes };
  } catch (error) {
    if (error instanceof UserError) return { notes: [`It cannot be added. ${sentence(error.message)}`] };
    throw error;
  }
}

/** The timing as this EDID would store it. The formula applies to a size and a rate with nothing after them. */
export function calculation(edid: Edid, text: string, formula: string): Calculation {
  const takesFormula = parseModeName(text.replace(/^@/, '0x0@'))?.rest === '';
  const mode = takesFormula ? `${text} ${formula}`.trim() : text;
  const asked = askedTiming(edid, mode).timing;
  const { stored: timing = asked, notes } = onAdding(edid, mode, asked);
  const gbps = dataRateGbps(timing);
  const facts = [
    { label: 'Data rate', text: `${decimal(gbps, 2)} Gbit/s at 8 bits a colour` },
    { label: 'Needs', text: neededLinks(gbps) },
  ];
  const [shown, exact] = [modeline(timing), modeline(asked)];
  return { mode, takesFormula, timing, modeline: shown, exact: exact === shown ? undefined : exact, facts, notes };
}
