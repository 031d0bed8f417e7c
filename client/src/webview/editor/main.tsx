import '@vscode/codicons/dist/codicon.css';
import { render } from 'preact';
import { App } from './app';
import { ignoreSecondClicks } from './clicks';
import './styles/base.css';
import './styles/bytes.css';
import './styles/pages.css';

ignoreSecondClicks();
render(<App />, document.getElementById('root') ?? document.body);
