import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyses } from '../core/analyses/registry.ts';
import { anchorOf, CONTENTS, follow, topicAt } from '../renderer/manual/topics.ts';

const docs = new URL('../docs/', import.meta.url);
const textOf = (page) => readFileSync(new URL(page, docs), 'utf8');

function exists(topic) {
  const [page, anchor] = topic.split('#');
  if (!existsSync(new URL(page, docs))) return false;
  return !anchor || [...textOf(page).matchAll(/^#+ (.*)$/gm)].some(([, heading]) => anchorOf(heading) === anchor);
}

test('every screen and analysis opens a page of its own, which is in the contents', () => {
  const inBook = [
    'overview',
    'holdings',
    'network',
    'risk',
    'find',
    'library',
    'returns',
    'contagion',
    'history',
    'setup',
  ];
  const paths = [
    ...['data', 'runs', 'compare', 'submissions', 'records'].map((key) => [key]),
    ...inBook.map((key) => ['books', '1', key]),
    ...analyses.map(({ kind }) => ['books', '1', 'analyses', kind]),
  ];
  const listed = (topic) => CONTENTS.some(([page]) => topic.startsWith(page));
  const lost = paths.filter((path) => topicAt(path) === 'guide.md' || !exists(topicAt(path)) || !listed(topicAt(path)));
  expect(lost).toEqual([]);
});

test('every link within the docs leads somewhere', () => {
  const pages = readdirSync(docs, { recursive: true }).filter((file) => file.endsWith('.md'));
  const links = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\(([^)\s]+)\)/g)].flatMap(
      ([, link]) => follow(page.replaceAll('\\', '/'), link) ?? [],
    ),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((topic) => !exists(topic))).toEqual([]);
});

test('a link that leaves the docs is not followed', () => {
  expect(follow('methods/risk.md', '../limits.md#sizes')).toBe('limits.md#sizes');
  expect(follow('guide.md', '../README.md')).toBeNull();
  expect(follow('guide.md', 'https://example.com/docs/guide.md')).toBeNull();
});
