export { type Client, type ClientOptions, createClient, type FeedResult, type TaggedCallOptions } from './client.ts';
export type * from './types.ts';
