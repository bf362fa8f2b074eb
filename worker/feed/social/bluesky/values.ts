// A record is whatever its author's program wrote, so a value of the wrong type costs that value only.
import { isObject, type JsonObject } from '../../json/object.ts';

/** Ten times what a post's text may have. */
const LONGEST_STRING = 30_000;

export const objectOf = (value: unknown): JsonObject => (isObject(value) ? value : {});

export const objectsOf = (value: unknown): JsonObject[] => (Array.isArray(value) ? value.filter(isObject) : []);

export const stringOf = (value: unknown): string =>
  typeof value === 'string' ? value.slice(0, LONGEST_STRING).toWellFormed() : '';

export const stringsOf = (value: unknown): string[] => (Array.isArray(value) ? value.map(stringOf) : []);
