// The build compiles JSX to these, which is smaller than Preact's automatic runtime.
export { Fragment, h } from 'preact';
