import type { VNode } from 'preact';
import type { TimingDescription } from '../../../../server/src/protocol/values';

export function TimingTable({ mode }: { mode: TimingDescription }): VNode {
  return (
    <table class="timing-table">
      <caption>
        <strong>{mode.title}</strong> <span class="dim">{mode.rates}</span>
      </caption>
      <thead>
        <tr>
          {mode.columns.map((column) => (
            <th scope="col">{column}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {mode.rows.map(([name, ...figures]) => (
          <tr>
            <th scope="row">{name}</th>
            {figures.map((figure) => (
              <td>{figure}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
