/** A user's text as one harmless part of a path, on Windows too. */
export function safeFileName(text: string): string {
  const cleaned = [...text.replace(/[^\p{L}\p{N}\p{M} ._()-]+/gu, '_').replace(/\.{2,}/g, '_')].slice(0, 60).join('');
  const name = cleaned.replace(/^[ .-]+|[ .]+$/g, '') || 'untitled';
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}

/** A file's name without its folders, whichever system wrote the path. Folders are the user's own business. */
export const ownName = (path: string): string => path.replace(/^.*[\\/]/s, '');
