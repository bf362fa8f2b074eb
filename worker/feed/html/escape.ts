const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const toReference = (character: string): string => ESCAPES[character] ?? character;

/** Safe between tags and inside either kind of quotes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, toReference);
}

/** Safe between tags only. */
export function escapeText(text: string): string {
  return text.replace(/[&<>]/g, toReference);
}
