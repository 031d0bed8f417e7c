import { decimal } from '../text';
import type { ClockChoice, FittedAxis } from './refit';

export const CHOICE_COLUMNS = ['Clock', 'Rate', 'Error', 'Horizontal', 'Vertical'];

/** The total, and then its blanking: as front porch, sync and back porch where the spec has those. */
function axisText({ total, blanking, porches }: FittedAxis): string {
  return `${total} (${porches?.join('+') ?? blanking})`;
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
