/**
 * Properties that never leave the script, so that the minifier may rename them. A name must not be listed
 * if the platform, the wire format, browser storage, an event or a text uses it too.
 */
const NAMES = `
  address allowNetwork ask busy cached cause change client closePost confirmDownload controller entry extra
  feedName find findTitle finish finished flow fresh hasMore heading isNetworkAllowed isRead layout listing load loadCopy locale
  lock mark markedCount menuKey menuOpener networkAllowed notices notify onOutcome openPost opensLinks ownOrigin
  populate props query reading reload retries retryDelay revealed revisit rowBudget saveCopy savedAt say
  setNetworkAllowed setRead showMarked showMore showPost showPreference start stop storage textLanguage texts ui
  unavailable unlock unreadOnly view watch
`;

/** Preact's own private properties start with an underscore. */
export const PRIVATE_NAMES = new RegExp(`^(_.+|${NAMES.trim().split(/\s+/).join('|')})$`);
