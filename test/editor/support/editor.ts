import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { vi } from 'vitest';

/** Long, because it only runs out when a test fails, and a busy machine must not fail one. */
const PATIENCE = 60_000;

/** Repeats `attempt` until it stops throwing, for an action that the workbench drops when it is not ready. */
const retry = <T>(attempt: () => Promise<T>) => vi.waitFor(attempt, { timeout: PATIENCE, interval: 100 });
const briefly = { timeout: 4000 };

/** A VS Code window, worked by keyboard and mouse as a user would. Every method waits for what it needs. */
export class Editor {
  page: Page;
  folder: string;

  async attach(page: Page, folder: string) {
    this.page = page;
    this.folder = folder;
    page.setDefaultTimeout(PATIENCE);
    const file = page.locator('.explorer-folders-view .monaco-list-row').first();
    // A new window now and then never lists its folder, before any test has acted.
    await file.waitFor({ timeout: PATIENCE / 2 }).catch(async () => {
      const path = '.cache/failures/new-window.png';
      await page.screenshot({ path });
      console.error(`The window did not list its folder, and is loaded again: ${path}`);
      await page.reload();
      await file.waitFor({ timeout: 2 * PATIENCE });
    });
  }

  /** The text on disk of a file in the workspace. */
  read(name: string) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  press(keys: string) {
    return this.page.keyboard.press(keys);
  }

  type(text: string) {
    return this.page.keyboard.insertText(text);
  }

  /** Runs a command by its title in the Command Palette. */
  async command(title: string) {
    await this.quickAccess(`>${title}`, new RegExp(`^${title.replace(/[.*+?()[\]]/g, '\\$&')}$`));
  }

  /** Opens a file of the workspace, in the active group or in a new one beside it. */
  async open(name: string, where: 'here' | 'beside' = 'here') {
    if (where === 'beside') await this.command('View: New Editor Group to the Right');
    await this.quickAccess(join(this.folder, name), basename(name));
    await this.activeTab(basename(name));
  }

  private quickAccess(text: string, label: string | RegExp) {
    return retry(async () => {
      await this.press('F1');
      await this.quickInput.locator('input:focus').fill(text, briefly);
      const name = this.page.locator('.label-name', { hasText: label });
      await this.quickInput.locator('.monaco-list-row', { has: name }).first().click(briefly);
    });
  }

  /** Waits until the editor of this name is the active one. */
  async activeTab(name: string) {
    await this.activeGroup.locator('.tab.active', { hasText: name }).waitFor();
    await this.activeGroup
      .locator(`.monaco-editor[data-uri$="${encodeURIComponent(name)}"] .view-line`)
      .first()
      .waitFor();
  }

  get activeGroup() {
    return this.page.locator('.editor-group-container.active');
  }

