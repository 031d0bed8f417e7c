import { BLOCK_SIZE, MAX_BLOCKS, type ByteRange } from '../../bytes';
import { checksumOf, innerChecksumOffset } from '../../checksums';
import { RecordNode, type RecordType } from '../../layout';
import { BASE_BLOCK } from '../../structures/base/base-block';
import { EXTENSIONS } from '../../structures/blocks';
import { EXTENSION_OVERRIDE_BLOCK } from '../../structures/cta/hdmi-forum';
import { DISPLAYID_BLOCK } from '../../structures/displayid/displayid-block';
import { isVersion2 } from '../../structures/displayid/section';
import type { Family } from '../../structures/family';
import { DATA_BLOCKS_KEY, type Container } from '../../structures/lists';
import { leastSizeOf, type Declaration, type StoredByKey } from '../../structures/record-type';
import { plural } from '../../text';
import { fault, unknownKey, wrongShape, type Fault, type KeyOption } from './faults';
import { fill, type Job, type Source, type Trial } from './fill';
import { BASE, BASE_KEY, EXTENSIONS_KEY, kindOf } from './kinds';
import { entriesOf, HEX_KEY, isBlank, itemsOf, mapOf, onlyEntryOf, VERSION, VERSION_KEY, type Entry } from './model';
import { withCounts, withSmallestSize } from './solve';
import { bytesOf, hexEntryOf, statedNumber } from './values';

/** Records are tried at their largest size before it is known whether they fit. */
const SLACK = 4 * BLOCK_SIZE;
const MOST_FAULTS = 20;

function smallestSizeOf(type: Declaration): number {
  if (type.buildsWhole) return leastSizeOf(new RecordNode(type, new Uint8Array(), 0, 0, undefined));
  const header = Object.values(type.fields ?? {}).filter(({ role, key }) => role === 'tag' || key === 'length');
  return Math.max(1, ...header.map(({ end }) => end));
}

/** Turns entries into bytes, one record at a time and in the order of the bytes. */
export class Builder {
  readonly bytes: Uint8Array;
  readonly faults: Fault[] = [];
  readonly warnings: Fault[] = [];
  readonly sources: Source[] = [];

  /** `extensions` are the items of all extension blocks, which some counts follow from. */
  constructor(private readonly extensions: readonly Entry[]) {
    this.bytes = new Uint8Array((extensions.length + 1) * BLOCK_SIZE + SLACK);
  }

  /** Builds an item such as `- hdmi: …`, and gives its size. */
  item(item: Entry, family: Family, offset: number, parent?: RecordNode, room?: number): number {
    const entry = onlyEntryOf(item);
    if (entry) return this.record(entry, family, offset, parent, room);
    const [, second] = entriesOf(item).values();
    const message = `Each ${family.noun} has one key, which names its kind. Its fields go below that, indented further.`;
    this.faults.push(fault('yaml/bad-value', second ?? item, message));
    return 0;
  }

  /** `room` is what a stated end of its list leaves. A record whose own stated length overruns that is cut there. */
  record(entry: Entry, family: Family, offset: number, parent?: RecordNode, room = Infinity): number {
    const hex = entry.key === HEX_KEY ? entry : hexEntryOf(entry);
    if (hex) return this.literal(hex, family, offset, parent);
    const given = entriesOf(entry);
    const type = kindOf(family, entry.key, statedNumber(given.get('tag')), parent && isVersion2(parent) ? 2 : 1);
    if (!type) {
      const options = (): KeyOption[] => family.kinds.map(({ key, name, help }) => ({ key, name, help, shape: 'map' }));
      this.faults.push(unknownKey(entry, `kind of ${family.noun}`, options));
      return 0;
    }
    const { header } = family;
    const implied = { ...type.tags, ...this.blockCounts(type, offset) };
    const [{ bytes }, counts] = [this, new Map()];
    const sized = (length: number): Job => ({
      bytes,
      type,
      parent,
      offset,
      entry,
      counts,
      built: [],
      length,
      implied: header === undefined ? implied : { ...implied, length: length - header },
    });
    const stated = header === undefined ? undefined : statedNumber(given.get('length'));
    const size = stated === undefined ? family.size : Math.max(1, Math.min(stated + (header ?? 0), family.size, room));
    const { container } = type;
    let trial: Trial;
    if (container) trial = this.container(container, sized, size, header !== undefined && stated === undefined);
    else if (header === undefined || stated !== undefined) trial = withCounts(sized(size));
    else trial = withSmallestSize(sized, smallestSizeOf(type), size);
    this.faults.push(...trial.faults.slice(0, MOST_FAULTS));
    this.warnings.push(...trial.warnings);
    this.sources.push(...trial.sources);
    if (family.size === BLOCK_SIZE) this.seal(entry, offset);
    return trial.job.length;
  }

