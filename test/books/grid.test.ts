import { expect, test } from 'vitest';
import { readRecords } from '../../core/files/read/read-records.ts';
import { readPaste, writePaste } from '../../renderer/grid/clipboard.ts';
import { PERCENT } from '../../renderer/grid/grid.ts';

test('a quotation mark in a pasted name swallows no row', () => {
  expect(readPaste('"Old bond\t1\nNew bond\t2\n')).toEqual([
    ['"Old bond', '1'],
    ['New bond', '2'],
  ]);
  expect(readPaste('"A" shares\t1\nPipe 12"\t2')).toEqual([
    ['"A" shares', '1'],
    ['Pipe 12"', '2'],
  ]);
  const awkward = [
    ['=1+1', 'two\nlines'],
    ['"quoted"', ''],
  ];
  expect(readPaste(writePaste(awkward))).toEqual(awkward);
});

test('a bare fraction under a percent heading is not guessed at', () => {
  expect(['4', '4%', '0.04%', '0', '0.04'].map(PERCENT.read)).toEqual([0.04, 0.04, 0.0004, 0, '0.04']);
});

test.each([
  ['a row of units', 'Bank,Assets,Capital\n,EUR m,EUR m\n'],
  ['a row of groups', ',Balance sheet,Balance sheet\nBank,Assets,Capital\n'],
])('a table of records may have %s in its header', async (_, header) => {
  const { records } = await readRecords({ name: 'banks.csv', bytes: Buffer.from(`${header}A,10,1\nB,20,2\nC,30,3\n`) });
  expect(records.columns).toEqual(['Bank', 'Assets', 'Capital']);
  expect(records.rows.map((r) => records.number(r, 1))).toEqual([10, 20, 30]);
});

test('a damaged first record is not taken for a header', async () => {
  const { records } = await readRecords({ name: 'banks.csv', bytes: Buffer.from('Bank,Assets\nA,tbc\nB,20\nC,30\n') });
  expect(() => records.number(records.rows[0], 1)).toThrow('tbc');
});
