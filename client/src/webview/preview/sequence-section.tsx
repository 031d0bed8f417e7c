import type { VNode } from 'preact';
import type { Preview, PreviewStep } from '../../../../server/src/protocol/spec';
import { limitsText, statedValues } from '../../../../server/src/shared/diagrams';
import { PreviewSection } from './section';

const [ROW, HIGH, LOW, LEFT, RIGHT] = [40, 20, 34, 62, 420];
/** Where each event of the eDP sequence is drawn. The order is the standard's; the spacing is not to scale. */
const AT = {
  rising: 70,
  on: 92,
  black: 120,
  hpd: 140,
  training: 168,
  idle: 196,
  video: 224,
  picture: 252,
  lit: 272,
  dark: 304,
  end: 332,
  falling: 360,
  off: 386,
  again: 414,
};
type Moment = keyof typeof AT;

/** Each signal with the moments at which its rise and its fall start and end, and the steps that are marked above it. */
const EDP_SIGNALS: readonly {
  name: string;
  edges: readonly Moment[];
  steps: Readonly<Record<string, readonly [Moment, Moment]>>;
}[] = [
  {
    name: 'Supply',
    edges: ['rising', 'on', 'falling', 'off'],
    steps: { T1: ['rising', 'on'], T11: ['falling', 'off'], T12: ['off', 'again'] },
  },
  { name: 'HPD', edges: ['hpd', 'hpd', 'falling', 'off'], steps: { T3: ['on', 'hpd'], T4: ['hpd', 'training'] } },
  {
    name: 'Main link',
    edges: ['training', 'training', 'end', 'end'],
    steps: { T5: ['training', 'idle'], T6: ['idle', 'video'], T10: ['end', 'falling'] },
  },
  {
    name: 'Picture',
    edges: ['picture', 'picture', 'end', 'end'],
    steps: { T2: ['on', 'black'], T7: ['video', 'picture'] },
  },
  { name: 'Backlight', edges: ['lit', 'lit', 'dark', 'dark'], steps: { T8: ['video', 'lit'], T9: ['dark', 'end'] } },
];

function EdpWaves({ steps }: { steps: readonly PreviewStep[] }): VNode {
  const stated = new Set(steps.map(({ name }) => name.toUpperCase()));
  const height = EDP_SIGNALS.length * ROW;
  return (
    <svg
      class="diagram"
      viewBox={`0 0 ${RIGHT} ${height}`}
      role="img"
      aria-label="The eDP sequence: supply, HPD, link, picture and backlight come on in turn, and go off in reverse."
    >
      {Object.values(AT).map((x) => (
        <path class="grid" d={`M${x} 12V${height - 4}`} />
      ))}
      {EDP_SIGNALS.map(({ name, edges, steps: marks }, index) => {
        const [rise, high, fall, low] = edges.map((moment) => AT[moment]);
        return (
          <g transform={`translate(0 ${index * ROW})`}>
            <text y={LOW - 2}>{name}</text>
            <path class="wave" d={`M${LEFT} ${LOW}H${rise}L${high} ${HIGH}H${fall}L${low} ${LOW}H${RIGHT}`} />
            {Object.entries(marks).map(([step, [from, to]]) => (
              <g class={stated.has(step) ? 'step stated' : 'step'}>
                <path d={`M${AT[from] + 1} 11v6m0 -3H${AT[to] - 1}m0 -3v6`} />
                <text class="small centred" x={(AT[from] + AT[to]) / 2} y={10}>
                  {step}
                </text>
              </g>
            ))}
          </g>
        );
      })}
    </svg>
  );
}

/** On a logarithmic scale, as steps run from under a millisecond to seconds. An open end runs off the bar. */
function RangeBar({ step: { figure }, longest }: { step: PreviewStep; longest: number }): VNode {
  const place = (ms: number): number => (85 * Math.log1p(ms)) / Math.log1p(longest);
  const isOpen = figure.max === undefined && figure.min !== undefined;
  const [start, end] = [
    place(figure.min ?? (figure.max === undefined ? (figure.typ ?? 0) : 0)),
    isOpen ? 94 : place(figure.max ?? figure.typ ?? 0),
  ];
  return (
    <svg class="range" viewBox="0 0 100 10" aria-hidden="true">
      <path class="track" d="M0 5H100" />
      <path d={`M${start} 1H${Math.max(end, start + 2)}${isOpen ? 'l6 4l-6 4' : 'v8'}H${start}Z`} />
    </svg>
  );
}

export function SequenceSection({ section }: { section: Preview['sequence'] }): VNode {
  const { steps, isEdp } = section;
  const longest = Math.max(1, ...steps.flatMap(({ figure }) => statedValues(figure)));
  return (
    <PreviewSection title="Power sequence" section={section} lacks={!steps.length && 'State power_sequence.steps_ms.'}>
      {isEdp ? (
        <EdpWaves steps={steps} />
      ) : (
        steps.some(({ meaning }) => !meaning) && (
          <p class="quiet">The steps have the vendor's numbering. Say what each means in power_sequence.meanings.</p>
        )
      )}
      <table>
        <tbody>
          {steps.map((step) => (
            <tr>
              <th scope="row">{step.name}</th>
              <td>
                <RangeBar step={step} longest={longest} />
              </td>
              <td>{limitsText(step.figure, 'ms')}</td>
              <td class="quiet wraps">{step.meaning}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </PreviewSection>
  );
}
