import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeWhole, writeWholeSync } from '../../core/files/whole-file.ts';
import { folderWith } from '../support/files.ts';

test('a write that fails leaves the old file, and nothing else', async () => {
  const folder = folderWith({ pack: 'old' });
  const fill = async (draft) => {
    writeFileSync(draft, 'half');
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'write' });
  };
  await expect(writeWhole(join(folder, 'pack'), fill)).rejects.toMatchObject({
    code: 'file',
    message: expect.stringContaining('full'),
    where: join(folder, 'pack'),
  });
  expect([readdirSync(folder), readFileSync(join(folder, 'pack'), 'utf8')]).toEqual([['pack'], 'old']);
});

test('an exclusive write spares a file that appears meanwhile', () => {
  const path = join(folderWith(), 'key');
  expect(() => writeWholeSync(path, () => writeFileSync(path, 'theirs'), { exclusive: true })).toThrow(
    /already exists/,
  );
  expect(readFileSync(path, 'utf8')).toBe('theirs');
});

test.skipIf(process.platform === 'win32')('a link stays a link, and a private file stays private', () => {
  const folder = folderWith({ real: 'old' });
  const [real, link] = ['real', 'link'].map((name) => join(folder, name));
  chmodSync(real, 0o640);
  symlinkSync(real, link);
  writeWholeSync(link, 'new');
  expect([lstatSync(link).isSymbolicLink(), readFileSync(real, 'utf8'), statSync(real).mode & 0o777]).toEqual([
    true,
    'new',
    0o640,
  ]);
});
