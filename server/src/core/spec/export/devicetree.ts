import type { SubjectTiming } from './chosen-timing';
import { delayMs, edpDelays } from './delays';
import { needsOwnDriver, suppliesOf, supportNotes, supportOf, supportWarnings } from './linux-support';
import { comment, nested, type Lines } from './source-text';
import type { Subject, Written } from './subject';
import { timingProperties, wholePanelNote } from './timing-nodes';

/** How a panel's node refers to the board. */
export interface Wiring {
  /** Its supplies, its lines and its backlight. */
  readonly properties: Lines;
  /** The far end of a port. */
  remote(port: number): Lines;
}

export function endpointLabel({ channels }: Subject, port: number): string {
  return channels === 1 ? 'panel_in' : `panel_in${port}`;
}

function ports(subject: Subject, wiring: Wiring): Lines {
  const endpoint = (index: number): Lines =>
    nested(`${endpointLabel(subject, index)}: endpoint {`, wiring.remote(index));
  if (subject.channels === 1) return nested('port {', endpoint(0));
  const port = (index: number): Lines => [
    '',
    nested(`port@${index} {`, [
      `reg = <${index}>;`,
      subject.channels === 2 && `dual-lvds-${index ? 'even' : 'odd'}-pixels;`,
      '',
      endpoint(index),
    ]),
  ];
  return nested('ports {', [
    '#address-cells = <1>;',
    '#size-cells = <0>;',
    Array.from({ length: subject.channels }, (_, index) => port(index)),
  ]);
}

function compatible(subject: Subject): Lines {
  if (subject.interface === 'edp') return 'compatible = "edp-panel";';
  const names = [subject.compatible, supportOf(subject)?.fallback].filter(Boolean);
  return [
    !subject.prefix && comment(subject.missing("the vendor's prefix", 'manufacturer')),
    !subject.interface &&
      comment(subject.missing('the generic binding, "panel-lvds" or "panel-dpi"', 'interface.type')),
    `compatible = ${names.map((name) => `"${name}"`).join(', ')};`,
  ];
}

function hotPlugDelay(subject: Subject): Lines {
  const ms = delayMs(edpDelays(subject.panel), 'hpd_absent');
  return ms === undefined
    ? comment(
        `Where HPD is not wired, add no-hpd and hpd-absent-delay-ms. ${subject.missing('that delay', 'T3 of an eDP power_sequence')}`,
      )
    : [comment('Where HPD is not wired, also add no-hpd.'), `hpd-absent-delay-ms = <${ms}>;`];
}

/** With several channels, the mapping is in the driver's entry. */
function picture(subject: Subject, chosen: SubjectTiming): Lines {
  const { sizeMm, dataMapping, channels } = subject;
  return [
    sizeMm
      ? [`width-mm = <${sizeMm[0]}>;`, `height-mm = <${sizeMm[1]}>;`]
      : comment(subject.missing('width-mm and height-mm', 'display.active_area_mm')),
    subject.interface === 'lvds' &&
      channels === 1 &&
      (dataMapping
        ? `data-mapping = "${dataMapping}";`
        : comment(subject.missing('data-mapping', 'interface.data_mapping'))),
    '',
    nested('panel-timing {', timingProperties(subject, chosen, true)),
  ];
}

/** The binding of panel-lvds has one port, though its driver takes more. */
function severalChannelsWarning({ channels, dataMapping }: Subject): Lines {
  return (
    channels > 1 &&
    `This node needs its entry in panel-simple.c. To try it on a stock kernel, add "panel-lvds" to compatible, and data-mapping${dataMapping ? ` = "${dataMapping}"` : ''}. The driver takes that, though its binding does not.`
  );
}

/** An eDP panel's timing is in its EDID, and a DSI panel's in its driver. */
export function panelNode(subject: Subject, wiring: Wiring): Written {
  const type = subject.interface;
  const chosen = type === 'edp' || type === 'dsi' ? undefined : subject.timing();
  return {
    chosen,
    notes: [
      wholePanelNote(subject),
      type === 'edp' && "It has no timing, as Linux reads that from the panel's EDID.",
      type === 'dsi' && 'It has no timing or size, as those are in the driver.',
      supportNotes(subject),
    ],
    warnings: [
      type === 'edp' &&
        subject.from === 'spec' &&
        "To give an eDP panel the spec's timing, build an EDID from the spec and load it with drm.edid_firmware.",
      severalChannelsWarning(subject),
      supportWarnings(subject),
    ],
    body: nested(type === 'dsi' ? 'panel@0 {' : 'panel {', [
      compatible(subject),
      type === 'dsi' && 'reg = <0>;',
      wiring.properties,
      type === 'edp' && hotPlugDelay(subject),
      chosen && picture(subject, chosen),
      '',
      ports(subject, wiring),
    ]),
  };
}

/** The supplies that the panel's driver asks for, by the names of their properties. */
export function supplyIds(subject: Subject): string[] {
  return needsOwnDriver(subject) ? suppliesOf(subject).map(({ id }) => id) : ['power'];
}

export function hasBacklight({ panel }: Subject): boolean {
  return !/oled/i.test(panel.display?.technology ?? '');
}

/** The flags of the reset line, in which 1 is GPIO_ACTIVE_LOW. panel-lvds would hold it for good, and eDP has none. */
export function resetFlags(subject: Subject): number | undefined {
  const { reset, interface: type } = subject;
  return reset && (type === 'dsi' || type === 'rgb') ? Number(reset.polarity !== 'positive') : undefined;
}

/** References as comments, so that the node compiles alone. */
export function commentedWiring(subject: Subject): Wiring {
  const reset = resetFlags(subject);
  const references = [
    ...supplyIds(subject).map(
      (id) => `${id}-supply = <&${id === 'power' ? 'panel' : id.replaceAll('-', '_')}_supply>;`,
    ),
    ...(reset === undefined ? [] : [`reset-gpios = <&gpio 0 ${reset}>;`]),
    ...(hasBacklight(subject) ? ['backlight = <&backlight>;'] : []),
  ];
  const output = (port: number): string => (subject.channels > 1 ? `lvds${port}` : (subject.interface ?? 'display'));
  return {
    properties: references.map((reference) => `/* ${reference} */`),
    remote: (port) => `/* remote-endpoint = <&${output(port)}_out>; */`,
  };
}

export function deviceTree(subject: Subject): Written {
  const node = panelNode(subject, commentedWiring(subject));
  const { lanes, bus_width } = subject.panel.interface ?? {};
  const places = {
    edp: "Put this node under the eDP controller's aux-bus.",
    dsi: `Put this node under the DSI host${lanes ? `, with ${lanes} data lanes` : ''}.`,
    rgb: bus_width !== undefined && `Set bus-width = <${bus_width}> on the controller's endpoint.`,
    lvds: undefined,
  };
  return { ...node, notes: [subject.interface && places[subject.interface], node.notes] };
}
