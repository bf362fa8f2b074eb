import type { FeedDocument, Problem } from '../client/types.ts';
import { type Cause, MESSAGES } from './messages.ts';
import type { Notice } from './ports.ts';

/** What the availability of a whole answer and of one merged feed have in common. */
interface OutcomeFields {
  reason?: string;
  code?: string;
  checked_at?: string;
  title?: string;
  feed?: string;
}

const isCause = (name = ''): name is Cause => Object.hasOwn(MESSAGES, name);

export function createNotice(name: string | undefined, facts: Partial<Notice>): Notice {
  const cause = isCause(name) ? name : 'service-unexpected';
  return { cause, text: MESSAGES[cause], ...facts };
}

export const problemNotice = ({ kind, code, detail }: Problem, savedAt?: string): Notice =>
  isCause(code) ? createNotice(code, { savedAt }) : createNotice(`service-${kind}`, { savedAt, detail });

/** A notice for each feed that is not fresh, or a single one if they all fared alike. */
export function feedNotices({ _feedwren: availability }: FeedDocument): Notice[] {
  const whole: OutcomeFields = availability;
  const parts: OutcomeFields[] = availability.feeds ?? [];
  return (parts.some((part) => (part.reason ?? part.code) !== whole.reason) ? parts : [whole])
    .filter((part) => part.reason ?? part.code)
    .map((part) =>
      createNotice(part.reason ?? part.code, { savedAt: part.checked_at, feedName: part.title || part.feed }),
    );
}
