import { effectOf, EFFECTS } from '../../core/effects';
import { allRuleDescriptions, requireKnownCode } from '../../core/catalog';
import { print } from '../io/output';

export function explain(code: string | undefined): void {
  const rules = code === undefined ? allRuleDescriptions() : requireKnownCode(code);
  if (rules.length > 1) {
    const width = Math.max(...rules.map((rule) => rule.code.length));
    for (const rule of rules) print(`${rule.code.padEnd(width)}  ${rule.severity.padEnd(7)}  ${rule.title}`);
    return;
  }
  const [{ code: name, severity, title, reason, fix }] = rules;
  const effect = `Effect: ${EFFECTS[effectOf(rules[0])]}.`;
  print(`${name} (${severity}): ${title}\n\n${reason}\n\n${effect}\n\nFix: ${fix ?? 'none that is automatic.'}`);
}
