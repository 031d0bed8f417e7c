import type { AppliedFix, Edit, RepairOptions } from './edits';
import type { JobInputs } from './job-inputs';
import type { DecodedJson, FindingJson } from './json';
import type { DiagnosisJson, LinuxJson } from './linux';

/** A file's content in any form that the command reads: its bytes, or its text. */
export type Source = Uint8Array | string;

export type Form =
  | 'bin'
  | 'hex'
  | 'c'
  | 'dts'
  | 'ihex'
  | 'srec'
  | 'reg'
  | 'inf'
  | 'plist'
  | 'dat'
  | 'base64'
  | 'mem'
  | 'coe'
  | 'mif'
  | 'table'
  | 'yaml';

export interface ConvertOptions {
  /** What the EDID is called, where the form names it, as C does. */
  readonly name?: string;
  /** A table as CSV instead of Markdown. */
  readonly csv?: boolean;
}

/** One EDID of a file. */
export interface FoundEdid {
  readonly bytes: Uint8Array;
  /** What it is written as, for people: "C array", "Intel HEX". */
  readonly form: string;
  /** What the file calls it: a connector or a variable. Untrusted. */
  readonly label?: string;
  /** What it says, as `edid decode --json` prints it. */
  decode(options?: { readonly fields?: boolean }): DecodedJson;
  /** Its findings with their places in the file, as `edid check --json` prints them. */
  check(options?: { readonly ignored?: readonly string[] }): FindingJson[];
  /** What Linux makes of it, as `edid linux --json` prints it. */
  linux(): LinuxJson;
  /** Why something is not offered, as `edid why --json` prints it. A topic is WxH@HZ, hdr, vrr, audio or colors. */
  why(topic: string): DiagnosisJson;
  /** It alone, as a file of its own. The notes say what was left out, and why a driver would reject it. */
  convert(form: Form, options?: ConvertOptions): { readonly content: Uint8Array; readonly notes: readonly string[] };
}

export interface Which {
  /** Changes this EDID alone, from 0. Without it all are changed, and one that cannot be read stops that. */
  readonly index?: number;
}

/** A whole file. It never changes: each change gives the next, or throws a `UserError` that says why it is refused. */
export interface EdidFile {
  /** In the file's own form and encoding, with all that lies around its EDIDs. */
  readonly content: Uint8Array;
  /** Absent for a binary. */
  readonly text?: string;
  readonly edids: readonly FoundEdid[];
  /** What is wrong outside those: an EDID that cannot be read, or why there is none. */
  readonly problems: readonly FindingJson[];
  /** What the user should know of the changes so far. */
  readonly notes: readonly string[];
  /** The fixes so far. */
  readonly applied: readonly AppliedFix[];
  edit(edits: Edit | readonly Edit[], which?: Which): EdidFile;
  job<Id extends keyof JobInputs>(id: Id, inputs: JobInputs[Id], which?: Which): EdidFile;
  /** Sets the checksums, and applies the other fixes that are asked for. */
  fix(options?: RepairOptions & Which): EdidFile;
  /** Mends what keeps a topic of `why` from being offered. It never adds what the display does not claim. */
  mend(topic: string, which?: Which): EdidFile;
}
