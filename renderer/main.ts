import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/controls.css';
import './styles/layout.css';
import './lib/zod-setup.ts';
import { mount } from 'svelte';
import App from './App.svelte';
import { followStatus } from './lib/status.svelte.ts';

followStatus();
// Charts measure their text once, so the font must be there first.
await document.fonts.load("12px 'Inter Variable'");
mount(App, { target: document.body });
