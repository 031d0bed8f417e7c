import { fromHex, toHex } from '../core/bytes';
import { diagnose, mend, modeTopics, parseTopic, type Cause, type Question } from '../core/diagnosis';
import { wholeBytes } from '../core/document';
import { Edid } from '../core/edid';
import { UserError } from '../core/errors';
import { applyEdit } from '../core/jobs/apply';
import { linuxView } from '../core/linux';
import { diffEdids } from '../core/present/diff';
import { linuxReport } from '../core/present/linux-report';
import type { OnBytes } from '../protocol/editor';
import { LINUX_QUERIES, MEND, type CauseView, type WhyAnswer } from '../protocol/linux';
import { decoded } from './decoded';
import { handler, type Handler } from './language';

function wholeEdid({ hex, absentBlocks }: OnBytes): Edid {
  return new Edid(wholeBytes(decoded(hex, absentBlocks)));
}

function causeView({ code, message, offset, length, fix, suggestion, risk }: Cause): CauseView {
  return { code, message, offset, length, fix: fix?.title, suggestion, risk };
}

function mendingOf(edid: Edid, topic: Question): Pick<WhyAnswer, 'mending' | 'refusal'> {
  try {
    const { bytes, notes } = mend(edid.bytes, topic, applyEdit);
    return { mending: { hex: toHex(bytes), changes: diffEdids(edid, new Edid(bytes)), notes } };
  } catch (error) {
    if (error instanceof UserError) return { refusal: error.message };
    throw error;
  }
}

function answer(edid: Edid, topic: Question, tail: string | undefined): WhyAnswer {
  const { verdict, summary, causes, cautions, nextSteps } = diagnose(edid, topic, fromHex(tail ?? ''));
  return {
    verdict,
    summary,
    causes: causes.map(causeView),
    cautions: cautions.map(causeView),
    nextSteps,
    ...(verdict === 'blocked' && mendingOf(edid, topic)),
  };
}

export const LINUX_HANDLERS: Handler[] = [
  handler(LINUX_QUERIES.linux, (params) => linuxReport(linuxView(wholeEdid(params), fromHex(params.tail ?? '')))),
  handler(LINUX_QUERIES.why, (params) => answer(wholeEdid(params), parseTopic(params.topic), params.tail)),
  handler(LINUX_QUERIES.modeTopics, (params) => modeTopics(wholeEdid(params))),
  handler(MEND, (params) => {
    const { bytes, notes } = mend(wholeEdid(params).bytes, parseTopic(params.topic), applyEdit);
    return { hex: toHex(bytes), notes };
  }),
];
