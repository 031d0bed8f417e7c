import { concatBytes } from '../../bytes';
import { asciiText, bytesField, fieldSet, type BytesField, type RecordNode } from '../../layout';
import type { StatedText } from '../facts';
import { recordType } from '../record-type';
import { DATA_AT, descriptorHeader } from './descriptor-header';
import { DESCRIPTOR_SIZE } from './version';

export const LINE_FEED = 0x0a;
export const SPACE = 0x20;
export const TEXT_TAG = 0xfe;

/** Text from `at` to the end of a descriptor. */
export function textField(name: string, at: number, help?: string): BytesField {
  return bytesField(name, at, DESCRIPTOR_SIZE - at, asciiText({ terminator: LINE_FEED, filler: SPACE }), { help });
}

export const TEXT = fieldSet({
  text: textField('Text', DATA_AT, 'Up to 13 ASCII characters. Shorter text ends with a line feed, then spaces.'),
});

/** The text as a driver shows it: some displays end it with 00 or FF, or pad it with spaces. */
function stateText(node: RecordNode, list: StatedText[]): void {
  let text = '';
  for (let at = DATA_AT; at < node.length; at++) {
    const code = node.byte(at);
    if (code === LINE_FEED || code === 0 || code === 0xff) break;
    text += String.fromCharCode(code);
  }
  text = text.trim();
  if (text && node.length === DESCRIPTOR_SIZE) list.push({ source: node, text, field: TEXT.text });
}

export const TEXT_TAGS = { name: 0xfc, serial: 0xff, other: TEXT_TAG } as const;

/** `text` must be ASCII, and at most 13 characters. */
export function textDescriptor(tag: number, text: string): Uint8Array {
  const padded = `${text}\n`.padEnd(13).slice(0, 13);
  return concatBytes(
    [0, 0, 0, tag, 0],
    Array.from(padded, (character) => character.charCodeAt(0)),
  );
}

const summary = (node: RecordNode): string => node.field(TEXT.text)?.text ?? 'cut short';

export const PRODUCT_NAME = recordType({
  key: 'productName',
  name: 'Product name',
  standard: 'E-EDID 1.4 §3.10.3.4',
  help: 'The name that operating systems show for the display.',
  starter: () => textDescriptor(TEXT_TAGS.name, 'Display'),
  fields: { ...descriptorHeader(TEXT_TAGS.name), ...TEXT },
  summary,
  facts: (node, facts) => stateText(node, facts.names),
});

export const PRODUCT_SERIAL = recordType({
  key: 'productSerial',
  name: 'Product serial number',
  standard: 'E-EDID 1.4 §3.10.3.1',
  help: 'Tells this unit from others of its model.',
  starter: () => textDescriptor(TEXT_TAGS.serial, '0'),
  fields: { ...descriptorHeader(TEXT_TAGS.serial), ...TEXT },
  summary,
  facts: (node, facts) => stateText(node, facts.serials),
});

export const FREE_TEXT = recordType({
  key: 'string',
  name: 'Text string',
  standard: 'E-EDID 1.4 §3.10.3.2',
  help: 'Any text. Panels put their maker and their model here.',
  repeats: true,
  starter: () => textDescriptor(TEXT_TAGS.other, 'Text'),
  fields: { ...descriptorHeader(TEXT_TAG), ...TEXT },
  summary,
});
