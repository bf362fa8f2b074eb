import { localName } from './tags.ts';

// The local names that some format reads. The types make it a compile error to ask for any other.

const ELEMENTS = [
  'author',
  'body',
  'categories',
  'category',
  'channel',
  'content',
  'created',
  'creator',
  'date',
  'description',
  'duration',
  'email',
  'enclosure',
  'encoded',
  'full-text',
  'fulltext',
  'group',
  'guid',
  'icon',
  'id',
  'image',
  'issued',
  'language',
  'link',
  'logo',
  'managingeditor',
  'modified',
  'name',
  'new-feed-url',
  'pubdate',
  'published',
  'source',
  'subject',
  'subtitle',
  'summary',
  'tagline',
  'thumbnail',
  'title',
  'updated',
  'uri',
  'url',
] as const;

const ATTRIBUTES = [
  'about',
  'base',
  'duration',
  'filesize',
  'href',
  'isdefault',
  'ispermalink',
  'label',
  'lang',
  'length',
  'medium',
  'mode',
  'rel',
  'resource',
  'scheme',
  'src',
  'term',
  'title',
  'type',
  'url',
  'width',
] as const;

type Prefix = '' | `${'atom' | 'content' | 'dc' | 'enc' | 'itunes' | 'media' | 'xhtml'}:`;

export type ElementName = `${Prefix}${(typeof ELEMENTS)[number]}`;
export type AttributeName = (typeof ATTRIBUTES)[number];

const elements = new Set<string>(ELEMENTS);
const attributes = new Set<string>(ATTRIBUTES);

export const isRead = (name: string): boolean => elements.has(localName(name));

export const isReadAttribute = (name: string): boolean => attributes.has(localName(name)) || name.startsWith('xmlns');
