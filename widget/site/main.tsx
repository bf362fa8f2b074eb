// The page at `/`.
import { render } from 'preact';
import { App } from './app.tsx';
import { arrive } from './arrival.ts';

arrive().then((arrival) => render(<App {...arrival} />, document.body.appendChild(document.createElement('main'))));
