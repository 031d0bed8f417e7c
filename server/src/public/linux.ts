// What `edid linux --json` and `edid why --json` print and the library returns. Keys may be added, never changed.

export interface ReasonJson {
  readonly code: string;
  readonly message: string;
  readonly offset: number;
  readonly length: number;
}

export interface SourceJson {
  readonly path: string;
  readonly offset: number;
  readonly length: number;
}

export interface LinuxModeJson {
  /** The clock in kHz; then active, sync start, sync end and total, across and down. */
  readonly modeline: readonly number[];
  readonly interlaced: boolean;
  readonly preferred: boolean;
  readonly ycbcr420: 'also' | 'only' | null;
  readonly refreshHz: number;
  readonly vic: number | null;
  readonly aspect: string | null;
  readonly origin: 'listed' | 'twin' | 'inferred';
  readonly sources: readonly SourceJson[];
}

export interface LinuxJson {
  readonly kernel: string;
  /** Whether the bytes load as an override. If not, the rest tells of reading them from a display. */
  readonly accepted: boolean;
  readonly refusal: ReasonJson | null;
  readonly quirk: string | null;
  readonly sizeMm: readonly [number, number] | null;
  readonly bitsPerColor: number | null;
  readonly colorFormats: readonly string[];
  readonly hdmi: boolean;
  readonly audio: boolean;
  readonly maxTmdsMHz: number | null;
  readonly vrrHz: readonly [number, number] | null;
  readonly hdrCurves: readonly string[];
  readonly nonDesktop: boolean;
  readonly modes: readonly LinuxModeJson[];
  readonly dropped: readonly (SourceJson & { readonly mode: string; readonly reason: ReasonJson })[];
}

export interface CauseJson extends ReasonJson {
  /** What mending does about it. */
  readonly fix: string | null;
  /** A change to ask for instead, with its flags for `edid edit`. */
  readonly suggestion: { readonly title: string; readonly flags: string } | null;
  readonly risk: string | null;
}

export interface DiagnosisJson {
  readonly topic: string;
  /** Linux lists it, and the link that the EDID states can carry it. */
  readonly offered: boolean;
  /** False where the display never claimed the thing, so that there is nothing to mend. */
  readonly claimed: boolean;
  readonly summary: string;
  /** What stands in the way, the surest first; empty where it is offered. */
  readonly causes: readonly CauseJson[];
  /** What does not stop the kernel, but may stop a driver, a desktop or another system. */
  readonly cautions: readonly CauseJson[];
  readonly nextSteps: readonly string[];
}
