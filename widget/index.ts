// The script tag: registers the element, and puts one where a tag with `data-feed` stands.
import { ATTRIBUTES } from './element/attributes.ts';
import { defineElement } from './element/define.ts';

const script = document.currentScript as HTMLScriptElement | null;
const endpoint = script?.src ? new URL('.', script.src).href : '/';
defineElement(endpoint);

if (script?.hasAttribute('data-feed')) {
  const element = document.createElement('feed-wren');
  // A script from another worker may have registered the element, with its own address as the default.
  const attributes: DOMStringMap = { endpoint, ...script.dataset };
  for (const name of ATTRIBUTES) {
    const value = attributes[name];
    if (value) element.setAttribute(name, value);
  }
  const appendToBody = (): void => document.body.append(element);
  if (script.isConnected && !script.closest('head')) script.after(element);
  else if (document.readyState === 'loading') addEventListener('DOMContentLoaded', appendToBody);
  else appendToBody();
}
