import { stringify } from 'yaml';
import { limitsText } from '../figures';
import { commentedWiring, panelNode } from './devicetree';
import { requireDsi } from './dsi-driver';
import { suppliesOf } from './linux-support';
import { flatten, inert, nested } from './source-text';
import type { Subject, Written } from './subject';

/** The panel's node under a host, with its references in force. */
function example(subject: Subject): string {
  const { body } = panelNode(subject, commentedWiring(subject));
  const host = nested('dsi {', ['#address-cells = <1>;', '#size-cells = <0>;', '', body]);
  const lines = flatten(host).map((line) => line.replace(/\/\* (\S+ = <.*) \*\//, '$1').replaceAll('\t', '    '));
  return `${lines.join('\n')}\n`;
}

/** The binding of the driver that `dsi-driver` gives. */
export function dsiBinding(subject: Subject): Written {
  requireDsi(subject);
  const { compatible, prefix, reset } = subject;
  const supplies = suppliesOf(subject).map(
    ({ id, name, voltage_v }) =>
      [
        `${id}-supply`,
        { description: `The ${name} supply${voltage_v ? `, ${limitsText(voltage_v, 'V')}` : ''}` },
      ] as const,
  );
  const common = ['backlight', 'enable-gpios', ...(reset ? ['reset-gpios'] : []), 'port'];
  const sections = [
    {
      $id: `http://devicetree.org/schemas/display/panel/${compatible}.yaml#`,
      $schema: 'http://devicetree.org/meta-schemas/core.yaml#',
    },
    { title: `${inert(subject.title).slice(0, 60)} DSI panel` },
    { maintainers: ['Your Name <you@example.com>'] },
    { allOf: [{ $ref: 'panel-common.yaml#' }] },
    {
      properties: {
        compatible: { const: compatible },
        reg: { maxItems: 1 },
        ...Object.fromEntries(supplies),
        ...Object.fromEntries(common.map((name) => [name, true])),
      },
    },
    { required: ['compatible', 'reg', ...supplies.map(([name]) => name)] },
    { additionalProperties: false },
    { examples: [example(subject)] },
  ];
  return {
    first: '# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)',
    notes: [
      `Save as Documentation/devicetree/bindings/display/panel/${compatible}.yaml, and name its maintainer.`,
      prefix
        ? `Add ${prefix} to vendor-prefixes.yaml if it is new.`
        : subject.missing("the vendor's prefix", 'manufacturer'),
    ],
    body: ['%YAML 1.2', '---', sections.map((section) => stringify(section).split('\n')), '...'],
  };
}
