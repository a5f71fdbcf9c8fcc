const read = (): string[] => location.hash.replace(/^#\/?/, '').split('/').filter(Boolean);

/** The address as segments: `#/books/3/analyses/risk`. It holds only ids and keys, never users' text. */
export const route = $state({ path: read() });
addEventListener('hashchange', () => (route.path = read()));

export const href = (...path: (string | number)[]): string => `#/${path.join('/')}`;

export function go(...path: (string | number)[]): void {
  location.hash = href(...path);
}
