import { closingOf, SourceError, type Token } from '../c/tokens';
import { ifPossible } from '../errors';
import { printable } from '../text';
import { cellOf, entryOf, figureOf, statedAmong, statedNumber, statedWord } from './cells';
import { DSI_FORMATS, DSI_MODES } from './linux-names';
import type { BoardAxis, BoardEntry, BoardFacts, BoardFigure, BoardFigures, Cell, Stated } from './model';
import { nodesWithin, readNodes, type DeviceNode, type Property } from './tree-nodes';

const PARTS = ['active', 'front-porch', 'sync-len', 'back-porch'];
const LEVELS = { 0: 'negative', 1: 'positive' } as const;
/** `pixelclk-active` is the edge that drives the data, so the panel reads on the other. */
const SAMPLE_EDGES = { 0: 'rising', 1: 'falling' };
const MAPPINGS = ['jeida-18', 'jeida-24', 'vesa-24', 'jeida-30', 'vesa-30'];
const TYPES = { '"panel-lvds"': 'lvds', '"panel-dpi"': 'rgb', '"edp-panel"': 'edp', '"simple-panel-dsi"': 'dsi' };

function cellsOf(name: string, { value, span }: Property): Cell[] {
  const first = value.findIndex(({ text }) => text === '<');
  if (first < 0 || value.at(-1)?.text !== '>') throw new SourceError(`${name} needs its value between < and >`, span);
  const cells: Cell[] = [];
  for (let at = first; at < value.length; at++) {
    if (['<', '>', ','].includes(value[at].text)) continue;
    const last = value[at].text === '(' ? Math.max(at, closingOf(value, at)) : at;
    cells.push(cellOf(value.slice(at, last + 1)));
    at = last;
  }
  return cells;
}

function singleCell(node: DeviceNode | undefined, ...names: string[]): Cell | undefined {
  const name = names.find((each) => node?.properties.has(each)) ?? '';
  const property = node?.properties.get(name);
  return property && ifPossible(() => cellsOf(name, property))?.at(0);
}

function numberFact(node: DeviceNode | undefined, ...names: string[]): Stated | undefined {
  const cell = singleCell(node, ...names);
  return cell && statedNumber(cell);
}

function levelOf<Value extends string>(
  node: DeviceNode,
  name: string,
  meanings: Record<number, Value>,
): Stated<Value> | undefined {
  const property = node.properties.get(name);
  const cell = property && cellsOf(name, property).at(0);
  return statedWord(cell && { ...cell.span, text: cell.value ? '1' : '0' }, meanings);
}

const stringsOf = (node: DeviceNode | undefined, name: string): Token[] =>
  node?.properties.get(name)?.value.filter(({ kind }) => kind === 'string') ?? [];

/** The node that the timing belongs to. */
function panelOf({ parent }: DeviceNode): DeviceNode | undefined {
  return parent?.name === 'display-timings' ? parent.parent : parent;
}

/** What Rockchip's kernels take from a panel's node. A list of commands is given without its spaces. */
function vendorFacts(panel: DeviceNode | undefined): BoardFacts {
  const list = (name: string): Stated | undefined => {
    const property = panel?.properties.get(name);
    return property && { value: property.value.map(({ text }) => text).join(''), span: property.span };
  };
  return {
    bits_per_color: numberFact(panel, 'bpc') ?? statedAmong(panel?.properties.get('dsi,format')?.value, DSI_FORMATS),
    dsi_mode: statedAmong(panel?.properties.get('dsi,flags')?.value, DSI_MODES),
    prepare: numberFact(panel, 'prepare-delay-ms'),
    pulse_ms: numberFact(panel, 'reset-delay-ms'),
    wait_ms: numberFact(panel, 'init-delay-ms'),
    enable: numberFact(panel, 'enable-delay-ms'),
    disable: numberFact(panel, 'disable-delay-ms'),
    unprepare: numberFact(panel, 'unprepare-delay-ms'),
    init_commands: list('panel-init-sequence'),
    exit_commands: list('panel-exit-sequence'),
  };
}

