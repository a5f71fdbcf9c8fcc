import { DARK, LIGHT, type Palette } from '../../core/present/palette.ts';

const system = matchMedia('(prefers-color-scheme: dark)');

class Theme {
  private chosen = $state(localStorage.getItem('theme'));
  private systemDark = $state(system.matches);
  readonly dark: boolean = $derived(this.chosen ? this.chosen === 'dark' : this.systemDark);
  readonly palette: Palette = $derived(this.dark ? DARK : LIGHT);

  constructor() {
    system.addEventListener('change', ({ matches }) => (this.systemDark = matches));
  }

  toggle(): void {
    this.chosen = this.dark ? 'light' : 'dark';
    localStorage.setItem('theme', this.chosen);
  }
}

export const theme = new Theme();
