/** Whether a spec was imported from a PDF or a picture, and so has its sources. */
export function hasSources(text: string): boolean {
  return /^[ \t]*#@ sheet "/m.test(text);
}
