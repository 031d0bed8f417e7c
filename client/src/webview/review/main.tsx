import '@vscode/codicons/dist/codicon.css';
import { render } from 'preact';
import { ignoreSecondClicks } from '../editor/clicks';
import '../editor/styles/base.css';
import { focusOn } from '../editor/widgets';
import { App } from './app';
import './review.css';

ignoreSecondClicks();
// VS Code gives the page the focus without naming an element.
window.addEventListener('focus', () => setTimeout(() => document.activeElement === document.body && focusOn('.rows')));
render(<App />, document.getElementById('root') ?? document.body);
