import { decimal } from '../text';
import type { ClockChoice, FittedAxis } from './refit';

export const CHOICE_COLUMNS = ['Clock', 'Rate', 'Error', 'Horizontal', 'Vertical'];

/** The total, and then its blanking: split into front porch, sync and back porch as far as the spec does. */
function axisText({ total, blanking, porches }: FittedAxis): string {
  const parts = porches?.length === 1 ? [porches[0], blanking - porches[0]] : porches;
  return `${total} (${parts?.join('+') ?? blanking})`;
}

/** A choice as the command and the preview show it. */
export function choiceCells({
  clockMHz,
  divider,
  frameRateHz,
  errorPercent,
  horizontal,
  vertical,
}: ClockChoice): string[] {
  const error = decimal(errorPercent, 4);
  return [
    `${decimal(clockMHz, 4)} MHz${divider ? ` (÷${divider})` : ''}`,
    `${decimal(frameRateHz)} Hz`,
    `${Number(error) > 0 ? '+' : ''}${error}%`,
    axisText(horizontal),
    axisText(vertical),
  ];
}
