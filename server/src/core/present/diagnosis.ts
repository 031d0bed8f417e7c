import type { CauseJson, DiagnosisJson } from '../../public/linux';
import type { Cause, Diagnosis } from '../diagnosis';
import { reasonJson } from './linux';
import { bytesName } from './linux-report';

function causeJson(cause: Cause): CauseJson {
  const { fix, suggestion, risk = null } = cause;
  const suggested = suggestion ? { title: suggestion.title, flags: suggestion.flags } : null;
  return { ...reasonJson(cause), fix: fix?.title ?? null, suggestion: suggested, risk };
}

export function diagnosisJson({ topic, verdict, summary, causes, cautions, nextSteps }: Diagnosis): DiagnosisJson {
  return {
    topic: topic.id,
    offered: verdict === 'offered',
    claimed: verdict !== 'absent',
    summary,
    causes: causes.map(causeJson),
    cautions: cautions.map(causeJson),
    nextSteps,
  };
}

function causeLines(cause: Cause, mark: string): string[] {
  const { message, fix, suggestion, risk } = cause;
  const details = [
    fix && `Fix: ${fix.title}.`,
    suggestion && `${suggestion.title}: edid edit FILE ${suggestion.flags}`,
    risk,
  ];
  const indent = ' '.repeat(mark.length + 3);
  return [
    `  ${mark} ${message} (${bytesName(cause)})`,
    ...details.flatMap((detail) => (detail ? [indent + detail] : [])),
  ];
}

export function diagnosisLines({ summary, causes, cautions, nextSteps }: Diagnosis): string[] {
  const section = (heading: string, lines: string[]): string[] => (lines.length ? ['', heading, ...lines] : []);
  return [
    summary,
    ...section(
      'Causes, the surest first',
      causes.flatMap((cause, index) => causeLines(cause, `${index + 1}.`)),
    ),
    ...section(
      'What may still be in the way',
      cautions.flatMap((caution) => causeLines(caution, '-')),
    ),
    ...section(
      cautions.length ? 'Beyond the EDID, look at' : 'The EDID is not at fault. Look next at',
      nextSteps.map((step) => `  - ${step}`),
    ),
  ];
}
