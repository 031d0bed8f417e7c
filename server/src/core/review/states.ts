/** Those that wait for the user, the most pressing first. */
export const OPEN_STATES = ['revised', 'doubt', 'missing', 'ocr'] as const;
export type FigureState = (typeof OPEN_STATES)[number] | 'read' | 'confirmed' | 'picked' | 'own';

export const isOpen = ({ state }: { readonly state: FigureState }): boolean =>
  OPEN_STATES.some((open) => open === state);
