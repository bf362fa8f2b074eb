/** Reports a setup mistake in the console, where readers do not see it. */
export const logError = (message: string): void => console.error(`feed-wren: ${message}`);
