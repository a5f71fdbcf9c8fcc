import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from '@playwright/test';

/** Drags files from the desktop onto an element, as a browser reports it. A file is a path or `fileOf(name, content)`. */
export async function dropFiles(target, files) {
  const given = files.map((file) => {
    const { name, buffer } = typeof file === 'string' ? { name: basename(file), buffer: readFileSync(file) } : file;
    return { name, base64: buffer.toString('base64') };
  });
  const dataTransfer = await target.page().evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const { name, base64 } of all)
      transfer.items.add(new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], name));
    return transfer;
  }, given);
  for (const type of ['dragenter', 'dragover', 'drop']) await target.dispatchEvent(type, { dataTransfer });
}

/** Does a job as a user would, and counts it. An action is a click, a drop, or one field filled in. */
export function actionsOn(page) {
  const done = [];
  const counted = (what, action) => (done.push(what), action);
  return {
    click: (target) => counted(`click ${target}`, target.click()),
    check: (target) => counted(`tick ${target}`, target.check()),
    fill: (target, text) => counted(`fill ${target}`, target.fill(text)),
    select: (target, option) => counted(`choose ${target}`, target.selectOption(option)),
    /** Several files at once, on the page unless a target is given. */
    drop: (files, target = page.locator('main')) => counted(`drop ${files.length} files`, dropFiles(target, files)),
    /** A click that saves a file. Gives the file's path. */
    async download(target) {
      const [saved] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), this.click(target)]);
      return saved.path();
    },
    expectAtMost: (most) => expect(done.length, done.join('\n')).toBeLessThanOrEqual(most),
  };
}
