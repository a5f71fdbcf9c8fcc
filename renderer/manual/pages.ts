// The docs, built into the app. They are our own text, never a user's.
import { Marked } from 'marked';
import { anchorOf, follow } from './topics.ts';

const PAGES = import.meta.glob<string>('../../docs/**/*.md', { query: '?raw', import: 'default', eager: true });
const IMAGES = import.meta.glob<string>('../../docs/images/*.png', { query: '?url', import: 'default', eager: true });

/** A link within the manual carries its topic in `data-topic`. Any other is left as text, since the app is offline. */
export function htmlOf(page: string): string {
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === 'image') token.href = IMAGES[`../../docs/${follow(page, token.href as string)}`];
    },
    renderer: {
      heading({ tokens, depth, text }) {
        const tag = `h${Math.min(6, depth + 2)}`;
        return `<${tag} data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</${tag}>`;
      },
      link({ tokens, href }) {
        const topic = follow(page, href);
        const text = this.parser.parseInline(tokens);
        return topic && `../../docs/${topic.split('#')[0]}` in PAGES
          ? `<a href="#/" data-topic="${topic}">${text}</a>`
          : text;
      },
    },
  });
  return marked.parse(PAGES[`../../docs/${page}`], { async: false });
}
