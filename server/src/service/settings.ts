export type Layout = 'rows' | 'fields';

/** The `edid.*` settings that the server acts on. */
export interface Settings {
  readonly fixChecksumsOnSave: boolean;
  readonly fixChecksumsOnSaveInHostFiles: boolean;
  readonly foldConformance: boolean;
  readonly ignoredFindings: readonly string[];
  readonly layout: Layout;
}

/** Takes whatever an editor sends for the `edid` section. What is absent or of the wrong type gets its default. */
export function settingsFrom(section: unknown): Settings {
  const given = Object(section) as Record<string, unknown>;
  const ignored: unknown[] = Array.isArray(given.ignoredFindings) ? given.ignoredFindings : [];
  return {
    fixChecksumsOnSave: given.fixChecksumsOnSave !== false,
    fixChecksumsOnSaveInHostFiles: given.fixChecksumsOnSaveInHostFiles === true,
    foldConformance: given.foldConformance === true,
    ignoredFindings: ignored.filter((code) => typeof code === 'string'),
    layout: (given.format as { layout?: unknown } | null | undefined)?.layout === 'fields' ? 'fields' : 'rows',
  };
}
