// The client bundles this file to decide whether to start the server, so it imports nothing.

const SIGNS =
  /\b(hactive|hsync[-_]len|hsync_start)\s{0,40}=|\bDRM_MODE ?\(\s{0,40}"|(modeline|--newmode)\s[^\r\n]{0,100}\d\s+\d+\s+\d/i;

/** A quick look for a board's timing. It may say yes to a text that holds none. */
export function mayHoldTiming(text: string): boolean {
  return SIGNS.test(text);
}