  private literal(entry: Entry, family: Family, offset: number, parent?: RecordNode): number {
    const bytes = bytesOf(entry);
    const isLastBlock = family.size === BLOCK_SIZE && offset === this.extensions.length * BLOCK_SIZE;
    const mayBeShort = family.header !== undefined || isLastBlock;
    if (!bytes || bytes.length > family.size || (bytes.length < family.size && !mayBeShort)) {
      const size = `${mayBeShort ? 'up to ' : ''}${plural(family.size, 'byte')}`;
      this.faults.push(wrongShape(entry, `This ${family.noun}`, `${size} as hex pairs`));
      return 0;
    }
    this.bytes.set(bytes, offset);
    this.sources.push({
      node: new RecordNode({ key: HEX_KEY, name: '' }, this.bytes, offset, bytes.length, parent),
      entry,
    });
    return bytes.length;
  }

  private container(container: Container, sized: (size: number) => Job, most: number, shrinks: boolean): Trial {
    const widest = sized(most);
    const { entry, offset, type } = widest;
    const given = entriesOf(entry);
    const region = { offset: offset + container.start, length: container.end - container.start };
    // The lists' layouts may depend on the container's version.
    const { records } = new RecordNode(type, this.bytes, offset, most, widest.parent);
    fill({ ...widest, built: [region, ...records] });
    const node = new RecordNode(type, this.bytes, offset, most, widest.parent);
    const implied: Record<string, number> = {};
    const built: ByteRange[] = [];
    let at = container.start;
    this.bytes.fill(0, region.offset, region.offset + region.length);
    for (const list of container.lists) {
      const own = given.get(list.key);
      const stated = (key?: string): number | undefined => statedNumber(given.get(key ?? ''));
      if (own && own.value.kind !== 'list' && !isBlank(own.value))
        this.faults.push(wrongShape(own, list.key, 'a list'));
      const start = (at = Math.max(at, stated(list.offsetKey) ?? 0));
      const next = container.lists[container.lists.indexOf(list) + 1];
      const limit = Math.min(
        container.end,
        start + (stated(list.lengthKey) ?? Infinity),
        stated(next?.offsetKey) ?? Infinity,
      );
      for (const item of itemsOf(own)) {
        if (this.faults.length >= MOST_FAULTS) break;
        at += this.item(item, list.family, offset + at, node, limit < container.end ? limit - at : undefined);
        if (at <= limit) continue;
        const bound = limit < container.end ? 'its stated length or offset allows' : 'fits';
        const message = `With this ${list.family.noun}, the ${type.name} has ${plural(at - limit, 'byte')} more than ${bound}.`;
        this.faults.push(fault('yaml/no-room', onlyEntryOf(item) ?? item, message));
        at = Math.max(start, limit);
        break;
      }
      while (list.filler && at < container.end) {
        at += this.record(
          { key: list.filler, value: mapOf([]), span: (own ?? entry).span },
          list.family,
          offset + at,
          node,
        );
      }
      if (list.offsetKey) implied[list.offsetKey] = start;
      if (list.lengthKey) implied[list.lengthKey] = at - start;
      if (at > start) built.push({ offset: offset + start, length: at - start });
    }
    const job = shrinks ? sized(at) : widest;
    return fill({ ...job, implied: { ...job.implied, ...implied }, built });
  }

  /** The counts of blocks. With the HDMI Forum's override, the base block's count stays at 1. */
  private blockCounts(type: RecordType, offset: number): StoredByKey {
    const { extensions } = this;
    if (type === EXTENSION_OVERRIDE_BLOCK) return { extensionCount: extensions.length };
    if (type === BASE_BLOCK) {
      const [first] = itemsOf(entriesOf(onlyEntryOf(extensions[0])).get(DATA_BLOCKS_KEY));
      return { extensionCount: onlyEntryOf(first)?.key === EXTENSION_OVERRIDE_BLOCK.key ? 1 : extensions.length };
    }
    if (type !== DISPLAYID_BLOCK) return {};
    const isSection = extensions.map((item) => onlyEntryOf(item)?.key === type.key);
    const isFirst = isSection.indexOf(true) === offset / BLOCK_SIZE - 1;
    return { extensionCount: isFirst ? isSection.filter(Boolean).length - 1 : 0 };
  }

