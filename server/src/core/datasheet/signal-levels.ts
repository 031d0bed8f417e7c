// The clock edge and the polarities, where words give them. A waveform is not read.
import type { Draft } from './draft';
import type { Pin } from './pins';
import type { Place } from './place';
import { statesFigures, type Row } from './rows';
import { signalOf } from './wiring';
import { LEVELS, SIGNALS } from './wording/signals';

type Said = Place & { readonly text: string };

/** A sheet that names both leaves the choice to a pin or a register. */
function addIfOne(key: string, found: readonly Said[], values: Readonly<Record<string, RegExp>>, draft: Draft): void {
  const said = found.flatMap((place) =>
    Object.keys(values).flatMap((value) => (values[value].test(place.text) ? { place, value } : [])),
  );
  if (said.every(({ value }) => value === said[0].value)) draft.add(key, said[0]?.value, said[0]?.place);
  else draft.doubt(key, said[0].place, `the sheet names both ${Object.keys(values).join(' and ')}`);
}

export function readSignalLevels(allRows: readonly Row[], pins: readonly Pin[], draft: Draft): void {
  const rows = allRows.filter((row) => statesFigures(row) && !/touch/.test(row.section));
  const polarities = [
    ['timing.horizontal.polarity', SIGNALS.horizontalSync, LEVELS.horizontalPolarity],
    ['timing.vertical.polarity', SIGNALS.verticalSync, LEVELS.verticalPolarity],
    ['interface.de_polarity', SIGNALS.dataEnable, LEVELS.enablePolarity],
  ] as const;
  for (const [key, signal, sentence] of polarities) {
    const ofPins = pins
      .filter(({ name }) => signal.test(signalOf(name)))
      .map((pin) => ({ ...pin, text: pin.description }));
    const inWords = rows.flatMap(
      (row) =>
        sentence
          .exec(row.text)
          ?.slice(0, 1)
          .map((text) => ({ ...row, text })) ?? [],
    );
    addIfOne(key, [...ofPins, ...inWords], LEVELS.polarity, draft);
  }
  if (draft.value('interface.type') !== 'rgb') return;
  const onEdges = rows.filter(({ text }) => LEVELS.sampling.test(text) && !LEVELS.otherClock.test(text));
  addIfOne('interface.sample_edge', onEdges, LEVELS.edge, draft);
}
