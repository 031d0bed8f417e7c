import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { completeEdidYaml } from '../../../server/src/service/edid-yaml/completion';
import { edited, TV_YAML } from './support';

/** Completes at the ‸ in `to`. */
function complete(from, to) {
  const marked = edited(TV_YAML, from, to);
  const document = TextDocument.create('file:///tv.edid.yaml', 'yaml', 1, marked.replace('‸', ''));
  const items = completeEdidYaml(document, document.positionAt(marked.indexOf('‸')));
  const accept = (label) => TextDocument.applyEdits(document, [items.find((item) => item.label === label)!.textEdit]);
  return { labels: items.map((item) => item.label), accept };
}

describe('EDID YAML completion', () => {
  it("offers a record's keys that are not there yet, those beyond its present length too", () => {
    const { labels, accept } = complete('dualLinkDvi: false', 'dua‸');
    assert.ok(labels.includes('dualLinkDvi') && labels.includes('game') && !labels.includes('maxTmds'));
    assert.equal(accept('dualLinkDvi'), edited(TV_YAML, 'dualLinkDvi: false', 'dualLinkDvi: '));
  });

  it('offers the kinds of a list, and indents what follows', () => {
    const { labels, accept } = complete('- speakers:', '- ‸\n        - speakers:');
    assert.ok(labels.includes('hdrStatic') && !labels.includes('productName'));
    assert.ok(accept('hdrStatic').includes('        - hdrStatic:\n            \n'));
  });

  it('offers the choices of a field, in place of its whole value', () => {
    const { labels, accept } = complete('syncKind: digital separate', 'syncKind: dig‸ital separate');
    assert.equal(labels.length, 4);
    assert.equal(accept('digital composite'), edited(TV_YAML, 'digital separate', 'digital composite'));
    assert.deepEqual(complete('basicAudio: true', 'basicAudio: ‸').labels, ['true', 'false']);
  });

  it('works within braces', () => {
    assert.ok(complete('{ vic: 4 }', '{ vic: ‸ }').labels.includes('97'));
    assert.deepEqual(complete('{ vic: 4 }', '{ vic: 4, ‸ }').labels, ['native']);
  });

  it('works at the top level, and not in a comment', () => {
    assert.deepEqual(complete(/extensions:[^]*/, 'ext‸').labels, ['extensions']);
    assert.deepEqual(complete('gamma: 2.2', 'gamma: 2.2 # ‸').labels, []);
  });
});
