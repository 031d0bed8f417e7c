import { closest } from 'fastest-levenshtein';
import { UserError } from './errors';
import { DUMP_RULES } from './formats/problems';
import { YAML_RULES } from './formats/yaml/problems';
import { SPEC_RULES } from './spec/rules';
import { ALL_RULES } from './rules/all-rules';
import { isIgnored } from './rules/ignored';
import type { RuleDescription } from './rules/rule';

/** Every finding code of the product, in alphabetical order. */
export function allRuleDescriptions(): RuleDescription[] {
  const all = [...ALL_RULES, ...DUMP_RULES, ...SPEC_RULES, ...YAML_RULES];
  return [...new Map(all.map((rule) => [rule.code, rule])).values()].sort((a, b) => (a.code < b.code ? -1 : 1));
}

export function describeRule(code: string): RuleDescription | undefined {
  return allRuleDescriptions().find((rule) => rule.code === code);
}

/** The rules that a code, or a pattern that ends in *, stands for. */
export function requireKnownCode(pattern: string): RuleDescription[] {
  const all = allRuleDescriptions();
  const matching = all.filter(({ code }) => isIgnored(code, [pattern]));
  if (matching.length) return matching;
  const nearest = closest(
    pattern,
    all.map(({ code }) => code),
  );
  throw new UserError(`no finding has the code "${pattern}"; the nearest is "${nearest}"`);
}
