// What is particular to one platform. Everything else in this folder goes by structure.

/** Classes of elements whose text is a platform's furniture, and no part of a summary. */
export const FURNITURE_CLASSES: Record<string, string> = {
  Drupal:
    'field--name-title field--name-uid field--name-created node__links node-readmore comment-forbidden comment-add',
  Ghost: 'kg-audio-player kg-video-player-container kg-bookmark-metadata kg-file-card-metadata kg-signup-card',
  Joomla: 'feed-readmore',
  'Joomla K2': 'K2FeedTags',
  Medium: 'medium-feed-link',
  Squarespace: 'v6-visually-hidden',
  Substack: 'subscription-widget-wrap subscription-widget-wrap-editor button-wrapper',
  WordPress: 'sharedaddy jp-relatedposts yarpp-related mejs-container',
  Blogger: 'blogger-post-footer',
  FeedBurner: 'feedflare',
};

/** Classes of captions and of text for screen readers, which count only where there is no other text. */
export const ASIDE_CLASSES: Record<string, string> = {
  Blogger: 'tr-caption',
  'Bootstrap and Tailwind': 'sr-only',
  Drupal: 'visually-hidden element-invisible',
  'HTML5 Boilerplate': 'visuallyhidden',
  Squarespace: 'image-caption',
  WordPress: 'wp-caption-text wp-block-embed__wrapper screen-reader-text',
};

/** The same, but only on a <p>: elsewhere these mark a post's own words. */
export const ASIDE_PARAGRAPH_CLASSES: Record<string, string> = { Mastodon: 'quote-inline' };

/** Classes that hide an element, unless another shows it on some screens: `hidden md:block`, `d-none d-md-block`. */
export const HIDING_CLASS = /(?:^|\s)(?:hidden|d-none|is-hidden)(?:\s|$)/;
export const SHOWING_CLASS = /[:-](?:block|flex|grid|inline|table)\b/;

/** Hosts that are named for avatars. Yandex and Dzen serve every picture from theirs. */
export const AVATAR_HOST = /\/\/avatars\d?\.(?!mds\.yandex\.|dzeninfra\.)/;

/** Classes of pictures that stand for a site or a person. */
export const ICON_CLASS = /(?:^|\s)(?:kg-bookmark-icon|favicon|site-icon|avatar)(?:\s|$)/;

/** WordPress's classes for a picture that is shown as it was uploaded. */
export const FULL_SIZE_CLASS = /(?:^|\s)(?:size|attachment)-full(?:\s|$)/;

/** How the names of each page builder's shortcodes begin. */
export const SHORTCODE_PREFIXES: Record<string, string> = {
  Avada: 'fusion_',
  'Beaver Builder': 'fl_builder_',
  Cornerstone: 'cs_ x_',
  Divi: 'et_pb_',
  Enfold: 'av_',
  Flatsome: 'ux_',
  Jupiter: 'mk_',
  'Shortcodes Ultimate': 'su_',
  SiteOrigin: 'siteorigin_',
  tagDiv: 'tdc_ td_block_',
  Themify: 'themify_',
  WPBakery: 'vc_',
};

/** WordPress's own, whose values need no quotes. */
export const CORE_SHORTCODES = 'audio caption embed gallery playlist video youtube vimeo';

/** What these enclose is code or an address. */
export const WORDLESS_SHORTCODES = 'embed vc_raw_html vc_raw_js vc_gmaps et_pb_code fusion_code';

/** Where Reddit, Lemmy and forums keep their members' pages. */
export const PROFILE_PATH = /\/(?:u|user|users|members?|profile)\/[^/]+\/?$/;

