import { hex } from '../../bytes';
import { Edid } from '../../edid';
import { UserError } from '../../errors';
import { nodeOf } from '../../finding';
import { listed } from '../../text';
import { timingName, type Timing } from '../../timing/timing';
import { checkSpec } from '../check';
import { chooseTiming, missingTimingKeys } from '../choose-timing';
import { edidModelName, pictureSizeMm, preferredMode } from '../edid-view';
import type { InterfaceType, Panel } from '../format/keys';
import { channelsOf, specModes, type Direction, type SpecMode } from '../modes';
import { activeAreaOf, bitsPerColorOf, vendorIdOf, vendorPrefix } from '../panel-facts';
import { validPanel, type ParsedSpec } from '../parse';

export interface ExportSource {
  readonly spec?: ParsedSpec;
  /** The EDID itself, or the one that the spec links to. */
  readonly edid?: Uint8Array | Edid;
}

export interface SubjectTiming {
  /** Of the whole panel. */
  readonly timing: Timing;
  /** The spec's limits for it. */
  readonly mode: SpecMode;
  /** Where it comes from, and then what was chosen. */
  readonly notes: readonly string[];
  /** Undefined where nothing states the polarity. */
  isPositive(direction: Direction): boolean | undefined;
}

/** A panel as the exports see it, from a spec, an EDID or both. What neither states is undefined. */
export class Subject {
  readonly panel: Panel;
  readonly edid: Edid | undefined;
  private readonly spec: ParsedSpec | undefined;

  constructor({ spec, edid }: ExportSource) {
    if (!spec && !edid) throw new UserError('There is neither a panel spec nor an EDID to export.');
    this.spec = spec;
    this.panel = spec ? validPanel(spec) : {};
    this.edid = edid instanceof Uint8Array ? new Edid(edid) : edid;
  }

  get vendorId(): string | undefined {
    return this.edid?.facts.identity?.manufacturer ?? vendorIdOf(this.panel);
  }

  get productCode(): number | undefined {
    return this.edid?.facts.identity?.productCode ?? this.panel.identity?.product_code;
  }

  get model(): string {
    return this.panel.model ?? (this.edid && edidModelName(this.edid)) ?? `panel ${hex(this.productCode ?? 0, 4)}`;
  }

  get title(): string {
    return [this.panel.manufacturer ?? this.vendorId, this.model].filter(Boolean).join(' ');
  }

  get prefix(): string | undefined {
    return vendorPrefix(this.panel.manufacturer ?? this.vendorId ?? '');
  }

  /** For C. */
  get identifier(): string {
    const name = `${this.prefix ?? 'panel'}_${this.model}`.toLowerCase().replace(/[^a-z0-9]+/g, '_');
    const short = name.slice(0, 48).replace(/_$/, '');
    return short.includes('_') ? short : `${short}_panel`;
  }

  get interface(): InterfaceType | undefined {
    return this.panel.interface?.type ?? (this.edid?.facts.identity?.connector === 'DisplayPort' ? 'edp' : undefined);
  }

  get channels(): number {
    return channelsOf(this.panel);
  }

  get sizeMm(): number[] | undefined {
    return (activeAreaOf(this.panel) ?? (this.edid && pictureSizeMm(this.edid)))?.map(Math.round);
  }

  get bitsPerColor(): number | undefined {
    return bitsPerColorOf(this.panel) ?? this.edid?.facts.identity?.bitsPerColor;
  }

  /** Six bits have only one. */
  get dataMapping(): string | undefined {
    return this.panel.interface?.data_mapping ?? (this.bitsPerColor === 6 ? 'jeida-18' : undefined);
  }

  /** Says that a fact is missing, and which key would give it. */
  missing(what: string, key: string): string {
    return `Missing: ${what}. ${this.spec ? 'State' : 'Make a panel spec and state'} ${key}.`;
  }

  /** The EDID's preferred timing, or else the spec's typical one. Throws rather than make one up. */
  timing(): SubjectTiming {
    const { spec, edid } = this;
    const [mode] = specModes(this.panel);
    const preferred = edid && preferredMode(edid);
    if (preferred) {
      const { timing, source } = preferred;
      if (timing.horizontal.back < 0 || timing.vertical.back < 0)
        throw new UserError(
          "The EDID's preferred timing has a front porch and sync longer than its blanking. Mend it first.",
        );
      const findings = spec ? checkSpec(spec, edid) : [];
      const against = findings.filter(
        (finding) => finding.severity !== 'info' && nodeOf(finding)?.parent?.path === source.path,
      );
      const notes = [
        `The EDID's preferred timing: ${timingName(timing)}.`,
        ...against.map(({ message }) => `Warning: ${message}`),
      ];
      return { timing, mode, notes, isPositive: (direction) => timing[direction].positiveSync };
    }
    if (!spec) throw new UserError('The EDID has no detailed timing to export.');
    const lacking = missingTimingKeys(mode);
    if (lacking.length) throw new UserError(`There is no timing to export. State ${listed(lacking)}, or link an EDID.`);
    const { timing, notes } = chooseTiming(mode);
    const unstated = [mode.horizontal, mode.vertical].filter(
      ({ figures }) => !figures.polarity && !this.panel.timing?.de_only,
    );
    return {
      timing,
      mode,
      notes: [
        `The spec's typical timing: ${timingName(timing)}.`,
        ...(spec.edidPath ? ['The linked EDID gave no timing.'] : []),
        ...notes,
        ...unstated.map(({ direction, path }) => this.missing(`the ${direction} sync polarity`, `${path}.polarity`)),
      ],
      isPositive: (direction) => mode[direction].figures.polarity && timing[direction].positiveSync,
    };
  }
}
