// The page at `/`.
import { render } from 'preact';
import { App } from './app.tsx';
import { arrive } from './arrival.ts';

const main = document.body.appendChild(document.createElement('main'));
render(<p role="status">Loading…</p>, main);
arrive().then((arrival) => render(<App {...arrival} />, main));
