import type { ComponentChildren, VNode } from 'preact';
import type { NodeDetails } from '../../../../server/src/protocol/editor';
import { hex, plural, type ByteRange } from '../../../../server/src/shared';
import { FieldControl } from './controls';
import { post } from './host';
import { Menu } from './menu';
import { containersOf, subjectOf, type MakeEdit, type StructureAction } from './structure-actions';
import { Icon, IconButton } from './widgets';

export interface InspectorProps {
  readonly details: NodeDetails;
  readonly isCurrent: boolean;
  readonly actions: readonly StructureAction[];
  readonly make: MakeEdit;
  /** What came of the last edit. */
  readonly children: ComponentChildren;
  onLeave(): void;
}

function placeOf(ranges: readonly ByteRange[]): string {
  const each = ranges.map(({ offset, length }) => hex(offset) + (length > 1 ? `–${hex(offset + length - 1)}` : ''));
  return each.join(', ');
}

function StructureBar({ details, actions, make }: InspectorProps): VNode {
  const additions = containersOf(details).flatMap(({ path, name, addable }) =>
    addable
      .toSorted((a, b) => a.label.localeCompare(b.label))
      .map(({ kind, label }) => ({
        label,
        group: `Add to ${path ? name : 'the EDID'}`,
        run: () => void make({ op: 'add', parent: path, kind }, `Add ${label}`),
      })),
  );
  return (
    <div class="structure-bar" role="toolbar" aria-label="Structure">
      <h2 class="pane-title">{subjectOf(details).name}</h2>
      <Menu label="Add" items={additions}>
        <Icon name="add" />
      </Menu>
      {actions.map(({ icon, label, repeats, run }) => (
        <IconButton key={icon} icon={icon} label={label} disabled={!run} repeats={repeats} onClick={() => run?.()} />
      ))}
    </div>
  );
}

export function Inspector(props: InspectorProps): VNode {
  const { details, make } = props;
  const { path, name, text, field, help, standard } = details;
  const free = details.structures.flatMap(({ name: within, freeBytes }) =>
    freeBytes === undefined ? [] : [`${within}: ${plural(freeBytes, 'byte')} free`],
  );
  return (
    <section class="inspector" aria-label="Inspector" aria-busy={!props.isCurrent} data-path={path}>
      <StructureBar {...props} />
      <div class="inspector-body">
        <h3>{field ? name : text || name}</h3>
        {field && (
          <div class="editing">
            <FieldControl
              key={path}
              name={name}
              text={text}
              value={field.value}
              typed={field.typed}
              control={field.control}
              onTyping={(value) =>
                post({ type: 'typing', typing: value === undefined ? value : { path, name, value } })
              }
              onSet={(value) => make({ op: 'set', path, value }, `Set ${name}`)}
              onLeave={props.onLeave}
            />
            <span class="dim">{field.allowed}</span>
          </div>
        )}
        {props.children}
        {help && <p>{help}</p>}
        {field?.derivation && <p class="code">{field.derivation}</p>}
        <p class="dim">{[placeOf(details.ranges), path, standard].filter(Boolean).join(' · ')}</p>
        {free.length > 0 && <p class="dim">{free.join('; ')}</p>}
      </div>
    </section>
  );
}
