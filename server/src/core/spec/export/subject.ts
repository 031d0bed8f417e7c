import { hex } from '../../bytes';
import { Edid } from '../../edid';
import { UserError } from '../../errors';
import { checkSpec } from '../check';
import { sizeText } from '../checks/picture';
import { edidModelName, pictureSizeMm } from '../edid-view';
import { differsBy } from '../figures';
import type { InterfaceType, Panel } from '../format/keys';
import { channelsOf } from '../modes';
import { activeAreaOf, bitsPerColorOf, vendorIdOf, vendorPrefix } from '../panel-facts';
import { validPanel, type ParsedSpec } from '../parse';
import { requireSource, type TimingSource } from '../timing-source';
import { subjectTiming, type SubjectTiming } from './chosen-timing';
import type { Lines } from './source-text';

export interface ExportSource {
  readonly spec?: ParsedSpec;
  /** The EDID itself, or the one that the spec links to. */
  readonly edid?: Uint8Array | Edid;
  readonly from?: TimingSource;
}

/** What a target gives. The notes and the warnings go into a comment at the top. */
export interface Written {
  /** What must come even before that. */
  readonly first?: Lines;
  /** The timing that it has, if any. */
  readonly chosen?: SubjectTiming;
  readonly notes?: Lines;
  readonly warnings?: Lines;
  readonly body: Lines;
}

/** The keys that exports take, apart from the timing. */
const EXPORTED_KEYS = /^(display|interface|identity|power_sequence|power\.(rails|vdd_v)|backlight\.(pwm_hz|duty))/;
const RESET_PIN = /^(?!C?TP|TOUCH).*(RESET|RESX|XRES|RST)/i;
const SIZE_TOLERANCE = 0.02;

/** A panel as the exports see it, from a spec, an EDID or both. What neither states is undefined. */
export class Subject {
  readonly spec: ParsedSpec | undefined;
  readonly panel: Panel;
  readonly edid: Edid | undefined;
  readonly from: TimingSource | undefined;

  constructor({ spec, edid, from }: ExportSource) {
    if (!spec && !edid) throw new UserError('There is neither a panel spec nor an EDID to export.');
    requireSource(from, { spec, edid });
    this.spec = spec;
    this.panel = spec ? validPanel(spec) : {};
    this.edid = edid instanceof Uint8Array ? new Edid(edid) : edid;
    this.from = from;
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

  /** The panel's own name in a device tree. */
  get compatible(): string {
    const model =
      this.model
        .toLowerCase()
        .replace(/[^a-z0-9.+]+/g, '-')
        .replace(/^[-.+]+|-$/g, '') || 'panel';
    return this.prefix ? `${this.prefix},${model}` : model;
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

  /** A DSI panel's reset pin needs a pulse, even where the spec does not say how long. */
  get reset(): NonNullable<Panel['power_sequence']>['reset'] {
    const hasPin =
      this.interface === 'dsi' && this.panel.connector?.pins?.some(({ name = '' }) => RESET_PIN.test(name));
    return this.panel.power_sequence?.reset ?? (hasPin ? {} : undefined);
  }

  /** Says that a fact is missing, and which key would give it. */
  missing(what: string, key: string): string {
    return `Missing: ${what}. ${this.spec ? 'State' : 'Make a panel spec and state'} ${key}.`;
  }

  timing(): SubjectTiming {
    return subjectTiming(this, this.from);
  }

  /** What is in doubt about the figures that are exported, apart from the timing. */
  doubts(): string[] {
    const findings = (this.spec ? checkSpec(this.spec, this.edid) : []).filter(
      ({ severity, code, path }) => (severity !== 'info' || code === 'spec/dsi-wake') && EXPORTED_KEYS.test(path ?? ''),
    );
    const [own, theirs] = [activeAreaOf(this.panel), this.edid && pictureSizeMm(this.edid)];
    const isWorkedOut = !this.panel.display?.active_area_mm;
    const sizes =
      isWorkedOut && own && theirs?.some((mm, side) => differsBy(mm, own[side], SIZE_TOLERANCE))
        ? [`The pitch or the diagonal gives a size of ${sizeText(own)}, but the EDID says ${sizeText(theirs)}.`]
        : [];
    return [...findings.map(({ message }) => message), ...sizes];
  }
}
