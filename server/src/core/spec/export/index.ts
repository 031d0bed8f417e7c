import { UserError } from '../../errors';
import { listed, printable } from '../../text';
import { modeline } from '../../timing/modeline';
import { polarityNotes } from '../choose-timing';
import { DIRECTIONS } from '../modes';
import { differenceNotes, timingDifferences, type Difference } from '../timing-source';
import { deviceTree } from './devicetree';
import { displayTiming, drmMode, panelEdpEntry } from './driver';
import { dsiBinding } from './dsi-binding';
import { dsiDriver } from './dsi-driver';
import { overlay } from './overlay';
import { comment, flatten, hashComment, type Lines } from './source-text';
import { Subject, type ExportSource, type Written } from './subject';
import { EXPORT_TARGETS } from './targets';
import { uBootNode, zephyrNode } from './timing-nodes';

export interface Exported {
  readonly text: string;
  /** Also in the text. One that starts with a dash belongs to the one before. */
  readonly warnings: readonly string[];
  /** Between the spec's timing and its EDID's, where the text has either. */
  readonly differences: readonly Difference[];
}

function modelineOf(subject: Subject): Written {
  const chosen = subject.timing();
  const isChosen = DIRECTIONS.some((direction) => chosen.isPositive(direction) === undefined);
  return { first: modeline(chosen.timing), chosen, notes: isChosen && polarityNotes(chosen.mode), body: [] };
}

const WRITERS = {
  devicetree: deviceTree,
  overlay,
  'drm-mode': drmMode,
  'display-timing': displayTiming,
  'panel-edp': panelEdpEntry,
  'dsi-driver': dsiDriver,
  'dsi-binding': dsiBinding,
  'u-boot': uBootNode,
  zephyr: zephyrNode,
  modeline: modelineOf,
};

export function exportPanel(target: string, source: ExportSource): Exported {
  const found = EXPORT_TARGETS.find(({ id }) => id === target);
  if (!found)
    throw new UserError(
      `There is no target "${printable(target)}". Use ${listed(
        EXPORT_TARGETS.map(({ id }) => id),
        'or',
      )}.`,
    );
  const subject = new Subject(source);
  const { first, chosen, notes, body, ...written } = WRITERS[found.id](subject);
  // A modeline has no size, depth or delay to doubt, and stands alone where there is nothing to say.
  const isModeline = found.id === 'modeline';
  const differences = chosen && subject.spec ? timingDifferences(subject.panel, subject.edid) : [];
  const warnings = flatten([
    differenceNotes(differences, source.from ?? 'edid'),
    chosen?.warnings,
    !isModeline && subject.doubts(),
    written.warnings,
  ]).map((warning) => (warning.startsWith('- ') ? warning : `Warning: ${warning}`));
  const heading: Lines = [!isModeline && [subject.title, chosen?.origin], chosen?.notes, warnings, notes];
  const asComment = isModeline || found.language === 'yaml' ? hashComment : comment;
  return { text: `${flatten([first, asComment(heading), body]).join('\n')}\n`, warnings, differences };
}
