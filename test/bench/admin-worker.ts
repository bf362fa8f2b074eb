// The owner's object runs each request once, and then repeats its answer. The CPU that is left is the worker's own,
// and that of both ends of the call.
import { Registry as RealRegistry } from '../../worker/index.ts';

export { default, Keeper } from '../../worker/index.ts';

const answers = new Map();

export class Registry extends RealRegistry {
  async answer(request) {
    const key = `${request.method} ${request.url}`;
    if (!answers.has(key)) answers.set(key, await super.answer(request));
    return answers.get(key);
  }
}
