/** A pattern of wording. Case does not count, and each space may also be a hyphen, an underscore or lost, as OCR loses it. */
export function say(...ways: readonly RegExp[]): RegExp {
  return new RegExp(ways.map(({ source }) => source.replaceAll(' ', '[ _-]{0,3}')).join('|'), 'i');
}
