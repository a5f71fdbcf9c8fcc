import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { openService } from '../../core/service/service.ts';
import { folderWith, marketCsv, ROOT } from './files.ts';

export const WORKER = pathToFileURL(join(ROOT, 'dist/node/worker.js'));

/** The real service on a real file, closed when the test ends. `call` rejects with the failure. */
export function testService({ workspacePath = join(folderWith(), 'test.breakwater'), ...options } = {}) {
  const service = openService({
    workspacePath,
    worker: WORKER,
    assets: folderWith({ 'index.html': '<p>page</p>' }),
    ...options,
  });
  onTestFinished(() => service.close());
  const post = async (path, body) => {
    const response = await service.fetch(new Request(`http://localhost/api/${path}`, { method: 'POST', body }));
    const answer = await response.json();
    if (!response.ok) throw Object.assign(new Error(answer.message), answer);
    return answer;
  };
  const call = (name, input = {}) => post(name, JSON.stringify(input));
  const upload = (name, content) => post(`files?name=${encodeURIComponent(name)}`, content);
  /** Starts a job and gives its value. */
  const job = async (name, input) => {
    const { failure, value } = await call('jobs.wait', { id: (await call(name, input)).id });
    if (failure) throw Object.assign(new Error(failure.message), failure);
    return value;
  };
  /** Imports two factors and creates a book on them. Gives the book's id. */
  const addBook = async (name = 'Fund') => {
    const { fileId } = await upload('market.csv', marketCsv({ SPX: 'US equity', UST: 'USD 10Y' }));
    await job('data.import', {
      fileId,
      name: 'Market',
      options: { factors: { SPX: {}, UST: { move: 'absolute', unit: 'percent' } } },
    });
    const positions = [
      { name: 'Stocks', type: 'linear', factor: 'SPX', value: 1_000_000 },
      { name: 'Notes', type: 'rate', factor: 'UST', dv01: 500 },
    ];
    return (await call('books.create', { body: { name, book: { kind: 'portfolio', currency: 'USD', positions } } })).id;
  };
  return { service, workspace: service.services.workspace, workspacePath, call, upload, job, addBook };
}
