// For the extension's Node build alone.
export { writeAllAtomically, writeAtomically } from '../disk/write';
export { readConnectedDisplays, type ConnectedDisplay } from '../displays';
export { Sheet, type Watch } from '../pdf';
