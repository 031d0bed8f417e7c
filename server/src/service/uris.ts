import { URI, Utils } from 'vscode-uri';

const DRIVE = /^\/[a-z]:(?=\/)/i;

/** Editors spell one URI in several ways, and on a Windows drive a name's case does not count. */
export function keyOf(uri: string): string {
  const parsed = URI.parse(uri);
  return DRIVE.test(parsed.path) ? parsed.with({ path: parsed.path.toLowerCase() }).toString() : parsed.toString();
}

/** A path from a file's folder. It is always in that file's own file system, whatever it looks like. */
export function uriBeside(uri: string, path: string): string {
  const folder = Utils.dirname(URI.parse(uri));
  // On Windows, a path from the root stays on its drive.
  const drive = path.startsWith('/') ? (DRIVE.exec(`${folder.path}/`)?.[0] ?? '') : '';
  return Utils.resolvePath(folder, DRIVE.test(`/${path}`) ? `/${path}` : drive + path).toString();
}
