/** VS Code reads markup in places that look plain. These keep text from users' files as it was typed. */

const ZERO_WIDTH_SPACE = '\u200b';

/** For notifications, which turn `[a](command:x)` into a link and have no escape for it. */
export function plainMessage(text: string): string {
  return text.replaceAll('](', `]${ZERO_WIDTH_SPACE}(`);
}

/** For quick picks and the status bar, which turn `$(name)` into an icon. */
export function plainLabel(text: string): string {
  return text.replaceAll('$(', `$${ZERO_WIDTH_SPACE}(`);
}
