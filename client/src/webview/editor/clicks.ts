/**
 * A click may bring another button under the pointer: the next finding's fix, or the bin of the next record. So the
 * second half of a double click presses nothing, except a button that is meant to be pressed again and again.
 */
export function ignoreSecondClicks(): void {
  const look = (event: MouseEvent): void => {
    const pressed = event.target instanceof Element && event.target.closest('button:not(.repeats), .flag');
    if (!pressed || event.detail < 2) return;
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener('click', look, { capture: true });
}
