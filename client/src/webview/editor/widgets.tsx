import type { ComponentChildren, VNode } from 'preact';
import type { Severity } from '../../../../server/src/protocol/values';

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/** Keeps a key from VS Code, which otherwise acts on it too. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** "Ctrl+Shift+x", with Command counted as Ctrl. */
export function chordOf(event: KeyboardEvent): string {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const held = [(event.ctrlKey || event.metaKey) && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  return [...held.filter(Boolean), key].join('+');
}

export function Icon({ name }: { name: string }): VNode {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

export function SeverityIcon({ severity }: { severity: Severity }): VNode {
  return <span class={`codicon codicon-${severity} severity-${severity}`} role="img" aria-label={severity} />;
}

/** It keeps the focus when it is disabled, as happens when a record has moved as far as it can. */
export function IconButton(props: {
  icon: string;
  label: string;
  disabled?: boolean;
  repeats?: boolean;
  onClick(): void;
}): VNode {
  const { icon, label, disabled, repeats, onClick } = props;
  return (
    <button
      type="button"
      class={classes('icon-button', repeats && 'repeats')}
      title={label}
      aria-label={label}
      aria-disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function Message({ severity, children }: { severity: Severity; children: ComponentChildren }): VNode {
  return (
    <p class="message" role={severity === 'error' ? 'alert' : 'status'}>
      <SeverityIcon severity={severity} />
      <span>{children}</span>
    </p>
  );
}

export function Facts({ facts }: { facts: readonly { label: string; text: string }[] }): VNode {
  return (
    <dl class="facts">
      {facts.map(({ label, text }) => (
        <>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </>
      ))}
    </dl>
  );
}

export function focusOn(selector: string): void {
  const element = document.querySelector<HTMLElement>(selector);
  element?.focus();
  if (element instanceof HTMLInputElement) element.select();
}