function factsOf(node: DeviceNode): BoardFacts {
  const panel = panelOf(node);
  const compatibles = stringsOf(panel, 'compatible');
  const own = compatibles.find(({ text }) => text.includes(','));
  const mapping = statedWord(
    stringsOf(panel, 'data-mapping').at(0),
    Object.fromEntries(MAPPINGS.map((name) => [`"${name}"`, name])),
  );
  const ports = [...(panel?.children.get('ports')?.children.values() ?? [])];
  const dual = ports.map(({ properties }) => properties.get('dual-lvds-odd-pixels')).find(Boolean);
  const lanes = numberFact(panel, 'dsi,lanes', 'dsi-lanes');
  const type = compatibles.map((word) => statedWord(word, TYPES)).find(Boolean);
  const implied = mapping ?? dual ?? lanes;
  return {
    ...vendorFacts(panel),
    // A controller may hold timings too, and its own name is not the panel's.
    compatible:
      own && (type || node.name === 'panel-timing' || /panel/.test(panel?.name ?? ''))
        ? { value: own.text.slice(1, -1), span: own }
        : undefined,
    width_mm: numberFact(panel, 'width-mm', 'panel-width-mm'),
    height_mm: numberFact(panel, 'height-mm', 'panel-height-mm'),
    type: type
      ? { value: type.value, span: type.span }
      : implied && { value: implied === lanes ? 'dsi' : 'lvds', span: implied.span },
    channels: dual && { value: 2, span: dual.span },
    data_mapping: mapping,
    lanes,
    de_polarity: levelOf(node, 'de-active', LEVELS),
    sample_edge: levelOf(node, 'pixelclk-active', SAMPLE_EDGES),
  };
}

function figuresOf(node: DeviceNode): BoardFigures {
  for (const [name, { value, span }] of node.properties)
    if (value.some(({ text }) => text === '=')) throw new SourceError(`${printable(name)} lacks its semicolon`, span);
  // Zephyr keeps the size, and often the clock, in the node above.
  const isZephyr = stringsOf(node, 'compatible').at(0)?.text === '"zephyr,panel-timing"';
  const figure = (name: string, above = name): BoardFigure => {
    const property = node.properties.get(name) ?? (isZephyr ? node.parent?.properties.get(above) : undefined);
    if (property) return figureOf(name, cellsOf(name, property), property.span);
    throw new SourceError(`${name} is missing. If another file gives it, put the whole timing into one`, node.span);
  };
  const axis = (side: string, size: string): BoardAxis => ({
    parts: PARTS.map((part, index) => figure(side + part, index ? undefined : size)),
    polarity: levelOf(node, `${side}sync-active`, LEVELS),
  });
  const twice = node.properties.get('doublescan');
  if (twice) throw new SourceError('a panel spec cannot describe a timing that sends each line twice', twice.span);
  return {
    horizontal: axis('h', 'width'),
    vertical: axis('v', 'height'),
    clock: figure('clock-frequency'),
    clockUnitHz: 1,
    interlaced: node.properties.has('interlaced'),
    facts: factsOf(node),
  };
}

/** Without `native-mode`, Linux takes the first. */
function isNative(node: DeviceNode): boolean {
  const { parent } = node;
  if (parent?.name !== 'display-timings') return true;
  const label = parent.properties.get('native-mode')?.value.find(({ kind }) => kind === 'word');
  return label ? node.labels.includes(label.text) : parent.children.values().next().value === node;
}

const namesOf = (node: DeviceNode | undefined): string[] =>
  node ? [...node.labels, node.name.replace(/^&/, '')].filter((name) => /^\w/.test(name)) : [];

/** Each `panel-timing` node, and each child of a `display-timings` node. */
export function deviceTreeTimings(tokens: readonly Token[]): BoardEntry[] {
  const isTiming = ({ name, properties }: DeviceNode): boolean =>
    name === 'panel-timing' ||
    ['hactive', 'hsync-len'].some((key) => properties.get(key)?.value.some(({ text }) => text === '<'));
  return nodesWithin(readNodes(tokens))
    .filter(isTiming)
    .map((node) => {
      const [own, panel] = [namesOf(node), namesOf(panelOf(node))];
      const isPlain = /^(panel-timing|display-timings)$/.test(own[0]);
      const [name = 'timing', ...others] = isPlain ? [...panel, ...own] : [...own, ...panel];
      const compatibles = stringsOf(panelOf(node), 'compatible').map(({ text }) => text.slice(1, -1));
      const named = { name, aliases: [...others, ...compatibles], span: node.span, isNative: isNative(node) };
      return entryOf(named, () => figuresOf(node));
    });
}
