// The wire types of the routes under /v1/admin/. Whatever goes wrong is a problem document of ../contract.ts.
import type { InferOutput } from 'valibot';
import type { makeSchemas } from './schemas.ts';

export type BodyName = keyof ReturnType<typeof makeSchemas>;
type Body<Name extends BodyName> = InferOutput<ReturnType<typeof makeSchemas>[Name]>;

export type Session = Body<'Session'>;
export type Consent = Body<'Consent'>;
export type Definition = Body<'Definition'>;
export type Changed = Body<'Changed'>;
export type Saved = Body<'Saved'>;
export type Health = Body<'Health'>;
export type MemberHealth = Body<'MemberHealth'>;
export type NameEntry = Body<'NameEntry'>;
export type NameList = Body<'NameList'>;
export type FeedEntry = Body<'FeedEntry'>;
export type FeedList = Body<'FeedList'>;
export type Hold = Body<'Hold'>;
export type CheckedFeed = Body<'CheckedFeed'>;
export type OpmlPreview = Body<'OpmlPreview'>;
export type Preview = Body<'Preview'>;
export type PostSummary = Body<'PostSummary'>;
export type PostList = Body<'PostList'>;
export type Backup = Body<'Backup'>;
export type BackupPreview = Body<'BackupPreview'>;