/** Lemmy gives this in place of an author's name, which is the group. */
export const MEMBER_PAGE = /^https?:\/\/[^\s/]+\/u\/([^\s/?#]+)\/?$/;

/** Drupal's "admin Tue, 03/10/2026 - 09:00" after the title, where no class marks it. The groups are name and date. */
export const DRUPAL_BYLINE = /^\s+((?:\S+\s+){1,4}?)(\p{L}{2,4}\.?,? \d{1,4}[./-]\d\d?[./-]\d{2,4} - \d\d?:\d\d)/u;

/** What Drupal adds to the name of a guest. */
export const DRUPAL_GUEST = /\((?:not verified|nicht überprüft|non vérifié|no verificado)\)/;

/** Drupal's date, where it has a line of its own. */
export const DRUPAL_DATE = /^\s*\p{L}{2,4}\.?,? \d{1,4}[./-]\d\d?[./-]\d{2,4} - \d\d?:\d\d$/u;

/** A whole line that a platform writes, and where its first link leads if the words alone could be an author's. */
export type FixedLine = [platform: string, text: RegExp, link?: RegExp];

export const OPENING_LINES: FixedLine[] = [
  ['Flickr', / (?:posted a (?:photo|video)|has added a (?:photo|video) to the pool):$/, /flickr\.com\/people\//],
];

export const CLOSING_LINES: FixedLine[] = [
  [
    'Discourse',
    /^\d+ (?:posts?|Beitr(?:ag|äge)|messages?|publicaci(?:ón|ones)) - \d+ (?:participant(?:e?s|e)?|Teilnehmer)$/,
  ],
  [
    'Acast in any language',
    /^[^.!?。]{0,30}Acast[^.!?。]{0,20}[.。][^.!?。]{0,50}acast\.com\/privacy[^.!?。]{0,50}[.。]?$/,
    /^https?:\/\/(?:www\.)?acast\.com\/privacy/,
  ],
  ['phpBB', /^Statistics: Posted by .+ — .*\d:\d\d/],
  ['phpBB in other languages', /^\p{L}+ ?: .+ — .*\d{4}.*\d:\d\d/u, /memberlist\.php\?mode=viewprofile/],
];

/** Words that a platform puts before every text. */
export const PREFIXES: [platform: string, words: RegExp][] = [
  ['arXiv', /^arXiv:\S+ Announce Type: [\w-]+\s+Abstract:\s*/],
];

/** A host's notice after an episode's text, which may run on in the same line. */
export const NOTICES: [platform: string, words: RegExp][] = [
  ['Acast', /Hosted on Acast\. See acast\.com\/privacy for more information\.?$/],
  ['Acast', /See acast\.com\/privacy for privacy and opt-out information\.?$/],
  ['Acast', /Hébergé par Acast\. Visitez acast\.com\/privacy pour plus d['’]informations\.?$/],
  ['Megaphone', /Learn more about your ad choices\. Visit (?:megaphone\.fm|podcastchoices\.com)\/adchoices\.?$/],
];

/** What a platform writes where a post has no text, and how that platform's guids begin. */
export const PLACEHOLDERS: [platform: string, text: string, guid: string][] = [
  ['GitHub', 'No content.', 'tag:github.com,2008:'],
];

/** Where Google News's closing link leads, in any language. */
export const FULL_COVERAGE = /^https?:\/\/[^/]+\/stories\//;

/** Click counters, and the parameters that may hold their target. */
export const REDIRECTS: [platform: string, counter: RegExp, parameters: string[]][] = [
  ['Google Alerts', /^https?:\/\/(?:www\.)?google\.(?:com?\.)?[a-z]{2,3}\/url\?/, ['url', 'q']],
];

/** The counts that Hacker News feeds give after their links. */
export const TALLY = /^(?:Points|# Comments): \d+$/;

// Words are the last resort, for text whose links were stripped or lead through a click counter.

/** The labels that WordPress, Blogger, Drupal and Joomla give a link to the rest of a post. */
export const MORE_LABELS = `read more|continue reading|keep reading|read the rest|read the full story|read the full article
  read full article|read more here|permalink|weiterlesen|mehr lesen|mehr erfahren|lire la suite|continuer la lecture|leer más
  seguir leyendo|sigue leyendo|continuar leyendo|leia mais|ler mais|continue lendo|continuar a ler|leggi tutto|leggi di più
  continua a leggere|lees meer|lees verder|läs mer|fortsätt läsa|læs mere|les mer|lue lisää|czytaj dalej|czytaj więcej
  číst dále|celý článek|tovább|citește mai mult|devamını oku|читать далее|читать дальше|читати далі|περισσότερα
  baca selengkapnya|اقرأ المزيد|続きを読む|阅读更多|阅读全文|继续阅读|閱讀全文|繼續閱讀|더 보기`;

/** What Yoast and All in One SEO write between a post's title and its site's name. */
export const CREDIT_PHRASES = `appeared first on|first appeared on|erschien zuerst auf|est apparu en premier sur
  se publicó primero en|aparece primero en|apareceu primeiro em|aparece primeiro no|proviene da|sembra essere il primo su
  verscheen eerst op|dök först upp på|pochodzi z serwisu|появились сначала на|впервые появилась`;

/** What a platform writes before an author's name. "Photo by" and "Speaker:" say more than that. */
export const BYLINE_OPENINGS = `submitted by|posted by|written by|published by|by|author|authors|gespeichert von|eingereicht von
  verfasst von|geschrieben von|von|autor|autorin|soumis par|publié par|écrit par|par|auteur|enviado por|publicado por
  escrito por|submetido por|por|autora|inviato da|scritto da|di|autore|ingediend door|geplaatst door|door|skrevet av
  skrivet av|av|af|od|szerző|опубликовано|автор`;

/** What Drupal writes between the name and the date. */
export const BYLINE_JOINS = 'on|am|le|el|em|il|op|den';

/** What may stand beside a date without adding to it. A weekday may be cut short. */
export const DATE_WORDS = `posted published monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch
  donnerstag freitag samstag sonntag uhr lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves
  viernes sábado domingo del lunedì martedì mercoledì giovedì venerdì sabato domenica segunda terça quarta quinta sexta feira
  maandag dinsdag woensdag donderdag vrijdag zaterdag zondag den on at of st nd rd th er am pm um le el em às il op kl пн вт ср чт пт сб вс`;

/** WordPress's name for a thumbnail, which an upload may have too. */
export const THUMBNAIL_NAME = /^([^?]*\/wp-content\/uploads\/[^?]*)-150x150(\.(?:jpe?g|png|webp))$/;

/** Addresses that name a small size, and how to ask for one that fills a card. */
export const LARGER_SIZES: [platform: string, small: RegExp, larger: string][] = [
  [
    'Blogger',
    /^(https?:\/\/[\w.-]+\.(?:googleusercontent|bp\.blogspot|ggpht)\.com\/[^?]*[/=])[sw](?:\d\d|[12]\d\d)(?:-[a-z]{1,2}\d{0,4}){0,8}(\/[^/]*)?$/,
    '$1s1200$2',
  ],
  ['WordPress', THUMBNAIL_NAME, '$1$2'],
  [
    'WordPress.com and Jetpack',
    /^(https?:\/\/(?:i\d\.wp|[\w.-]+\.wordpress)\.com\/[^?]*\?)(?:w|resize|fit)=(?:\d\d|[12]\d\d)(?:(?:&h=|,|%2C)\d+)?(?:&crop=1)?(&ssl=1)?$/,
    '$1w=1024$2',
  ],
  [
    'YouTube',
    /^(https?:\/\/(?:i\d?\.ytimg|img\.youtube)\.com\/vi\/[\w-]{11}\/)(?:default|[123])\.jpg$/,
    '$1hqdefault.jpg',
  ],
  ['BBC', /^(https?:\/\/ichef\.bbci\.co\.uk\/(?:ace\/(?:standard|ws)|news)\/)[12]\d\d\//, '$1976/'],
  ['Flickr', /^(https?:\/\/[\w.]+\.static\.?flickr\.com\/[\d/]+_[\da-f]+)_[sqtm]\.jpg$/, '$1_z.jpg'],
  ['Goodreads', /^(https?:\/\/i\.gr-assets\.com\/[^?]*)\._S[XY]\d\d_(?:S[XY]\d\d_)?(\.\w+)$/, '$1$2'],
  ['Medium', /^(https?:\/\/cdn-images-\d\.medium\.com\/max\/)(?:\d\d|[12]\d\d)\//, '$11024/'],
  ['Pinterest', /^(https?:\/\/i\.pinimg\.com\/)236x\//, '$1736x/'],
  ['Squarespace', /^(https?:\/\/[\w.]+\.squarespace(?:-cdn)?\.com\/[^?]*\?format=)[13]00w$/, '$11000w'],
];

/** Addresses of players and video pages, and where the video's still is. */
export const VIDEO_STILLS: [platform: string, video: RegExp, still: string][] = [
  [
    'YouTube',
    /^https?:\/\/(?:(?:www\.|m\.)?youtube(?:-nocookie)?\.com\/(?:embed\/|v\/|shorts\/|live\/|watch\?(?:[^#]*&)?v=)|youtu\.be\/)(?!videoseries|live_stream)([\w-]{11})(?:[?&#/].*)?$/,
    'https://i.ytimg.com/vi/$1/hqdefault.jpg',
  ],
];