  /** The lines that the active editor shows. */
  visibleLines() {
    return this.activeGroup
      .locator('.view-line')
      .evaluateAll((lines: HTMLElement[]) =>
        lines.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent.replaceAll('\u00a0', ' ')),
      );
  }

  get quickInput() {
    return this.page.locator('.quick-input-widget');
  }

  /** The row of the open quick pick whose label and description, or whose detail, holds `text`. */
  row(text: string | RegExp) {
    // Rows are recycled, and keep the detail and the heading of an earlier item, hidden.
    const shown = this.page.locator('.monaco-icon-label:visible', { hasText: text });
    return this.quickInput.locator('.monaco-list-row:visible', { has: shown }).first();
  }

  /** Types into the open quick pick, to bring up a row that is out of sight. */
  async filter(text: string) {
    await this.row(/\S/).waitFor();
    await this.quickInput.locator('input:focus').fill(text);
  }

  pick(text: string | RegExp) {
    return this.row(text).click();
  }

  /** Accepts the input box whose prompt holds `prompt`, with `value` or else with what it offers. */
  async answer(prompt: string, value?: string) {
    await this.quickInput.locator('.quick-input-message', { hasText: prompt }).waitFor();
    if (value !== undefined) await this.quickInput.locator('input:focus').fill(value);
    await this.press('Enter');
  }

  /** The notification that holds `text`. */
  notification(text: string | RegExp) {
    return this.page.locator('.notifications-toasts .notification-list-item', { hasText: text }).first();
  }

  /** Waits for a notification that holds `text`, and returns its whole message. */
  message(text: string | RegExp, timeout = PATIENCE) {
    return this.notification(text).locator('.notification-list-item-message').innerText({ timeout });
  }

  /** Presses a button of the notification that holds `text`. */
  choose(text: string | RegExp, button: string) {
    return this.notification(text).getByRole('button', { name: button, exact: true }).click();
  }

  statusItem(text: string | RegExp) {
    return this.page.locator('.statusbar-item:visible', { hasText: text });
  }

  explorerItem(name: string) {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  /** The middle, on the screen, of the first `text` in the active editor. */
  private pointAt(text: string) {
    return this.activeGroup.locator('.view-lines').evaluate((lines, wanted) => {
      const line = [...lines.children].find((each) => each.textContent.replaceAll('\u00a0', ' ').includes(wanted));
      let offset = line.textContent.replaceAll('\u00a0', ' ').indexOf(wanted) + (wanted.length >> 1);
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      while (offset >= walker.nextNode().textContent.length) offset -= walker.currentNode.textContent.length;
      const range = document.createRange();
      range.setStart(walker.currentNode, offset);
      range.setEnd(walker.currentNode, offset + 1);
      const { x, y, width, height } = range.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    }, text);
  }

  /** Rests the mouse on `text` in the active editor, and returns what the hover says. */
  hover(text: string) {
    return retry(async () => {
      const hover = this.page.locator('.monaco-editor .monaco-hover:visible');
      await this.page.mouse.move(0, 0);
      await hover.waitFor({ state: 'hidden', ...briefly });
      const { x, y } = await this.pointAt(text);
      await this.page.mouse.move(x, y, { steps: 2 });
      return hover.filter({ hasText: /\S/, hasNotText: 'Loading...' }).innerText(briefly);
    });
  }

  /** Right-clicks text in the active editor, or an element, and returns the item of the menu that has this title. */
  contextMenu(target: string | Locator, title: string) {
    return retry(async () => {
      if (await this.page.locator('.monaco-menu').first().isVisible()) await this.press('Escape');
      if (typeof target === 'string') {
        const { x, y } = await this.pointAt(target);
        await this.page.mouse.click(x, y, { button: 'right' });
      } else {
        await target.click({ button: 'right' });
      }
      const item = this.page.getByRole('menuitem', { name: title });
      await item.hover(briefly);
      return item;
    });
  }

  /** Right-clicks and chooses an item, or with several titles an item of a submenu. */
  async rightClick(target: string | Locator, ...titles: string[]) {
    // A menu ignores a button that comes up at once, taking it for the click that opened it.
    await (await this.contextMenu(target, titles[0])).click({ delay: 200 });
    for (const name of titles.slice(1)) await this.page.getByRole('menuitem', { name }).click({ delay: 200 });
  }

  /** The content of the visible webview. */
  get webview() {
    return this.page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  }

  /** Such as "Light Modern", "Dark Modern" or "Dark High Contrast". */
  async theme(name: string) {
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Select Color Theme/).waitFor();
    await this.filter(name);
    await this.pick(name);
  }

  /** Saves the window as docs/images/NAME.png. */
  async screenshot(name: string) {
    await this.page.mouse.move(0, 0);
    await this.page.screenshot({ path: `docs/images/${name}.png` });
  }

  /** Closes every message and editor, without saving. */
  async reset() {
    await this.press('Escape');
    await this.command('View: Close All Editor Groups');
    await retry(async () => {
      const discard = this.page.getByRole('button', { name: "Don't Save" });
      if (await discard.isVisible()) await discard.click();
      if ((await this.page.locator('.editor-group-container .tab').count()) > 0) throw new Error('Editors are open.');
    });
    await this.command('Notifications: Clear All Notifications');
  }
}