  private seal(entry: Entry, start: number): void {
    const { bytes } = this;
    const given = entriesOf(entry);
    const inner = entry.key === DISPLAYID_BLOCK.key ? innerChecksumOffset(bytes, start) : undefined;
    if (inner !== undefined && !given.has('sectionChecksum')) bytes[inner] = checksumOf(bytes, start + 1, inner);
    if (!given.has('checksum')) bytes[start + BLOCK_SIZE - 1] = checksumOf(bytes, start, start + BLOCK_SIZE - 1);
    bytes.fill(0, start + BLOCK_SIZE, start + BLOCK_SIZE + SLACK);
  }
}

export interface Built {
  readonly bytes: Uint8Array;
  readonly faults: readonly Fault[];
  readonly warnings: readonly Fault[];
  readonly sources: readonly Source[];
}

const TOP_KEYS: readonly KeyOption[] = [
  { key: VERSION_KEY, name: 'The version of the format', shape: 'value' },
  { key: BASE_KEY, name: BASE_BLOCK.name, shape: 'map' },
  { key: EXTENSIONS_KEY, name: 'Each extension block', shape: 'list' },
];

function faultsOfTop(root: Entry): Fault[] {
  const given = entriesOf(root);
  const [version, extensions] = [given.get(VERSION_KEY), given.get(EXTENSIONS_KEY)];
  const unknown = [...given.values()].filter((entry) => !TOP_KEYS.some(({ key }) => key === entry.key));
  if (!version) {
    const start = `An EDID in YAML starts with "${VERSION_KEY}: ${VERSION}".`;
    if (!unknown.length) return [fault('yaml/version', root, start)];
    return [{ ...unknownKey(unknown[0], 'key of an EDID', () => TOP_KEYS, ` ${start}`), code: 'yaml/version' }];
  }
  if (version.value.kind !== 'scalar' || version.value.text !== VERSION) {
    return [fault('yaml/version', version, `This release reads version ${VERSION} of EDID YAML, and no other.`)];
  }
  const faults = unknown
    .slice(0, MOST_FAULTS)
    .map((entry) => unknownKey(entry, 'key of an EDID', () => TOP_KEYS, ' Its keys are base and extensions.'));
  if (!given.has(BASE_KEY) && !faults.length) faults.push(wrongShape(version, 'An EDID', `a "${BASE_KEY}" block`));
  if (extensions && extensions.value.kind !== 'list' && !isBlank(extensions.value)) {
    faults.push(wrongShape(extensions, EXTENSIONS_KEY, 'a list'));
  }
  const extra = itemsOf(extensions).at(MAX_BLOCKS - 1);
  if (extra) faults.push(fault('yaml/no-room', extra, `An EDID has at most ${MAX_BLOCKS - 1} extension blocks.`));
  return faults;
}

/** The bytes of a whole document. They mean nothing where there are faults. */
export function buildEdid(root: Entry): Built {
  const faults = faultsOfTop(root);
  return faults.length ? { bytes: new Uint8Array(), faults, warnings: [], sources: [] } : buildBlocks(root);
}

/** Builds the blocks that a document has, whatever else is wrong with it. */
export function buildBlocks(root: Entry): Built {
  const base = entriesOf(root).get(BASE_KEY) ?? { key: BASE_KEY, value: mapOf([]) };
  const extensions = itemsOf(entriesOf(root).get(EXTENSIONS_KEY)).slice(0, MAX_BLOCKS - 1);
  const builder = new Builder(extensions);
  let end = builder.record(base, BASE, 0);
  for (const [index, item] of extensions.entries()) {
    const offset = (index + 1) * BLOCK_SIZE;
    if (builder.faults.length < MOST_FAULTS) end = offset + builder.item(item, EXTENSIONS, offset);
  }
  return { ...builder, bytes: builder.bytes.slice(0, end) };
}
