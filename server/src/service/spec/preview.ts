import type { TextDocument } from 'vscode-languageserver-textdocument';
import { frameTiming } from '../../core/board/model';
import type { Edid } from '../../core/edid';
import { ifPossible } from '../../core/errors';
import type { FileFinding } from '../../core/finding';
import type { Panel } from '../../core/spec';
import { chooseTiming, missingTimingKeys, polarityNotes } from '../../core/spec/choose-timing';
import { derivedFacts } from '../../core/spec/derived';
import { preferredMode } from '../../core/spec/edid-view';
import { COLOURS } from '../../core/spec/format/keys';
import { typicalPoint } from '../../core/spec/gamut';
import { specModes } from '../../core/spec/modes';
import { stepMeaning } from '../../core/spec/panel-facts';
import { pinKind } from '../../core/spec/pins';
import { decimal, plural, printable } from '../../core/text';
import { refreshHz, type Timing } from '../../core/timing/timing';
import type { Preview, PreviewColour, PreviewTiming, Section } from '../../protocol/spec';
import type { Workspace } from '../language';
import { checked } from './findings';
import { specOf } from './linked';
import type { BoardLink } from './linked-board';

const MOST_MODES = 8;
const INTERFACE_NAMES = { lvds: 'LVDS', edp: 'eDP', dsi: 'MIPI DSI', rgb: 'parallel RGB' };

function summaryOf(panel: Panel): string {
  const { display, interface: link } = panel;
  const width = link?.lanes ? plural(link.lanes, 'lane') : link?.channels && plural(link.channels, 'channel');
  return [
    display?.resolution?.join('×'),
    ...derivedFacts(panel, 'display')
      .slice(0, 2)
      .map(({ text }) => text),
    display?.bits_per_color && `${display.bits_per_color} bits`,
    link?.type && [INTERFACE_NAMES[link.type], width].filter(Boolean).join(', '),
  ]
    .filter(Boolean)
    .join(' · ');
}

function timingsOf(panel: Panel, edid: Edid | undefined, board: BoardLink | undefined): PreviewTiming[] {
  const labelled = (origin: string, timing: Timing, notes: readonly string[] = []): PreviewTiming => ({
    label: `${origin}, ${decimal(refreshHz(timing), 1)} Hz`,
    timing,
    notes,
  });
  const stated = specModes(panel)
    .filter((mode) => panel.display?.resolution && !missingTimingKeys(mode).length)
    .slice(0, MOST_MODES);
  const ofSpec = stated.flatMap((mode) => {
    // As in an export, what the main mode leaves open follows the EDID.
    const like = mode.path === 'timing' ? edid && preferredMode(edid)?.timing : undefined;
    const chosen = ifPossible(() => chooseTiming(mode, like));
    return chosen ? labelled('Spec', chosen.timing, [...chosen.notes, ...(like ? [] : polarityNotes(mode))]) : [];
  });
  return [
    ...ofSpec,
    ...(edid ? edid.facts.detailedModes.slice(0, MOST_MODES) : []).map(({ timing }) => labelled('EDID', timing)),
    ...(board && 'timing' in board ? [labelled('Board', frameTiming(board.timing))] : []),
  ];
}

function coloursOf(panel: Panel, edid: Edid | undefined, findings: readonly FileFinding[]): PreviewColour[] {
  return COLOURS.map((name): PreviewColour => {
    const { x, y } = panel.optical?.chromaticity?.[name] ?? {};
    const [left, right, bottom, top] = [x?.min, x?.max, y?.min, y?.max];
    const isBoxed = left !== undefined && right !== undefined && bottom !== undefined && top !== undefined;
    return {
      name,
      typical: typicalPoint(panel, name),
      limits: isBoxed
        ? [
            [left, bottom],
            [right, top],
          ]
        : undefined,
      edid: edid?.facts.chromaticities.at(0)?.[name],
      isOutside: findings.some(({ code, path }) => code === 'spec/edid-chromaticity' && path?.includes(name)),
    };
  }).filter(({ typical, edid: stored }) => typical ?? stored);
}

export async function previewOf(document: TextDocument, workspace: Workspace): Promise<Preview> {
  const { shown, linked, board } = await checked(document, workspace);
  const { panel, places, data } = specOf(document);
  const findings = shown.map(({ finding }) => finding);
  const lineOf = (path: string): number | undefined => {
    const place = places.get(path);
    return place && document.positionAt(place.key.start).line;
  };
  const section = (path: string): Section => ({ line: lineOf(path), facts: derivedFacts(panel, path) });
  const { part, mating_part, pins = [] } = panel.connector ?? {};
  const steps = Object.entries(panel.power_sequence?.steps_ms ?? {});
  return {
    title: printable([panel.manufacturer, panel.model].filter(Boolean).join(' ')) || 'Panel',
    summary: summaryOf(panel),
    isBroken: data === undefined,
    findings: shown.map(({ finding: { severity, message }, inSpec }) => ({
      severity,
      message,
      line: inSpec.range.start.line,
    })),
    timing: { ...section('timing'), modes: timingsOf(panel, linked?.edid, board) },
    gamut: { ...section('optical.chromaticity'), colours: coloursOf(panel, linked?.edid, findings) },
    sequence: {
      ...section('power_sequence'),
      isEdp: panel.power_sequence?.scheme === 'edp',
      steps: steps.map(([name, figure = {}]) => ({ name, figure, meaning: stepMeaning(panel, name) })),
    },
    connector: {
      line: lineOf('connector'),
      facts: Object.entries({ Connector: part, 'Mates with': mating_part }).flatMap(([label, text]) =>
        text ? { label, text: printable(text) } : [],
      ),
      pins: pins
        .flatMap(({ pin, name = '', description = '' }, index) => {
          const path = `connector.pins[${index}]`;
          const hasFinding = findings.some((finding) => finding.path === path);
          return pin
            ? {
                pin,
                name: printable(name),
                description: printable(description),
                kind: pinKind(name),
                line: lineOf(path),
                hasFinding,
              }
            : [];
        })
        .sort((a, b) => a.pin - b.pin),
    },
  };
}
