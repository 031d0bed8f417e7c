import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { InferenceSession, TensorConstructor } from 'onnxruntime-web';
import type { Scrap } from './find-text';
import type { Gray } from './gray';
import { LINE_HEIGHT, linePictureOf, marksOf, type LinePicture, type Look } from './line-picture';

export interface Recognized {
  readonly text: string;
  /** Of its least certain character, from 0 to 1. */
  readonly confidence: number;
}

const CHANNELS = 3;
const LOOKS: readonly Look[] = [
  { margin: 0.22, bleach: 0 },
  { margin: 0.4, bleach: 0.35 },
  { margin: 0.1, bleach: 0.2 },
];
const SURE = 0.97;
/** Of the confidence of a reading that no other look bears out. */
const UNCONFIRMED = 0.7;

/** PP-OCRv4's recognition of one line of Latin or Chinese text. */
export class Recognizer {
  private constructor(
    private readonly session: InferenceSession,
    private readonly Tensor: TensorConstructor,
    private readonly characters: readonly string[],
  ) {}

  static async load(folder: string): Promise<Recognizer> {
    const { env, InferenceSession, Tensor } = await import('onnxruntime-web');
    env.logLevel = 'error';
    env.wasm.numThreads = 1;
    env.wasm.wasmPaths = pathToFileURL(join(folder, '/')).href;
    const session = await InferenceSession.create(readFileSync(join(folder, 'ch_PP-OCRv4_rec_infer.onnx')), {
      logSeverityLevel: 3,
    });
    const characters = readFileSync(join(folder, 'ppocr_keys_v1.txt'), 'utf8').replace(/\n$/, '').split('\n');
    return new Recognizer(session, Tensor, ['', ...characters, ' ']);
  }

  /** A figure that the model is not sure of is shown to it in other ways, and the readings vote. */
  async read(gray: Gray, scrap: Scrap): Promise<Recognized> {
    const readings: Recognized[] = [];
    for (const look of LOOKS) {
      const reading = await this.readLine(linePictureOf(gray, scrap, look));
      const { text, confidence } = reading;
      if (!readings.length && text && (confidence > SURE || text.length > 12 || /\p{L}{2}/u.test(text))) return reading;
      const same = readings.find((each) => each.text === text);
      if (same && text) return confidence > same.confidence ? reading : same;
      readings.push(reading);
    }
    const [best] = readings.sort((a, b) => b.confidence - a.confidence);
    return { ...best, confidence: best.confidence * UNCONFIRMED };
  }

  private async readLine(picture: LinePicture): Promise<Recognized> {
    const { shades: line, length } = picture;
    const input = new Float32Array(line.length * CHANNELS);
    for (let channel = 0; channel < CHANNELS; channel++) input.set(line, channel * line.length);
    const { session, Tensor, characters } = this;
    const outputs = await session.run({
      [session.inputNames[0]]: new Tensor(input, [1, CHANNELS, LINE_HEIGHT, length]),
    });
    const { data, dims } = outputs[session.outputNames[0]];
    const [, steps, choices] = dims;
    const { spaces, startsWithMinus } = marksOf(picture);
    const found: { character: string; step: number; chance: number }[] = [];
    for (let step = 0, previous = 0; step < steps; step++) {
      const chances = (data as Float32Array).subarray(step * choices, (step + 1) * choices);
      let best = 0;
      for (let choice = 1; choice < choices; choice++) if (chances[choice] > chances[best]) best = choice;
      const last = found[found.length - 1];
      if (best && best === previous) last.chance = Math.max(last.chance, chances[best]);
      else if (best) found.push({ character: characters[best], step, chance: chances[best] });
      previous = best;
    }
    const text = found.map(({ character, step }, at) => {
      const before = found[at - 1];
      // A 1 and a point are narrow, and leave gaps within a number.
      const isInNumber = before && /^[\d.,]{2}$/.test(before.character + character);
      const isSpaced =
        before && !isInNumber && spaces.some((space) => space > before.step + 0.5 && space <= step + 0.5);
      return isSpaced ? ` ${character}` : character;
    });
    const chances = found.flatMap(({ character, chance }) => (character === ' ' ? [] : chance));
    const words = text.join('').replace(/ +/g, ' ').trim();
    return {
      text: startsWithMinus && /^\d/.test(words) ? `-${words}` : words,
      confidence: words ? Math.min(...chances) : 0,
    };
  }
}
