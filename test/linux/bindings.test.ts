import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LINUX, run, SUBJECTS, useLinux } from './support';

/** Those of the nodes that are exported, and all that they refer to. */
const BINDINGS = [
  'display/panel',
  'display/lvds.yaml',
  'display/lvds-data-mapping.yaml',
  'display/dsi-controller.yaml',
  'display/dp-aux-bus.yaml',
  'leds/backlight/common.yaml',
  'leds/backlight/pwm-backlight.yaml',
  'regulator/regulator.yaml',
  'regulator/fixed-regulator.yaml',
];

/** Linux has no binding for four channels, and 6.12 none for 30 bits. The exports say so. */
const BOUND = SUBJECTS.filter(({ name }) => name !== 'wide' && name !== 'deep');

/** The test's own board has no binding, and that of panel-dpi takes any name without listing it. */
const UNLISTED = /failed to match any schema .*('acme,board'|'panel-dpi')\]$/;

const prose = (text) => text.replaceAll('\n * ', ' ');

/** A node for each label that a text refers to and does not define. */
function boardFor(text, more = '') {
  const labels = new Set([...text.matchAll(/&(\w+)/g)].map(([, label]) => label));
  const nodes = [...labels]
    .filter((label) => !text.includes(`\t${label}: `))
    .map((label, index) => {
      if (/out\d?$/i.test(label)) return `output-${index} { port { ${label}: endpoint { }; }; };`;
      if (/gpio/i.test(label)) return `${label}: gpio-${index} { gpio-controller; #gpio-cells = <2>; };`;
      if (/pwm/i.test(label)) return `${label}: pwm { #pwm-cells = <3>; };`;
      return `${label}: ${label === 'DSI_HOST' ? 'dsi' : `part-${index}`} { };`;
    });
  const root = 'model = "Board"; compatible = "acme,board"; #address-cells = <1>; #size-cells = <1>;';
  return `/dts-v1/;\n/ {\n${root}\n${nodes.join('\n')}\n${more}\n};\n`;
}

describe("exported nodes, against Linux 6.12's bindings", () => {
  const scratch = useLinux('dtc', 'fdtoverlay', 'dt-validate');
  const compile = (name, source) => {
    run('dtc', ['-@', '-o', scratch(name)], source);
    return scratch(name);
  };
  const complaints = (trees) =>
    run('dt-validate', ['-m', '-s', scratch('schema.json'), ...trees])
      .stderr.split('\n')
      .filter((line) => line && !UNLISTED.test(line))
      .join('\n');

  /** The node where its comment says, with its references in force. */
  const nodeTree = (name, type, node) => {
    const wired = node.replace(/\/\* (\S+ = <&.*) \*\//g, '$1');
    const hosts = {
      dsi: `dsi { #address-cells = <1>; #size-cells = <0>; ${wired} };`,
      edp: `edp { aux-bus { ${wired} }; };`,
    };
    return compile(`${name}.dtb`, boardFor(wired, hosts[type] ?? wired));
  };

  // Do what the exports say that upstream wants, and nothing else.
  before(() => {
    for (const path of BINDINGS)
      cpSync(join(LINUX, 'source/Documentation/devicetree/bindings', path), scratch('bindings', path), {
        recursive: true,
      });
    const binding = (file) => scratch('bindings/display/panel', file);
    for (const { exported } of BOUND) {
      const node = prose(exported('devicetree'));
      const [, name, list] = /add (\S+) to the list in ([\w-]+\.yaml)/.exec(node) ?? [];
      if (list) {
        const text = readFileSync(binding(list), 'utf8');
        const listed = text.replace(/(?<=^properties:[^]*?enum:\n(?: *(?:#.*)?\n)*)( +)- /m, `$1- ${name}\n$&`);
        if (!text.includes(`- ${name}\n`)) writeFileSync(binding(list), listed);
      } else if (node.includes('dsi-binding')) {
        const text = exported('dsi-binding');
        const file = binding(/^\$id: .*\/(.*)#/m.exec(text)![1]);
        writeFileSync(file, text);
        assert.equal(run('dt-doc-validate', ['-u', scratch('bindings'), file]).stderr, '');
      }
    }
    writeFileSync(scratch('schema.json'), run('dt-mk-schema', ['-j', scratch('bindings')]).stdout);
  });

  it('pass as single nodes', () => {
    assert.equal(complaints(BOUND.map(({ name, type, exported }) => nodeTree(name, type, exported('devicetree')))), '');
  });

  it('pass as overlays, once applied to a board', () => {
    const trees = BOUND.map(({ name, exported }) => {
      const overlay = exported('overlay');
      const [board, applied] = [compile('board.dtb', boardFor(overlay)), scratch(`${name}-applied.dtb`)];
      run('fdtoverlay', ['-i', board, '-o', applied, compile('overlay.dtbo', overlay)]);
      return applied;
    });
    assert.equal(complaints(trees), '');
  });

  it("pass as U-Boot's display-timings", () => {
    const trees = SUBJECTS.map(({ name, exported }) =>
      compile(`${name}-u-boot.dtb`, boardFor('', `lcd { ${exported('u-boot')} };`)),
    );
    assert.equal(complaints(trees), '');
  });

  it('would fail with the faults that the bindings are there for', () => {
    const faulty = (name, from, to) => {
      const { type, exported } = SUBJECTS.find((subject) => subject.name === name)!;
      return nodeTree(`faulty-${name}`, type, exported('devicetree').replace(from, to));
    };
    const found = complaints([
      faulty('B156HTN03.3', '.3";', '.3", "panel-lvds";'),
      faulty('dsi', 'reg = <0>;', 'reg = <0>; width-mm = <1>;'),
      faulty('commanded', 'iovcc-supply', 'other-supply'),
      faulty('rgb', 'hactive', 'hactiv'),
    ]);
    for (const part of [
      "'port' is a required",
      "'width-mm' does not match",
      "'iovcc-supply' is a required",
      "'hactive' is a required",
    ])
      assert.ok(found.includes(part), `${part} in ${found}`);
  });
});
