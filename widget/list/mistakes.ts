// Setup mistakes, named in the console, where readers do not see them.
import { isNearly } from '../../worker/common/typing.ts';
import { REQUEST, WIDGET } from '../../worker/options.ts';
import { ATTRIBUTES } from './attributes.ts';

/** The rows whose values the worker never sees. */
const CHOICES = { network: REQUEST.network, loading: WIDGET.loading, dates: WIDGET.dates };

export const logError = (message: string): void => console.error(`feed-list: ${message}`);

export function checkAttributes(host: Element): void {
  const known: string[] = [...ATTRIBUTES, 'per_feed'];
  // A page may put any attribute on a tag, so only a near miss is worth a word.
  for (const { name } of host.attributes) {
    const meant = !known.includes(name) && known.find((each) => isNearly(name, each));
    if (meant) logError(`"${name}" must be "${meant}".`);
  }
  for (const [name, { values }] of Object.entries(CHOICES)) {
    const given = host.getAttribute(name)?.trim();
    if (given && !values.some((value) => value === given)) logError(`"${name}" must be ${values.join(' or ')}.`);
  }
}

/** Names an attribute that holds a field's name, and is nearly one of `known`. */
export function checkTemplate({ content }: HTMLTemplateElement, known: string[], fields: object): void {
  for (const { attributes } of content.querySelectorAll('*')) {
    for (const { name, value } of attributes) {
      const isSuspect = !known.includes(name) && Object.hasOwn(fields, value.split(' ')[0] ?? '');
      const meant = isSuspect && known.find((each) => isNearly(name, each));
      if (meant) logError(`"${name}" must be "${meant}".`);
    }
  }
}
